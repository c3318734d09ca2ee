package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;

class StoredPlanTest {
  private static final Path STORED = Path.of("src/test/resources/stored");
  private static final Configuration CONF = new Configuration();

  @TempDir Path folder;

  private static StoredPlan open(Path path) {
    return StoredPlan.open("--plan", path.toString(), CONF);
  }

  private void assertRefused(Path path, String words) {
    assertThatThrownBy(() -> open(path))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("--plan " + path + ": ")
        .hasMessageContaining(words);
  }

  @Test
  void theFirstReleasesPlanHasItsSitesDigitForDigit() {
    StoredPlan plan = open(STORED.resolve("plan-1/solve"));

    assertThat(plan.places()).extracting(Place::name).containsExactly("Old", "East", "North");
    assertThat(plan.places().get(0).coordinates())
        .containsExactly(10.80642193654926, 11.294156802758218);
    assertThat(plan.sites().get(0).load()).isEqualTo(5);
    assertThat(plan.coordinateNames()).containsExactly("x", "y");
    assertThat(plan.isGeographic()).isFalse();
    assertThat(plan.unit()).isEmpty();
    assertThat(plan.idsAreRowNumbers()).isTrue();
    assertThat(plan.settings()).containsEntry("distance", "elliptic");
    assertThat(plan.assignments().orElseThrow()).endsWith("solve/assignments.csv");
  }

  @Test
  void aPlanWithMoneyHasItsPricesAndCosts() {
    StoredPlan plan = open(STORED.resolve("plan-2/money"));

    Place orleans = plan.places().get(0);
    assertThat(orleans.price()).hasValue(-8.058022494050455);
    assertThat(orleans.fixedCost()).hasValue(900);
    assertThat(orleans.unitCost()).isEqualTo(2);
    assertThat(plan.sites().get(0))
        .isEqualTo(new StoredPlan.StoredSite(orleans, 9, 20, 220.25577268840266));
    assertThat(plan.isGeographic()).isTrue();
    assertThat(plan.idsAreRowNumbers()).isFalse();
  }

  @Test
  void aPlanWithoutLimitsOrAssignmentsHasPricesOfZeroAndNoPath() {
    StoredPlan plan = open(STORED.resolve("plan-1/weiszfeld"));

    assertThat(plan.places()).allSatisfy(site -> assertThat(site.price()).hasValue(0));
    assertThat(plan.sites().get(0).capacity()).isInfinite();
    assertThat(plan.assignments()).isEmpty();
  }

  @Test
  void whatIsNoWholePlanIsRefused() throws IOException {
    assertRefused(folder.resolve("nothing"), "no such folder");
    assertRefused(folder, "no summary.json");
    Path summary =
        Files.copy(STORED.resolve("plan-1/solve/summary.json"), folder.resolve("summary.json"));
    assertRefused(summary, "It is a file");
    assertRefused(folder, "no _SUCCESS");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "format_version": 1 | "format_version": 2 | Use a newer Varignon
      "varignon"          | "other"             | Varignon did not write
      "solve"             | "assign"            | is not a plan
      "sites"             | "places"            | lacks the sites
      10.80642193654926   | null                | lacks the sites
      "k":                | "k"                 | damaged
      """)
  void aSummaryThatCannotBeReadIsRefused(String old, String changed, String words)
      throws IOException {
    String summary = Files.readString(STORED.resolve("plan-1/solve/summary.json"));
    Files.writeString(folder.resolve("summary.json"), summary.replace(old, changed));
    Files.createFile(folder.resolve("_SUCCESS"));

    assertRefused(folder, words);
  }
}
