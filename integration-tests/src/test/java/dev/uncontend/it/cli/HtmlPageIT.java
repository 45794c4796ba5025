package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Jvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

@Tag("ci")
class HtmlPageIT {
  private static final String HITS = "shop.Stats.hits";
  private static final String MAX = "shop.\"><img src=x>\\u001b[31m.max";
  private static final String BOOT = "shop.Boot.run:12";
  private static final String NAMES = "table.searchable td:nth-child(2)";

  private static ChromeDriver browser;
  private static String report;

  @BeforeAll
  static void startBrowser() {
    browser = Browser.start();
    report = page(Jvm.commandLine("report", Saved.AWKWARD_NAMES.toString()));
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openReport() {
    // Opening the page that is already open is a reload, which keeps its search and its sort.
    browser.get("about:blank");
    browser.get(report);
  }

  /** A request, which the page's policy blocks, shows on the console like a script error does. */
  @AfterEach
  void thePageMadeNoRequestAndHadNoError() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  @Test
  void theFindingComesFirstAndEachFieldHasItsAdviceSitesAndTimeline() {
    assertThat(find("main > :first-child").getText())
        .startsWith("Contended atomics cost about 30%");
    assertThat(find("#field-1").getText()).contains("LongAdder", "shop.Stats.hit(", "2 threads");
    List<WebElement> bars = browser.findElements(By.cssSelector("#field-1 .timeline i"));
    assertThat(bars.get(1).getRect().height).isCloseTo(3 * bars.get(0).getRect().height, within(3));
  }

  @Test
  void namesStayText() {
    assertThat(shown(NAMES)).containsExactly(HITS, MAX, BOOT);
    assertThat(shown("#field-1 .threads li"))
        .containsExactly("Zähler-1", "</script><script>document.title='run'</script>");
    assertThat(browser.findElements(By.tagName("img"))).isEmpty();
    assertThat(browser.getTitle()).isEqualTo("Uncontend report");
  }

  @Test
  void theKeyboardSortsByValueAndNotBySpelling() {
    find("table.searchable th:nth-child(3) button").sendKeys(Keys.ENTER);
    assertThat(shown(NAMES)).containsExactly(MAX, HITS, BOOT);

    press(Keys.ENTER);
    assertThat(shown(NAMES)).containsExactly(BOOT, HITS, MAX);
  }

  @Test
  void searchFindsAFieldByItsThreadAndALinkOpensIt() {
    find("#search").sendKeys("MAIN");
    assertThat(shown(NAMES)).containsExactly(BOOT);
    assertThat(shown("summary b")).containsExactly(BOOT);

    find("a[href='#field-3']").sendKeys(Keys.ENTER);
    assertThat(find("#field-3").getText()).contains("Leave it as it is");
  }

  @Test
  void theTopLinkOpensAFieldThatTheSearchHidesAndBackReturnsToIt() {
    find("#search").sendKeys("MAIN");
    WebElement link = find("#top a");

    link.sendKeys(Keys.ENTER);
    awaitFocusOn(find("#field-1 summary"));
    assertThat(shown("summary b")).containsExactly(HITS, BOOT);

    browser.navigate().back();
    awaitFocusOn(link);
    assertThat(shown("summary b")).containsExactly(BOOT);
  }

  private static void awaitFocusOn(WebElement element) {
    browser.executeAsyncScript("setTimeout(arguments[0], 100)");
    assertThat(browser.switchTo().activeElement()).isEqualTo(element);
  }

  @Test
  void aReloadKeepsTheSort() {
    find("table.searchable th:nth-child(3) button").sendKeys(Keys.ENTER);

    browser.navigate().refresh();

    assertThat(shown(NAMES)).containsExactly(MAX, HITS, BOOT);
  }

  @Test
  void backKeepsASortThatWasChosenAfterALink() {
    find("#top a").click();
    find("table.searchable th:nth-child(3) button").sendKeys(Keys.ENTER);

    browser.navigate().back();
    awaitFocusOn(find("#top a"));

    assertThat(shown(NAMES)).containsExactly(MAX, HITS, BOOT);
  }

  @Test
  void aReloadKeepsTheZoomAndTheButtonLooksDisabledWithoutOne() {
    assertThat(find("#zoom-out").getCssValue("opacity")).isEqualTo("0.45");
    find("#flame [title^='shop.Cart.add']").click();

    browser.navigate().refresh();

    assertThat(shown("#flame button")).contains(HITS).doesNotContain("shop.Till.pay");
    assertThat(find("#zoom-out").getCssValue("opacity")).isEqualTo("1");
  }

  @Test
  void searchFindsAFieldByTheOriginOfASite() throws IOException {
    openWith(
        "\"line\": ?42",
        "$0, \"origin\": {\"class\": \"my.Checkout\", \"method\": \"pay\", \"line\": 8}");

    find("#search").sendKeys("checkout.pay");

    assertThat(shown(NAMES)).containsExactly(HITS);
  }

  @Test
  void timeWaitedHasAColourOfItsOwn() throws IOException {
    openWith("\"samples\": ?900", "$0, \"waitedNanos\": 1000000000");

    assertThat(find("#flame [title*='[waited]']").getCssValue("background-color"))
        .isEqualTo(find(".legend .waited").getCssValue("background-color"))
        .isNotEqualTo(find("#flame [title^='" + HITS + ":']").getCssValue("background-color"));
  }

  private static void openWith(String pattern, String replacement) throws IOException {
    Path edited = Built.scratch().resolve("edited.json");
    Files.writeString(
        edited, Files.readString(Saved.AWKWARD_NAMES).replaceFirst(pattern, replacement));
    Path file = Built.scratch().resolve("edited.html");
    Jvm.commandLine("report", edited.toString(), "-o", file.toString()).run().succeeded();
    browser.get(file.toUri().toString());
  }

  @Test
  void theFlameGraphLeavesAltLeftToTheBrowser() {
    find("#flame button").sendKeys(Keys.ARROW_DOWN);
    press(Keys.ARROW_RIGHT);

    assertThat(
            browser.executeScript(
                "return document.activeElement.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowLeft', altKey: true, bubbles: true, cancelable: true}))"))
        .isEqualTo(true);
  }

  @Test
  void aNarrowFlameGraphShortensNamesToFit() {
    browser.executeScript("document.getElementById('flame').style.width = '190px'");
    browser.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");

    assertThat(shown("#flame button")).contains("Cart.add").doesNotContain("shop.Cart.add", "");
    assertThat(
            browser.executeScript(
                "return [...document.querySelectorAll('#flame button')].filter(each => each.textContent && each.scrollWidth > each.clientWidth).length"))
        .isEqualTo(0L);
  }

  @Test
  void aFlameGraphWithNoRoomForItsLabelsScrollsSideways() {
    browser.executeScript("document.querySelector('.sideways').style.width = '60px'");

    assertThat(find("#flame").getRect().width).isGreaterThan(100);
    assertThat(find(".sideways").getRect().width).isEqualTo(60);
  }

  @Test
  void theKeyboardZoomsTheFlameGraphInAndOut() {
    find("#flame button").sendKeys(Keys.ARROW_DOWN);
    press(Keys.ARROW_RIGHT, Keys.ARROW_DOWN, Keys.ARROW_DOWN);
    WebElement cart = browser.switchTo().activeElement();
    int whole = find("#flame button").getRect().width;
    assertThat(find("#flame-status").getText()).isEqualTo("shop.Cart.add: 1.5 s, 50%");
    assertThat(cart.getRect().width).isCloseTo(whole / 2, within(2));

    press(Keys.ENTER);
    assertThat(cart.getRect().width).isCloseTo(whole, within(2));
    assertThat(shown("#flame button")).contains(HITS).doesNotContain("shop.Till.pay", MAX);

    press(Keys.ESCAPE);
    assertThat(shown("#flame button")).contains("shop.Till.pay", MAX);
  }

  @Test
  void thePageFollowsTheSystemsThemeUntilItIsSwitched() {
    Map<String, String> dark = Map.of("name", "prefers-color-scheme", "value", "dark");
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", List.of(dark)));
    browser.get(report);
    assertThat(find("body").getCssValue("background-color")).contains("21, 24, 29");

    find("#theme").sendKeys(Keys.ENTER);
    assertThat(find("body").getCssValue("background-color")).contains("255, 255, 255");
  }

  @Test
  void aDiffShowsBeforeAndAfter() {
    browser.get(
        page(Jvm.commandLine("diff", Saved.AWKWARD_NAMES.toString(), Saved.FORMAT_1.toString())));

    assertThat(find("h1").getText()).contains("appeared", "2 went");
    find("#search").sendKeys("went");
    assertThat(shown(NAMES)).containsExactly(HITS, MAX);
    assertThat(shown("[data-field] h3")).containsExactly(HITS + " (went)", MAX + " (went)");
    assertThat(find("[data-field]:not([hidden]) .bar.before").getRect().width)
        .isGreaterThan(find("[data-field]:not([hidden]) .bar.after").getRect().width);
  }

  @Test
  void aComparisonShowsBeforeAndAfter() {
    Path file = Built.scratch().resolve("compare.html");
    Comparisons.of(Jvm.java("-version"), "--runs", "2", "-o", file.toString()).run().succeeded();
    browser.get(file.toUri().toString());

    assertThat(shown("td:first-child")).containsExactly("wall seconds", "CPU seconds");
    assertThat(browser.findElements(By.cssSelector(".bar"))).hasSize(4);
    assertThat(browser.findElements(By.cssSelector(".marks i"))).hasSize(8);
  }

  private static String page(Jvm command) {
    Path file = Built.scratch().resolve("page.html");
    command.arguments("-o", file.toString()).run().succeeded();
    return file.toUri().toString();
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<String> shown(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .filter(WebElement::isDisplayed)
        .map(WebElement::getText)
        .toList();
  }

  private static void press(Keys... keys) {
    new Actions(browser).sendKeys(keys).perform();
  }
}
