package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.fixture.Typed;
import org.varignon.job.CompareJob;
import org.varignon.job.PlanJob;
import org.varignon.job.PlanRequest;
import org.varignon.job.Platform;
import org.varignon.run.RunListener;
import org.varignon.setting.Command;
import org.varignon.setting.CompareSettings;
import org.varignon.setting.Options;

/** The controls of a comparison's page. */
class ComparisonPageIT extends BrowserSuite {
  @TempDir Path folder;

  /**
   * West serves both customers, at 0 and at 10. Then a second site takes the latter, and then West
   * closes.
   */
  @BeforeEach
  void compare() throws IOException {
    Path customers =
        Files.writeString(folder.resolve("in.csv"), "id,x,y,demand\na,0,0,3\nb,10,4,1\n");
    Map<String, String> plans =
        new TreeMap<>(
            Map.of(
                "a-west",
                "West,0,4",
                "b-both",
                "West,0,4\n" + MARKUP + ",10,0",
                "c-east",
                MARKUP + ",10,0"));
    try (Platform platform = Platform.of(null)) {
      RunListener quiet = (phase, fraction, cost) -> {};
      for (Map.Entry<String, String> plan : plans.entrySet()) {
        Path sites =
            Files.writeString(folder.resolve("sites.csv"), "name,x,y\n" + plan.getValue() + "\n");
        Options options =
            Typed.options(
                "evaluate "
                    + customers
                    + " --sites "
                    + sites
                    + " --no-report -o "
                    + folder.resolve(plan.getKey()));
        new PlanJob(new PlanRequest(options, ""), platform, quiet).run();
      }
      new CompareJob(
              Options.of(Command.COMPARE)
                  .orElse(
                      CompareSettings.PLANS,
                      plans.keySet().stream().map(name -> folder.resolve(name).toString()).toList())
                  .orElse(CompareSettings.FOLDER, folder.resolve("out").toString()))
          .run(platform, quiet);
    }
    address = browser.open(folder.resolve("out").resolve(Report.PAGE));
  }

  private static void choose(String menu, int position) {
    all(menu + " option").get(position).click();
  }

  @Test
  void theBridgeJoinsAnyTwoPlans() {
    String shown = "#bridge > :not([hidden])";
    assertThat(rows(shown)).containsExactly("Part a-west b-both Difference", "Total cost 22 16 −6");
    choose("#bridge-choice label:first-child", 2);
    assertThat(rows(shown))
        .containsExactly("Part c-east b-both Difference", "Total cost 34 16 −18");
    choose("#bridge-choice label:last-child", 2);
    assertThat(rows(shown))
        .containsExactly("Part b-both c-east Difference", "Total cost 16 34 +18");
    assertThat(one("#tradeoff-chart").getText()).contains("a-west", "b-both", "c-east");
  }

  @Test
  void theMapTurnsFromPlanToPlanAndPicksOutTheDemandThatChangesSite() {
    assertThat(all(".marker")).hasSize(2);
    assertThat(written()).contains("West", MARKUP);
    assertThat(script("return plan.dotSites")).isEqualTo(List.of(0L, 1L));
    one("#only-changed").click();
    assertThat(script("return plan.dotSites")).isEqualTo(List.of(-2L, 1L));
    choose("#plan-menu", 2);
    assertThat(one("#legend").getText()).contains("Opens", "Closes");
    assertThat(one("#plan-figures").getText()).isEqualTo("1 site, total cost 34");
    one(".marker").click();
    assertThat(popup()).contains(MARKUP, "Opens", "Demand4");
    choose("#plan-menu", 0);
    assertThat(one("#legend").getText()).doesNotContain("Opens", "Closes");
    assertThat(all("b")).isEmpty();
  }
}
