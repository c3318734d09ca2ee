package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.answer.SampleAnswer;

class GeoJsonTest {
  private final SampleAnswer sample = new SampleAnswer();

  @Test
  void theLayerOfSitesIsOneLineWithLongitudesWithinHalfATurn() {
    sample.onSphere().sites = List.of(SampleAnswer.site("A", new double[] {10.5, 190}, 2, 3, 4, 5));
    assertThat(Plans.text(new Report(sample.answer()), Report.SITES))
        .isEqualTo(
            """
        {"type":"FeatureCollection","format_version":1,"features":[{"type":"Feature",\
        "properties":{"site":"A","customers":2,"demand":3,"cost":12,"mean_distance":4,\
        "max_distance":5,"existing":false},"geometry":{"type":"Point","coordinates":[-170,10.5]}}]}
        """);
  }

  @Test
  void aTerritoryHasItsSitesPropertiesAndNoGeometryIfItIsEmpty() {
    sample.sites =
        List.of(sample.sites.get(0), SampleAnswer.site("Twin", new double[] {10, 20}, 0, 0, 0, 0));
    JsonNode features = Layers.features(new Report(sample.answer()), Report.TERRITORIES);
    assertThat(features.at("/0/geometry/type").asText()).isEqualTo("MultiPolygon");
    assertThat(features.at("/1/properties/site").asText()).isEqualTo("Twin");
    assertThat(features.at("/1/geometry").isNull()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"false, coordinate units squared", "true, km2"})
  void contoursComeWidestFirstWithTheUnitOfTheirArea(boolean geographic, String unit) {
    Report report = new Report((geographic ? sample.onSphere() : sample).homeRange());
    assertThat(report.fileNames())
        .containsExactly(Report.PAGE, Report.SITES, Report.TERRITORIES, Report.HOME_RANGE);
    assertThat(Layers.features(report, Report.HOME_RANGE).at("/0/properties"))
        .hasToString(
            "{\"level\":0.95,\"share\":0.96,\"area\":2500,\"area_unit\":\""
                + unit
                + "\",\"joint_distance\":8}");
  }

  @Test
  void aFileThatTheReportLacksIsRefused() {
    assertThatThrownBy(() -> Plans.text(new Report(sample.answer()), Report.HOME_RANGE))
        .hasMessage(
            "This report has no home-range.geojson, only [report.html, sites.geojson, territories.geojson]");
  }

  @Test
  void wholeNumbersHaveNoPointAndThoseThatAreNotFiniteAreNull() throws IOException {
    StringWriter out = new StringWriter();
    Json.write(
        List.of(new double[] {2, 0.5, 1e15 - 1, 1e15, Double.NaN}, new int[] {1, 2}, 1 / 0.0, "a"),
        out);
    assertThat(out).hasToString("[[2,0.5,999999999999999,1.0E15,null],[1,2],null,\"a\"]");
  }

  @Test
  void indentedJsonHasAFieldOnEachLine() throws IOException {
    StringWriter out = new StringWriter();
    Json.writeIndented(Map.of("a", Map.of("b", List.of(1, 2))), out);
    assertThat(out).hasToString("{\n  \"a\": {\n    \"b\": [ 1, 2 ]\n  }\n}\n");
  }
}
