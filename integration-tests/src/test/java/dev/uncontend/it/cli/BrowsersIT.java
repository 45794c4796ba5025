package dev.uncontend.it.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.it.support.Built;
import dev.uncontend.it.support.Cores;
import dev.uncontend.it.support.Jvm;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The pages of real runs, as a new user meets them in each browser. */
@Tag("ci")
@ParameterizedClass
@ValueSource(strings = {"chromium", "firefox"})
class BrowsersIT {
  private static final Path FOLDER = Built.scratch();

  private static RemoteWebDriver browser;

  @Parameter String name;

  @BeforeAll
  static void makePages() {
    Cores.assumeTwo();
    for (String run : List.of("plain", "striped")) {
      Jvm.sampleApp("clicks", "bank", "quota", "--scale", "0.3", "--side-by-side", "300")
          .in(FOLDER)
          .agent(
              "quiet",
              "out=" + run + ".html",
              "out=" + run + ".json",
              run.equals("striped") ? "stripe" : "quiet")
          .run()
          .succeeded();
    }
    Jvm.program("com.example.finding.Neighbours")
        .in(FOLDER)
        .agent("quiet,out=neighbours.html")
        .run()
        .succeeded();
    Jvm.sampleApp("tallies", "--threads", "1", "--scale", "0.05")
        .in(FOLDER)
        .agent("quiet,out=calm.html")
        .run()
        .succeeded();
    Jvm.commandLine("diff", "plain.json", "striped.json", "-o", "diff.html")
        .in(FOLDER)
        .run()
        .succeeded();
  }

  @BeforeParameterizedClassInvocation
  static void startBrowser(String name) {
    browser = name.equals("firefox") ? Browser.startFirefox() : Browser.start();
    browser.manage().window().setSize(new Dimension(1280, 800));
  }

  @AfterParameterizedClassInvocation
  static void stopBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void theFirstScreenGivesTheFieldItsLineTheAdviceAndAnOptionToCopy() {
    open("plain.html");
    WebElement option = find(".offer code");

    assertThat(find("#top").getText()).contains("com.example.shop.", ".java:", "cores lost");
    assertThat((long) option.getRect().y + option.getRect().height)
        .isLessThan((Long) browser.executeScript("return innerHeight"));
    find("#top a").sendKeys(Keys.TAB);
    assertThat(browser.switchTo().activeElement()).isEqualTo(option);
    find(".copy").click();
    assertThat(browser.executeScript("return getSelection().toString()"))
        .isEqualTo(option.getText());
  }

  @Test
  void anUpdaterFieldHasItsOptionAndItsLinesBeforeAndAfter() {
    open("plain.html");
    find("#search").sendKeys("Bank.money");

    assertThat(find("details:not([hidden])").getText())
        .contains("gauge", "Before", "After", "The option at the top");
    assertThat(find(".offer code").getText())
        .contains("Clicks.count", "updaters=com.example.shop.Bank.money");
  }

  @Test
  void searchFindsAVerdictAndSurvivesBackAndAReload() {
    open("plain.html");
    find("#search").sendKeys("read heavy");
    find("table.searchable tr:not([hidden]) a").click();
    browser.navigate().back();
    browser.navigate().refresh();

    assertThat(find("#search").getDomProperty("value")).isEqualTo("read heavy");
    assertThat(find("#matches").getText()).startsWith("1 of");
  }

  @Test
  void aLinkOpensItsFieldAndTheThemeIsKept() {
    open("calm.html");
    find("#theme").click();
    String chosen = find("body").getCssValue("background-color");
    open("plain.html");
    browser.get(FOLDER.resolve("calm.html").toUri() + "#field-1");

    assertThat(find("#field-1").getText()).contains("Leave it as it is");
    assertThat(find("body").getCssValue("background-color")).isEqualTo(chosen);
    assertThat(browser.findElements(By.id("flame"))).isEmpty();
  }

  @Test
  void aButtonZoomsOut() {
    open("plain.html");
    find("#flame [data-depth='1']").click();
    assertThat(browser.findElements(By.cssSelector("#flame [hidden]"))).isNotEmpty();
    find("#zoom-out").click();
    assertThat(browser.findElements(By.cssSelector("#flame [hidden]"))).isEmpty();
  }

  @Test
  void repairsASharedLineAndADiffAreExplained() {
    open("striped.html");
    assertThat(find(".repairs").getText()).startsWith("The agent repaired 1 field");
    assertThat(find("details:has(.repaired)").getDomProperty("textContent"))
        .contains("Clicks.count", "A settle folds", "A drop takes");
    open("neighbours.html");
    assertThat(find(".line").getText()).contains("thread 1", "thread 2");
    open("diff.html");
    assertThat(find("main").getText())
        .contains("; cores lost: ", ", repaired")
        .contains("(plain.json)", "(striped.json)", "counts as noise");
  }

  /** A window cannot be that narrow, but a frame can. */
  @ParameterizedTest
  @ValueSource(strings = {"plain.html", "diff.html"})
  void nothingIsCutOffOnAPhone(String page) throws IOException {
    Files.writeString(
        FOLDER.resolve("phone.html"), "<iframe width=390 height=700 src=" + page + "></iframe>");
    open("phone.html");
    browser.switchTo().frame(0);

    assertThat(browser.findElements(By.cssSelector("table.searchable td"))).isNotEmpty();
    assertThat(
            browser.executeScript(
                "return [...document.querySelectorAll('td, code, p')].filter(each => each.getBoundingClientRect().right > 390).length"))
        .isEqualTo(0L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain.html", "striped.html", "neighbours.html", "diff.html"})
  void axeFindsNoViolationInEitherTheme(String page) throws IOException {
    open(page);
    try (InputStream axe = BrowsersIT.class.getResourceAsStream("/axe.min.js")) {
      browser.executeScript(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
    }
    for (int theme = 0; theme < 2; theme++) {
      find("#theme").click();
      assertThat(
              browser.executeAsyncScript(
                  "axe.run().then(found => arguments[0](found.violations.map(each => each.id + ' ' + each.nodes[0].html)))"))
          .isEqualTo(List.of());
    }
  }

  private static void open(String page) {
    // Opening the page that is shown would reload it, with its search.
    browser.get("about:blank");
    browser.get(FOLDER.resolve(page).toUri().toString());
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }
}
