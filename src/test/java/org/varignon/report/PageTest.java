package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varignon.answer.Answer;
import org.varignon.answer.SampleAnswer;
import org.varignon.answer.SampleChange;
import org.varignon.geometry.Frame;
import org.varignon.result.DemandMap;
import org.varignon.result.Flow;
import org.varignon.result.SiteAccount;
import org.varignon.result.SiteResult;
import org.varignon.setting.Command;

/** The page's sections, and the data that its scripts draw. */
class PageTest {
  private final SampleAnswer sample = new SampleAnswer();

  /** The page without its scripts and styles. */
  private static String body(Answer answer) {
    String page = Plans.text(new Report(answer), Report.PAGE);
    return page.substring(page.indexOf("<body>"), page.indexOf("<script id=\"data\""));
  }

  private static JsonNode data(Answer answer) throws IOException {
    return new ObjectMapper()
        .readTree(
            new PageData(answer, new MapData(answer, View.of(answer), List.of(), MapRoom.WHOLE))
                .json());
  }

  private static JsonNode json(String text) throws IOException {
    return new ObjectMapper().readTree(text);
  }

  @Test
  void aPlainPlanHasOnlyThePlainSections() {
    assertThat(body(sample.answer()))
        .contains(
            "<strong>Network plan</strong> customers.csv<",
            "Demand served",
            "<h2>The sites</h2>",
            "Territories are drawn to within 0.1% of the mapped area's size.",
            "<pre><span>varignon</span> <span>solve</span> <span>-k</span> <span>2</span></pre>")
        .doesNotContain(
            "<h2>Notes",
            "How many sites",
            "Flows between",
            "A full site",
            "To keep within",
            "Natural Earth",
            "Each dot");
  }

  @Test
  void notesPricesAndExceptionsAreExplained() {
    sample.withLimitedFirstSite(300).notes = List.of("Mind.");
    sample.exceptionRows = new long[] {4};
    assertThat(body(sample.answer()))
        .contains(
            "<li>Mind.</li>",
            "A full site has a smaller territory",
            "serves 1 customer from another site");
  }

  @Test
  void eachCommandBringsItsSections() {
    assertThat(body(new SampleAnswer().sweep(2, 2, 0))).contains("<h2>How many sites</h2>");
    assertThat(body(new SampleAnswer().homeRange()))
        .contains("<h2>The centres</h2>")
        .doesNotContain("Demand served");
    sample.command = Command.LINK;
    sample.flows = List.of(new Flow(0, 1, 2, 3, 6));
    assertThat(body(sample.answer()))
        .contains("Flows between sites")
        .doesNotContain("Territories are");
  }

  @Test
  void thePageCarriesItsScriptsAndOnTheSphereTheCountries() {
    String noCountries = "<script id=\"countries\" type=\"application/json\">null<";
    assertThat(Plans.text(new Report(sample.answer()), Report.PAGE))
        .contains(noCountries, "function drawTable(", "function drawLegend(", ".leaflet-pane")
        .doesNotContain("sourceMappingURL");
    assertThat(Plans.text(new Report(sample.onSphere().answer()), Report.PAGE))
        .contains("\"land\"", "Natural Earth")
        .doesNotContain(noCountries);
  }

  @Test
  void theCaptionSaysWhenDotsAreSums() {
    sample.demand = new DemandMap(sample.demand.coordinates(), sample.demand.weights(), false);
    assertThat(body(sample.answer())).contains("Each dot sums up the customers around it.");
    assertThat(body(sample.homeRange())).contains("Each dot sums up the points around it.");
  }

  /** The dots lie a sixth of the frame from its edges, and the grid has 4,194,303 steps. */
  @Test
  void theDataHoldsThePlan() throws IOException {
    sample.withLimitedFirstSite(400).flows = List.of(new Flow(0, 1, 2, 3, 6));
    JsonNode data = data(sample.answer());
    assertThat(data.at("/map/dots/0").asDouble()).isCloseTo(4194303 / 6.0, within(1.0));
    assertThat(data.at("/map/dots/3").asDouble()).isCloseTo(4194303 * 4 / 6.0, within(1.0));
    assertThat(data.at("/map/frame")).isEqualTo(json("[-10, -5, 50, 25]"));
    assertThat(data.at("/map/radii")).isEqualTo(json("[500, 999]"));
    assertThat(data.at("/map/metric/gauges")).hasSize(1);
    assertThat(data.get("sites"))
        .isEqualTo(
            json(
                """
        [{"site": "North", "customers": 1200, "demand": 300, "cost": 600, "mean_distance": 2,
          "max_distance": 5, "existing": true, "capacity": 400, "price": 1.5, "move": 5,
          "at": [10, 20], "from": [7, 16]},
         {"site": "South", "customers": 800, "demand": 100, "cost": 400, "mean_distance": 4,
          "max_distance": 12.5, "existing": false, "at": [30, 4]}]
        """));
    assertThat(data.get("flows")).isEqualTo(json("[[0, 1, 2, 3, 6]]"));
    assertThat(data.get("curve")).isEqualTo(json("[[0, 0], [12.5, 1]]"));
    assertThat(data.get("percentiles")).isEqualTo(json("[[2, 0.5], [9, 0.95], [12, 0.99]]"));
    assertThat(data.get("costs")).isEqualTo(json("[1200, 1050, 1000]"));
    assertThat(data.get("bound").asDouble()).isEqualTo(990);
    assertThat(data.has("sweep")).isFalse();
  }

