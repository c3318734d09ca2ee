package org.varignon.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.varignon.fixture.Numerics.vector;
import static org.varignon.fixture.OnPlane.limits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.fixture.Instance;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;

/** Plans for 100 to 200 customers, against optima that a mixed-integer solver proved. */
class ProvenOptimaTest {
  private static final Path FOLDER = Path.of("src/test/resources/exact");

  /** The rows with any of these are for problems that Varignon does not solve. */
  private static final List<String> UNSUPPORTED =
      List.of("--rate", "--suppliers", "--load-col", "--min-load", "--objective");

  /** The optima are rounded to four decimals. */
  private static final double ROUNDING = 1e-4;

  record Row(String name, String input, List<String> flags, String k, double optimum) {
    @Override
    public String toString() {
      return name;
    }
  }

  static List<Row> rows() throws IOException {
    return read("optima.csv").stream()
        .map(
            row ->
                new Row(
                    row[0], row[1], List.of(row[2].split(" ")), row[3], Double.parseDouble(row[4])))
        .filter(row -> row.flags.stream().noneMatch(UNSUPPORTED::contains))
        .toList();
  }

  @Test
  void fifteenRowsAreSupported() throws IOException {
    assertThat(rows()).hasSize(15);
  }

  @ParameterizedTest
  @MethodSource("rows")
  void thePlanIsOptimalAndProvenSo(Row row) throws IOException {
    Instance customers = customers(row.input);
    Settings settings = settings(row.flags);
    Constraints constraints = settings.constraints();
    Outcome plan = customers.solve(settings);

    ConstraintsTest.assertMeets(customers, constraints, plan);
    settings.k().ifPresent(k -> assertThat(plan.sites()).hasSize(k));
    if (!row.k.isEmpty()) {
      assertThat(plan.sites()).hasSize(Integer.parseInt(row.k));
      assertThat(plan.kLowerBound()).hasValue(Integer.parseInt(row.k));
    }
    double siteCosts = constraints.siteCost().orElse(0) * plan.sites().size();
    assertThat(plan.cost() + siteCosts)
        .isBetween(row.optimum - ROUNDING, row.optimum * 1.0001 + ROUNDING);
    assertThat(plan.objectiveBound().value())
        .isBetween(0.999 * row.optimum, row.optimum + ROUNDING);
  }

  private static Settings settings(List<String> flags) throws IOException {
    Settings settings = Settings.defaults();
    Constraints limits = Constraints.none();
    for (int at = 0; at < flags.size(); at += 2) {
      String value = flags.get(at + 1);
      switch (flags.get(at)) {
        case "-k" -> settings = settings.withK(Integer.parseInt(value));
        case "--candidates" -> limits = limits.withCandidates(places(value));
        case "--existing" -> limits = limits.withExisting(places(value));
        case "--capacity" -> limits = limits.withCapacity(Double.parseDouble(value));
        case "--max-distance" -> limits = limits.withMaxDistance(Double.parseDouble(value));
        case "--site-cost" -> limits = limits.withSiteCost(Double.parseDouble(value));
        case "--service" -> {
          String[] parts = value.split("%@");
          limits =
              limits.withService(Double.parseDouble(parts[0]) / 100, Double.parseDouble(parts[1]));
        }
        default -> throw new IllegalArgumentException("Unknown flag " + flags.get(at));
      }
    }
    return settings.withConstraints(limits);
  }

  /** Reads id, x, y and demand. */
  private static Instance customers(String file) throws IOException {
    List<String[]> rows = read(file);
    return Instance.of(rows.stream().map(ProvenOptimaTest::point).toArray(double[][]::new))
        .weighted(rows.stream().mapToDouble(row -> Double.parseDouble(row[3])).toArray());
  }

  /** Reads name, x, y and perhaps capacity. */
  private static List<Place> places(String file) throws IOException {
    List<Place> places = new ArrayList<>();
    for (String[] row : read(file)) {
      Place place = Place.of(row[0], point(row));
      places.add(row.length > 3 ? place.withCapacity(Double.parseDouble(row[3])) : place);
    }
    return places;
  }

  private static double[] point(String[] row) {
    return vector(Double.parseDouble(row[1]), Double.parseDouble(row[2]));
  }

  private static List<String[]> read(String file) throws IOException {
    return Files.readAllLines(FOLDER.resolve(file)).stream()
        .skip(1)
        .map(line -> line.split(","))
        .toList();
  }
}
