package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebElement;
import org.varignon.answer.SampleChange;

/** The page on a phone, on paper and by keyboard. */
class ReadingIT extends BrowserSuite {
  private static final int PHONE = 390;

  /** The middle of the map's view, and its width. */
  private static final String VIEW =
      "const b = map.getBounds(); return [b.getCenter().lng, b.getCenter().lat, b.getEast() - b.getWest()]";

  @AfterEach
  void backToTheDesk() {
    browser.driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
  }

  private void openAt(int width) throws IOException {
    browser.driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    open(new Report(SampleChange.of(true).onSphere().answer().withTowns()));
    nextFrame();
  }

  private static double[] view() {
    return ((List<?>) script(VIEW))
        .stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  /** Whether each line of the details is whole, and the topmost thing at both of its ends. */
  private static Object detailsAreReadable() {
    return script(
        """
        const lines = [...document.querySelectorAll(".popup h3, .popup dt, .popup dd")];
        return lines.length > 20 && lines.every((line) => {
          line.scrollIntoView({ block: "center" });
          const { left, right, top, height } = line.getBoundingClientRect();
          return [left + 1, right - 1].every((x) => document.elementFromPoint(x, top + height / 2)?.closest(".popup"));
        }) && byId("details").scrollHeight <= byId("details").clientHeight;
        """);
  }

  @Test
  void onAPhoneNothingCoversTheDetailsAndAWideTableSaysThatItGoesOn() throws IOException {
    openAt(PHONE);
    one("#site-table td button").click();
    assertThat(detailsAreReadable()).isEqualTo(true);
    assertThat(script("return document.documentElement.scrollWidth <= innerWidth")).isEqualTo(true);
    assertThat(one("#site-table").getText()).startsWith("Scroll sideways");
    assertThat(one("#transfer-table").getText()).doesNotContain("Scroll sideways");
    Rectangle bridge = one("#bridge").getRect();
    assertThat(bridge.x + bridge.width).isLessThan(PHONE);
  }

  @Test
  void paperHasTheWholeDetailsAndTheViewOfTheScreen() throws IOException {
    openAt(1280);
    one("#site-table td button").click();
    double[] first = view();
    // As the arrow keys do, this moves the map without a drag or a zoom.
    script("map.panBy([150, 80], { animate: false })");
    double[] chosen = view();
    assertThat(chosen[0]).isGreaterThan(first[0] + 0.1 * first[2]);

    script("dispatchEvent(new Event('beforeprint'))");
    // The map has a slightly different shape on paper.
    assertThat(view()).containsExactly(chosen, within(0.03 * chosen[2]));
    assertThat(detailsAreReadable()).isEqualTo(true);
    assertThat(
            script(
                "return [...document.querySelectorAll('table')].every((table) => table.getBoundingClientRect().width <= document.body.clientWidth + 1)"))
        .isEqualTo(true);

    script("dispatchEvent(new Event('afterprint'))");
    assertThat(view()).containsExactly(chosen, within(0.002 * chosen[2]));
  }

  @ParameterizedTest
  @ValueSource(ints = {PHONE, 1280})
  void theFocusFollowsFromANameToItsDetailsAndEscapeBringsItBack(int width) throws IOException {
    openAt(width);
    String inSight =
        "const { top, bottom } = document.activeElement.getBoundingClientRect(); return top >= 0 && bottom <= innerHeight + 1";
    WebElement name = one("#site-table td button");
    name.sendKeys(Keys.ENTER);
    WebElement focused = browser.driver.switchTo().activeElement();
    assertThat(focused.getText()).startsWith("North").contains("Customers");
    assertThat(script(inSight)).isEqualTo(true);

    focused.sendKeys(Keys.ESCAPE);
    assertThat(all(".popup")).isEmpty();
    assertThat(browser.driver.switchTo().activeElement()).isEqualTo(name);
    assertThat(script(inSight)).isEqualTo(true);
  }
}
