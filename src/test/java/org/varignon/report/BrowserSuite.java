package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/**
 * Tests in one browser. Every page that they open must leave the console empty and request nothing.
 */
@Tag("ci")
abstract class BrowserSuite {
  static final String MARKUP = "</script><b>x";

  static Browser browser;

  String address;

  @BeforeAll
  static void start(@TempDir Path folder) {
    browser = new Browser(folder);
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void thePageWasQuiet() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests()).containsExactly(address);
  }

  void open(Report report) throws IOException {
    if (address != null) {
      thePageWasQuiet();
    }
    address = browser.open(report);
  }

  static List<WebElement> all(String selector) {
    return browser.driver.findElements(By.cssSelector(selector));
  }

  static WebElement one(String selector) {
    return browser.driver.findElement(By.cssSelector(selector));
  }

  /** The visible text of each row of a table. */
  static List<String> rows(String table) {
    return all(table + " tr").stream()
        .map(row -> row.getText().replace('\n', ' ').strip())
        .toList();
  }

  /** The text of a site's details. */
  static String popup() {
    return one(".popup").getDomProperty("textContent");
  }

  static Object script(String text) {
    return browser.driver.executeScript(text);
  }

  /** Waits until the page has been drawn again. */
  static void nextFrame() {
    browser.driver.executeAsyncScript(
        "requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  /** Turns a layer of the map on or off. */
  static void toggle(String layer) {
    browser
        .driver
        .findElement(By.xpath("//*[@id='toolbar']/label[contains(., '" + layer + "')]"))
        .click();
  }

  /** The names and labels that the map writes. */
  static String written() {
    return script(
            """
            const written = [];
            const pen = CanvasRenderingContext2D.prototype, fill = pen.fillText;
            pen.fillText = function (text, x, y) { written.push(text); fill.call(this, text, x, y); };
            repaint();
            pen.fillText = fill;
            return written;
            """)
        .toString();
  }

  /** The colour at a place, as #rrggbb, on the "base" canvas of the map or on the "top" one. */
  static Object colourAt(String pane, double x, double y) {
    return browser.driver.executeScript(
        """
        const [pane, ...place] = arguments;
        const canvas = document.querySelector(`.leaflet-${pane}-pane canvas`);
        const [own, outer] = [canvas, map.getContainer()].map((node) => node.getBoundingClientRect());
        const point = map.latLngToContainerPoint(toLatLng(place)).add([outer.x + 1 - own.x, outer.y + 1 - own.y]);
        const copy = html("canvas").getContext("2d");
        copy.drawImage(canvas, -point.x, -point.y);
        const pixel = copy.getImageData(0, 0, 1, 1).data;
        return `#${[...pixel.slice(0, 3)].map((part) => part.toString(16).padStart(2, "0")).join("")}`;
        """,
        pane,
        x,
        y);
  }
}
