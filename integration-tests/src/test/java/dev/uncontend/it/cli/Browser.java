package dev.uncontend.it.cli;

import dev.uncontend.it.support.Tools;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.firefox.FirefoxDriver;
import org.openqa.selenium.firefox.FirefoxOptions;
import org.openqa.selenium.firefox.GeckoDriverService;

/** Starts headless browsers, which {@link Tools} finds. */
final class Browser {
  /** Selenium warns that it has no DevTools bindings, which these tests do not use. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private Browser() {}

  /** Fails without Chromium, so the tests that call it are tagged {@code ci}. */
  static ChromeDriver start() {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(find("chromium"));
    options.addArguments(
        "--headless",
        "--window-size=1280,1000",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(find("chromedriver")).build(),
        options);
  }

  /** It resolves no name, and so talks to no server. */
  static FirefoxDriver startFirefox() {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    FirefoxOptions options = new FirefoxOptions().addArguments("-headless");
    Path launcher = Tools.find("firefox");
    // The driver wants the program itself, and conda-forge puts a script in front of it.
    Path program = launcher.resolveSibling("FirefoxApp/firefox");
    options.setBinary(Files.exists(program) ? program : launcher);
    options.addPreference("network.dns.disabled", true);
    return new FirefoxDriver(
        new GeckoDriverService.Builder().usingDriverExecutable(find("geckodriver")).build(),
        options);
  }

  private static File find(String program) {
    return Tools.find(program).toFile();
  }
}
