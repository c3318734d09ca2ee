package org.varignon.report;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium from the PATH. Both programs are named, so that Selenium downloads nothing. */
final class Browser implements AutoCloseable {
  final ChromeDriver driver;
  private final Path folder;
  private int pages;

  Browser(Path folder) {
    this.folder = folder;
    ChromeOptions options =
        new ChromeOptions().setBinary(onPath("chromium", "chromium-browser", "google-chrome"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--window-size=1280,1200",
        "--user-data-dir=" + folder.resolve("profile"));
    if (System.getProperty("user.name").equals("root")) {
      // Chromium refuses to start its sandbox as root.
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build();
    driver = new ChromeDriver(service, options);
  }

  private static File onPath(String... names) {
    return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
        .flatMap(directory -> Arrays.stream(names).map(name -> new File(directory, name)))
        .filter(File::canExecute)
        .findFirst()
        .orElseThrow(
            () -> new IllegalStateException(names[0] + " is not on the PATH. Install it."));
  }

  /** Opens a report's page from a file, with empty logs, and returns its address. */
  String open(Report report) throws IOException {
    return open(
        Files.writeString(folder.resolve(pages++ + ".html"), Plans.text(report, Report.PAGE)));
  }

  /** Opens a page that is already written, and returns its address. */
  String open(Path page) {
    driver.get("about:blank");
    requests();
    console();

    driver.get(page.toUri().toString());
    return page.toUri().toString();
  }

  /** What was written to the console since the last call. */
  List<LogEntry> console() {
    return driver.manage().logs().get(LogType.BROWSER).getAll();
  }

  /** The addresses that were requested since the last call. */
  List<String> requests() {
    return driver.manage().logs().get(LogType.PERFORMANCE).getAll().stream()
        .map(entry -> new Json().<Object>toType(entry.getMessage(), Json.MAP_TYPE))
        .filter(event -> at(event, "message", "method").equals("Network.requestWillBeSent"))
        .map(event -> (String) at(event, "message", "params", "request", "url"))
        .toList();
  }

  private static Object at(Object value, String... path) {
    Object found = value;
    for (String key : path) {
      found = ((Map<?, ?>) found).get(key);
    }
    return found;
  }

  @Override
  public void close() {
    driver.quit();
  }
}
