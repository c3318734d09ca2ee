package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.varignon.Customers;
import org.varignon.PlanFolder;
import org.varignon.Varignon;
import org.varignon.model.Constraints;
import org.varignon.model.Effort;
import org.varignon.model.FailedGroups;
import org.varignon.model.Settings;

/** The page of a plan for each group, in a browser. */
class GroupPageIT extends BrowserSuite {
  private static void choose(String link, String heading) {
    browser.driver.findElement(By.linkText(link)).click();
    await(heading);
  }

  /** A plan is unpacked in the background, so its heading comes a little after the click. */
  private static void await(String heading) {
    String shown =
        "return [...document.querySelectorAll('h1')].filter((h1) => h1.offsetParent).map((h1) => h1.textContent).join()";
    for (int frame = 0; frame < 600 && !script(shown).toString().startsWith(heading); frame++) {
      nextFrame();
    }
    assertThat(script(shown))
        .as(() -> browser.driver.getCurrentUrl() + browser.console())
        .asString()
        .startsWith(heading);
  }

  @Test
  void theTableLeadsToEachGroupsOwnPageAndNamesStayText(@TempDir Path folder) throws IOException {
    // Group n has n customers at one place, which is more than a site holds in the last.
    int count = 34;
    String[] groups =
        IntStream.rangeClosed(1, count)
            .boxed()
            .flatMap(n -> Collections.nCopies(n, n == count ? MARKUP : n.toString()).stream())
            .toArray(String[]::new);
    Varignon.with(
            Settings.defaults()
                .withK(1)
                .withBound(false)
                .withEffort(Effort.QUICK)
                .withConstraints(Constraints.none().withCapacity(count - 1)))
        .solveGroups(
            Customers.cartesian(new double[groups.length], new double[groups.length]),
            groups,
            FailedGroups.SKIP)
        .write(PlanFolder.at(folder + "/plan"));
    address = browser.open(folder.resolve("plan/report.html"));
    await("33 sites serve");

    assertThat(rows("#group-table"))
        .as(() -> browser.console().toString())
        .hasSize(1 + count)
        .element(1)
        .asString()
        .startsWith(MARKUP + " impossible 34");
    one("#group-filter").sendKeys("33");
    assertThat(rows("#group-table")).hasSize(2);
    choose("33", "1 site serves 33 customers");
    assertThat(all("#map .marker")).hasSize(1);
    choose("Previous", "1 site serves 32 customers");
    assertThat(rows("#site-table").get(1)).contains("32");
    choose("Next", "1 site serves 33 customers");
    choose("Next", "This group has no plan");
    assertThat(one("#group-bar strong").getText()).isEqualTo("Group " + MARKUP);
    choose("← All groups", "33 sites serve");
    assertThat(all("#map, b")).isEmpty();
  }
}
