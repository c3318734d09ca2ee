package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.varignon.answer.Answer;
import org.varignon.answer.SampleAnswer;
import org.varignon.result.Outcome;
import org.varignon.result.ScenarioResult;
import org.varignon.result.SiteAccount;
import org.varignon.result.SiteResult;
import org.varignon.result.WhatIf;

/** The page of a plan with scenarios and alternatives. */
class FuturesPageIT extends BrowserSuite {
  /** Every site holds 200, and the n-th has a load of n times the scale. */
  private static ScenarioResult scenario(String name, double factor, double scale, Outcome plan) {
    List<SiteResult> sites =
        plan.siteResults().stream().map(site -> holding(site, scale * site.demand())).toList();
    return new ScenarioResult(
        name,
        factor,
        2000,
        400 * scale,
        500 * scale,
        SampleAnswer.spending(500 * scale, 70),
        plan.service(),
        sites);
  }

  private static SiteResult holding(SiteResult site, double load) {
    return new SiteResult(
        site.name(),
        site.coordinates(),
        1,
        load,
        load,
        1,
        2,
        false,
        200,
        0,
        null,
        0,
        SiteAccount.NONE,
        "",
        "some");
  }

  @Test
  void itShowsEachSiteInEachScenarioAndKeepsNamesAsText() throws IOException {
    SampleAnswer sample = new SampleAnswer().withSites(40);
    sample.siteCost = 70;
    sample.sites = sample.sites.stream().map(site -> holding(site, site.demand())).toList();
    Outcome plan = sample.outcome();
    sample.sites =
        List.of(sample.sites.get(0), SampleAnswer.site(MARKUP, new double[] {5, 5}, 1, 1, 1, 1));
    sample.cost = 1107;
    WhatIf answers =
        WhatIf.of(List.of(scenario("low", 0.5, 1, plan), scenario(MARKUP, 0.25, 6, plan)))
            .withAlternatives(List.of(sample.outcome()));
    open(new Report(Answer.of(sample.run(), plan.with(answers))));

    assertThat(rows("#scenarios-table tbody").get(1))
        .startsWith(MARKUP + " 0.25 2,400 3,000 750 ")
        .endsWith("120.0% site 40");
    assertThat(rows("#scenarios-table tfoot")).containsExactly("Counted once 70", "The plan 1,070");
    assertThat(rows("#alternatives-table tbody").get(1))
        .startsWith("Alternative 1 2 1,177 107 10.00%")
        .contains("opens " + MARKUP, "and 33 more");
    assertThat(all("#fullness [role=row]")).hasSize(1 + 24);
    assertThat(one("#fullness .heads").getText()).contains(MARKUP);
    assertThat(all("#fullness [role=row]").get(1).getText().replace('\n', ' '))
        .isEqualTo("Site 40 20% 120% 120%");
    // Six times 34 to 40 is over 200.
    assertThat(all("#fullness .over")).hasSize(7);
    one("#fullness button").click();
    assertThat(all("#fullness [role=row]")).hasSize(1 + 40);
  }
}
