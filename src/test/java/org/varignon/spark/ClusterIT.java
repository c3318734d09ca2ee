package org.varignon.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.Run;
import org.varignon.testing.Submit;

/** The jar under SparkSubmit, on two executor JVMs, with Kryo registration required. */
@Tag("ci")
class ClusterIT {
  private static final int CUSTOMERS = SparkBlocks.DRIVER_CUSTOMERS + 20_000;

  @TempDir static Path folder;
  private static JsonNode reference;

  @BeforeAll
  static void solveOnSpark35WithVectors() throws Exception {
    String launcher = Run.PROJECT.resolve("scripts/varignon").toString();
    Run.in(folder, launcher, "generate", "-n", "" + CUSTOMERS, "--shape", "towns", "-o", "orders")
        .succeeds();
    reference = solve(Submit.onSpark35(folder).fullyCompiled(), "reference");
  }

  @Test
  void executorsWithoutTheVectorModuleGiveTheSamePlanAndSaySo() throws Exception {
    Submit submit = Submit.onSpark35(folder).conf("spark.executor.extraJavaOptions", "-Dplain");
    JsonNode scalar = solve(submit, "scalar");
    // The driver has the module, so this also shows that the passes ran on the executors.
    assertThat(scalar.required("kernel").asText()).isEqualTo("scalar");
    assertThat(reference.required("kernel").asText()).isEqualTo("vector");
    assertSamePlan(scalar, "scalar");
  }

  @Test
  void spark4GivesTheSamePlanFromTheSameJar() throws Exception {
    assertSamePlan(solve(Submit.onSpark4(folder), "spark4"), "spark4");
  }

  @Test
  void thePlainJarPlansByRoadAsTheLauncherDoesFromTheExtract() throws Exception {
    String launcher = Run.PROJECT.resolve("scripts/varignon").toString();
    String customers = Run.PROJECT + "/data-samples/town-customers.csv";
    String extract = Run.PROJECT + "/data-samples/town.osm";
    Run.in(folder, launcher, "solve", customers, "-k", "3", "--roads", extract, "-o", "launched")
        .succeeds();
    Run.in(folder, launcher, "roads", extract, "-o", "town.roads").succeeds();
    try (Run run =
        Submit.onSpark4(folder)
            .start(
                "solve",
                customers,
                "-k",
                "3",
                "--roads",
                "town.roads",
                "--partitions",
                "2",
                "-o",
                "by-road")) {
      run.succeeds();
    }
    assertThat(folder.resolve("by-road/assignments.csv"))
        .hasSameTextualContentAs(folder.resolve("launched/assignments.csv"));
    try (ZipFile jar = new ZipFile(Run.PROJECT + "/target/varignon.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .noneMatch(name -> name.matches(".*(graphhopper|osmosis)/.*"));
    }
  }

  private static JsonNode solve(Submit submit, String out) throws Exception {
    try (Run run = submit.start("solve", "orders", "-k", "5", "--effort", "quick", "-o", out)) {
      run.succeeds();
    }
    assertThat(folder.resolve(out).resolve("assignments")).isNotEmptyDirectory();
    return new ObjectMapper().readTree(folder.resolve(out).resolve("summary.json").toFile());
  }

  private static void assertSamePlan(JsonNode summary, String out) throws Exception {
    assertThat(summary.required("customers").asInt()).isEqualTo(CUSTOMERS);
    assertThat(summary.required("cost").asDouble())
        .isCloseTo(reference.required("cost").asDouble(), withinPercentage(1e-7));
    List<String> expected = Files.readAllLines(folder.resolve("reference/sites.csv"));
    List<String> sites = Files.readAllLines(folder.resolve(out).resolve("sites.csv"));
    assertThat(sites).hasSameSizeAs(expected);
    for (int line = 1; line < sites.size(); line++) {
      for (int column = 1; column <= 3; column++) {
        assertThat(Double.parseDouble(sites.get(line).split(",", -1)[column]))
            .isCloseTo(Double.parseDouble(expected.get(line).split(",", -1)[column]), within(1e-4));
      }
    }
  }
}
