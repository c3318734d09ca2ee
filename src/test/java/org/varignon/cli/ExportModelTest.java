package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.crosscheck.DrawnNetwork;
import org.varignon.crosscheck.DrawnNetwork.Purpose;
import org.varignon.crosscheck.MpsProgramme;
import org.varignon.crosscheck.NetworkEnumeration;
import org.varignon.crosscheck.NetworkFiles;

/** The file of {@code --export-model}. */
class ExportModelTest extends CaseSuite {
  private static final String SOLVE =
      "solve ~in.csv --candidates ~sites.csv --export-model ~m.mps ";

  ExportModelTest() {
    super("plans/depots");
  }

  @BeforeEach
  void writeALine() throws IOException {
    file("in.csv", "x,y,weight,zone\n0,0,3,a\n4,0,1,a\n10,0,1,b\n");
    file("sites.csv", "site,x,y\nWest,1,0\nEast,7,0\n");
  }

  private Path model() {
    return folder.resolve("m.mps");
  }

  static IntStream seeds() {
    return IntStream.range(1000, 1040);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itsOptimumIsThatOfABruteForce(int seed) throws IOException {
    checkOptimum(new DrawnNetwork(seed, Purpose.SOLVE, 4, 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void itsOptimumOverScenariosIsThatOfABruteForce(int seed) throws IOException {
    checkOptimum(new DrawnNetwork(seed, Purpose.SOLVE, 3, 4).inScenarios());
  }

  private void checkOptimum(DrawnNetwork network) throws IOException {
    String line = String.join(" ", NetworkFiles.write(network, folder));
    Cli run = run(line + " --export-model ~m.mps");
    double optimum = NetworkEnumeration.optimum(network);
    if (network.seeksFewestSites() && Double.isInfinite(optimum)) {
      assertThat(model()).doesNotExist();
    } else {
      assertThat(model()).as(line + run.err()).exists();
      assertThat(MpsProgramme.optimum(model())).as(line).isCloseTo(optimum, within(1e-4));
    }
  }

  @Test
  void costsKeepEveryDigit() throws IOException {
    file("in.csv", "x,y,weight\n0,1,3\n");
    run(SOLVE + "-k 1").succeeds();
    assertThat(Files.readAllLines(model())).contains(" x1_1 cost " + 3 * Math.sqrt(2));
  }

  @Test
  void aNameCannotLeaveItsComment() throws IOException {
    file("sites.csv", "site,x,y\n\"Wést\nENDATA\",1,0\n" + "E".repeat(900) + ",7,0\n");
    run(SOLVE + "-k 2").succeeds();
    assertThat(Files.readAllLines(model()))
        .contains("* place 1 = 'Wést ENDATA'")
        .containsOnlyOnce("ENDATA")
        .allMatch(line -> line.length() < 255);
    assertThat(MpsProgramme.optimum(model())).isCloseTo(3 + 3 + 3, within(1e-9));
  }

  @Test
  void itIsWrittenThoughThereIsNoPlan() throws IOException {
    run(SOLVE + "-k 1 --capacity 4").fails(3, "Impossible");
    assertThat(MpsProgramme.optimum(model())).isInfinite();
  }

  @Test
  void sparkWritesTheSameFile() throws IOException {
    run(SOLVE + "-k 1").succeeds();
    String local = Files.readString(model());
    Files.delete(model());
    run(SOLVE + "-k 1 --partitions 2").succeeds();
    assertThat(model()).hasContent(local);
  }

  @Test
  void thePlanServesLaterRuns() throws IOException {
    run(SOLVE + "-k 2").succeeds();
    Files.delete(model());
    Cli.run(
            "assign ? --plan ? -o ?",
            folder.resolve("in.csv"),
            folder.resolve("plan"),
            folder.resolve("sent"))
        .succeeds();
    assertThat(model()).doesNotExist();
  }

  @Test
  void anEarlierFileIsReplacedOnlyOnRequest() throws IOException {
    file("m.mps", "earlier");
    Cli.run(SOLVE.replace("~", folder + "/") + "-k 1 -o ?", folder.resolve("plan"))
        .fails(2, "Give --export-model a new file, or add --overwrite");
    run(SOLVE + "-k 3").fails(2, "-k is 3");
    assertThat(model()).hasContent("earlier");
    run(SOLVE + "-k 1").succeeds();
    assertThat(MpsProgramme.optimum(model())).isCloseTo(3 + 3 + 9, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve ~in.csv -k 1 --export-model ~m.mps | --export-model needs listed places
          solve ~in.csv -k 1 --candidates ~sites.csv --export-model ~m.csv | ends in .mps
          solve ~in.csv -k 1 --candidates ~sites.csv --export-model ~plan/m.mps | inside the output folder
          solve ~in.csv -k 2 --candidates ~sites.csv --export-model ~m.mps --existing ~moving.csv | has a max_move
          solve ~in.csv -k 1 --candidates ~sites.csv --export-model ~m.mps --group-by zone | does not combine with --export-model
          solve ~in.csv -k 1 --candidates ~sites.csv --export-model ~m.mps --objective longest-trip | --objective longest-trip
          solve ~many.csv -k 1 --candidates ~many.csv --export-model ~m.mps | 2,237 places make 5,004,169
          sweep ~in.csv -k 1..2 --candidates ~sites.csv --export-model ~m.mps | --export-model
          evaluate ~in.csv --sites ~sites.csv --export-model ~m.mps | --export-model
          """)
  void whatHasNoSuchModelIsRefusedAndLeavesNoFile(String line, String message) throws IOException {
    file("moving.csv", "site,x,y,max_move\nOld,2,0,1\n");
    file(
        "many.csv",
        IntStream.range(0, 2237)
            .mapToObj(x -> x + ",0\n")
            .collect(Collectors.joining("", "x,y\n", "")));
    run(line).fails(2, message);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("in.csv", "sites.csv", "moving.csv", "many.csv");
  }
}