  @Test
  void aSiteThatStayedHasNoLineFromItsOrigin() throws IOException {
    double[] place = {1, 2};
    sample.sites =
        List.of(
            new SiteResult(
                "A", place, 1, 1, 1, 1, 1, true, 9, 0, place, 0, SiteAccount.NONE, "", ""));
    assertThat(data(sample.answer()).at("/sites/0").has("from")).isFalse();
  }

  @Test
  void theDataOfASweepHoldsEachPlan() throws IOException {
    assertThat(data(sample.sweep(2, 2, 50)).get("sweep"))
        .isEqualTo(
            json(
                """
        [{"k": 1, "cost": 1200, "siteCost": 50, "totalCost": 1250, "bound": null, "gap": "", "value": 1250,
          "unserved": 0, "meanDistance": 2.5, "maxDistance": 12.5, "uncertainty": 0.25},
         {"k": 2, "cost": 600, "siteCost": 100, "totalCost": 700, "bound": 594, "gap": "0.86%", "value": 700,
          "unserved": 0, "meanDistance": 2.5, "maxDistance": 12.5, "uncertainty": 0.25}]
        """));
  }

  @Test
  void aContourIsStoredAsStepsOnTheGridOfItsOwnFrame() throws IOException {
    assertThat(data(sample.homeRange()).at("/map/contours/0"))
        .isEqualTo(json("[\"50%\", [[0, 0, 419430, 0, 0, 419430, -419430, 0]]]"));
  }

  @Test
  void aTallPlaneIsWidenedToALandscapeButTheSphereIsNot() {
    sample.sites = List.of(SampleAnswer.site("A", new double[] {20, 20}, 1, 1, 1, 1));
    sample.demand = new DemandMap(new double[][] {{0, 40}, {0, 40}}, new double[] {1, 1}, true);
    assertThat(View.of(sample.answer()).frame()).isEqualTo(new Frame(-25, -10, 65, 50, false));
    View sphere = View.of(sample.onSphere().answer());
    assertThat(sphere.frame()).isEqualTo(new Frame(-10, -10, 50, 50, true));
    assertThat(sphere.point(new double[] {1, 2})).containsExactly(2, 1);
  }

  @Test
  void oneDimensionIsDrawnAlongALineThatReachesTheSites() throws IOException {
    sample.axes = List.of("km_post");
    sample.sites = List.of(SampleAnswer.site("A", new double[] {40}, 1, 1, 1, 1));
    sample.demand = new DemandMap(new double[][] {{0, 8}}, new double[] {1, 1}, true);
    JsonNode data = data(sample.answer());
    assertThat(data.at("/map/frame")).isEqualTo(json("[-10, -5, 50, 5]"));
    assertThat(data.at("/map/axisNames")).isEqualTo(json("[\"km_post\", \"\"]"));
    assertThat(data.at("/sites/0/at")).isEqualTo(json("[40, 0]"));
    assertThat(data.at("/sites/0/place")).isEqualTo(json("[40]"));
    assertThat(data.get("map").has("metric")).isFalse();
  }

  @Test
  void aCandidateThatOpensNearASiteThatClosesHasNotMoved() throws IOException {
    JsonNode sites = data(SampleChange.of(true).answer()).get("sites");
    assertThat(sites.findValuesAsText("change")).containsExactly("moves", "opens", "stays");
    assertThat(sites.findValues("move")).containsExactly(json("15"));
    assertThat(sites.findValues("from")).containsExactly(json("[1, 8]"));
  }

  @Test
  void findingsStandInTheHeaderAndManyAreFolded() {
    sample.findings = IntStream.rangeClosed(1, 9).mapToObj(n -> "<b>" + n).toList();
    String body = body(sample.answer());
    assertThat(body.substring(0, body.indexOf("</header>")))
        .containsSubsequence(
            "9 findings", "<li>&lt;b&gt;5</li>", "<summary>4 more", "<li>&lt;b&gt;9</li>");
  }
}
