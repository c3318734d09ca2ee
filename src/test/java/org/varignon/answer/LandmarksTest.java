package org.varignon.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.atlas.Gazetteer;
import org.varignon.fixture.PointInstance;
import org.varignon.model.Unit;

class LandmarksTest {
  /** The places are from an atlas, or a stated way from such a place. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "39.9612|-82.9988|KM|Columbus, Ohio, US",
        "40.0502|-83.1150|KM|14 km NW of Columbus, Ohio, US",
        "40.0502|-83.1150|MI|9 mi NW of Columbus, Ohio, US",
        "40.7357|-74.1724|KM|Newark, New Jersey, US",
        "40.4168|-3.7038|KM|Madrid, ES",
        "47.3667|8.55|KM|Zürich, Zurich, CH",
        "64.1355|338.1046|KM|Reykjavík, Capital Region, IS"
      })
  void aPlaceIsNamedByTheTownThatPeopleKnow(
      double latitude, double longitude, Unit unit, String words) {
    assertThat(new Landmarks(unit).of(new double[] {latitude, longitude})).isEqualTo(words);
  }

  @Test
  void theSearchFindsWhatALookAtEveryTownWouldAnywhereOnTheGlobe() {
    Gazetteer gazetteer = Gazetteer.ofTheWorld();
    List<Gazetteer.Town> many = gazetteer.largestWithin(-180, -90, 180, 90, 200);
    List<double[]> places = new ArrayList<>(List.of(PointInstance.globe(1, 40).points()));
    places.addAll(List.of(new double[] {90, 0}, new double[] {-90, 0}, new double[] {-17, 180}));
    for (double[] at : places) {
      ToDoubleFunction<Gazetteer.Town> obscurity =
          town ->
              (town.kilometresTo(at[0], at[1]) + 4)
                  * (1 + town.kilometresTo(at[0], at[1]) / 150)
                  / Math.pow(town.population(), 0.35);

      assertThat(obscurity.applyAsDouble(gazetteer.bestKnownNear(at[0], at[1])))
          .isLessThanOrEqualTo(
              many.stream().mapToDouble(obscurity).min().orElseThrow() * (1 + 1e-12));
    }
  }

  @Test
  void aBoxAcrossTheAntimeridianHasItsLargestTownFirst() {
    assertThat(Gazetteer.ofTheWorld().largestWithin(176, -23, 186, -15, 4))
        .map(Gazetteer.Town::name)
        .startsWith("Suva")
        .contains("Nuku‘alofa");
  }

  @Test
  void theMapDataIsUnderTwoMegabytesInTheJar() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(packed)) {
      for (String file : List.of("atlas/coasts.bin", "atlas/towns.bin", "report/countries.json")) {
        Files.copy(Path.of("src/main/resources/org/varignon", file), out);
      }
    }
    assertThat(packed.size()).isLessThan(1_900_000);
  }
}
