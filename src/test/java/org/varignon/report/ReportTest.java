package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varignon.report.Plans.PLANE;
import static org.varignon.report.Plans.SPHERE;
import static org.varignon.report.Plans.scatter;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.varignon.answer.Answer;
import org.varignon.answer.Backdrop;
import org.varignon.answer.RunDescription;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.Travel;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.homerange.HomeRange;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.model.Costs;
import org.varignon.result.Baseline;
import org.varignon.result.Bound;
import org.varignon.result.Changes;
import org.varignon.result.Outcome;
import org.varignon.result.WhatIf;
import org.varignon.setting.Command;

class ReportTest {
  private static final RunDescription PLANAR = Plans.run(Command.SOLVE, "x", "y");

  private final Random random = new Random(3);
  private final List<double[]> customers =
      scatter(random, 1200, new double[] {40, -10}, new double[] {50, 20});
  private final List<double[]> sites = customers.subList(0, 3);
  private final Outcome plan = Plans.nearest(PLANE, sites, customers);

  private Outcome planWith(Bound bound, Baseline baseline) {
    return new Outcome(
        plan.siteResults(),
        plan.customers(),
        plan.totalDemand(),
        100,
        SampleAnswer.spending(100, 0),
        SampleAnswer.score(100, 0, bound),
        bound,
        plan.locationGap(),
        plan.service(),
        plan.diagnostics(),
        baseline,
        plan.flows(),
        List.of(),
        plan.history(),
        plan.assignment(),
        plan.demand(),
        null,
        WhatIf.NONE);
  }

  private static String page(RunDescription run, Outcome outcome) {
    return Plans.text(new Report(Answer.of(run, outcome)), Report.PAGE);
  }

  @Test
  void theTopOfThePageAnswersInWords() {
    assertThat(
            page(
                PLANAR,
                planWith(
                    Bound.of(99.9599),
                    new Baseline(
                        125, 100, 100, false, SampleAnswer.spending(125, 0), Changes.NONE))))
        .contains("3 sites serve 1,200 customers at a mean distance of ")
        .contains("No placement of 3 sites can be more than 0.041% cheaper.")
        .contains("The plan costs 20% less than leaving the starting sites where they were.")
        .contains("<strong>90%</strong> within ");
  }

  @Test
  void aPlanWithoutABoundClaimsNothing() {
    assertThat(page(PLANAR, planWith(Bound.absent("it was not asked for"), null)))
        .contains("plan is not proven.", "None: it was not asked for", "0.5 (estimate)")
        .doesNotContain("No placement", "optimal");
  }

  @Test
  void startingSitesThatAreCheaperAreNotCalledASaving() {

    assertThat(
            page(
                PLANAR,
                planWith(
                    Bound.of(90),
                    new Baseline(80, 100, 100, false, SampleAnswer.spending(80, 0), Changes.NONE))))
        .contains("25% more than", "Extra cost");
  }

  @Test
  void textFromTheUserNeverBecomesMarkup() {
    String name = "</script><!--<b>{{title}}";
    RunDescription run =
        new RunDescription(
            Command.SOLVE,
            name,
            name,
            name,
            List.of(name),
            List.of(name, "y"),
            false,
            false,
            0,
            "",
            false,
            Map.of(name, name),
            Travel.DIRECT,
            Backdrop.NONE);
    Outcome named = Plans.of(plan.assignment(), customers, site -> name + site);
    assertThat(page(run, named)).doesNotContain("<!--<b>", "<b>{{").contains("&lt;/script&gt;");
    JsonNode site = Layers.features(new Report(Answer.of(run, named)), Report.SITES).get(0);
    assertThat(site.at("/properties/site").asText()).isEqualTo(name + 0);
  }

  @Test
  void geographicSitesAreWrittenLongitudeFirst() {
    Report report =
        new Report(
            Answer.of(
                Plans.run(Command.SOLVE, "lat", "lon"), Plans.nearest(SPHERE, sites, customers)));
    JsonNode position = Layers.features(report, Report.SITES).at("/2/geometry/coordinates");
    assertThat(position.get(0).asDouble()).isCloseTo(sites.get(2)[1], within(1e-9));
    assertThat(position.get(1).asDouble()).isCloseTo(sites.get(2)[0], within(1e-9));
  }

  @Test
  void linkedSitesHaveNoTerritories() {
    assertThat(new Report(Answer.of(Plans.run(Command.LINK, "x", "y"), plan)).fileNames())
        .containsExactly(Report.PAGE, Report.SITES);
  }

  @Test
  void higherDimensionsAreProjectedAlongTheirWidestSpread() {
    CostModel space = CostModels.of(Costs.defaults(), 3, false);
    List<double[]> cloud = scatter(random, 3000, new double[3], new double[] {1, 2, 5});
    Outcome outcome = Plans.nearest(space, cloud.subList(0, 4), cloud);
    RunDescription run = Plans.run(Command.SOLVE, "a", "b", "c");
    assertThat(new Report(Answer.of(run, outcome)).fileNames()).containsExactly(Report.PAGE);
    assertThat(page(run, outcome))
        .contains("A projection of 3 dimensions", "about 97% of its variance");
    PrincipalPlane plane = new PrincipalPlane(outcome.demand());
    double step = plane.project(new double[] {0, 0, 1})[0] - plane.project(new double[3])[0];
    assertThat(Math.abs(step)).isCloseTo(1, within(0.01));
  }

  @Test
  void aHomeRangeLayerHasEachContourWithItsArea() {
    Blocks blocks = LocalBlocks.pack(List.of(Plans.batch(customers)).iterator(), PLANE.metric());
    Report report =
        new Report(
            Answer.of(
                Plans.run(Command.HOME_RANGE, "x", "y"),
                plan,
                HomeRange.of(blocks, plan, null, 0.5, 0.95)));
    JsonNode widest = Layers.features(report, Report.HOME_RANGE).at("/0/properties");
    assertThat(widest.get("level").asDouble()).isEqualTo(0.95);
    assertThat(Layers.regions(report, Report.HOME_RANGE).get(0).getArea())
        .isCloseTo(widest.get("area").asDouble(), within(1e-6));
    assertThat(Plans.text(report, Report.PAGE)).contains("The 95% home range covers ");
  }

  @Test
  void thePageOfTheLargestSummaryAndAHundredSitesIsUnderTwoMegabytes() {
    List<double[]> many = scatter(random, 400_000, new double[] {25, -125}, new double[] {49, -67});
    Assignment rule = Assignment.nearest(SPHERE, SPHERE.embed(many.subList(0, 100)));
    String page =
        page(Plans.run(Command.SOLVE, "lat", "lon"), Plans.of(rule, many, String::valueOf));
    assertThat(page.getBytes(StandardCharsets.UTF_8).length).isLessThan(2_000_000);
  }
}
