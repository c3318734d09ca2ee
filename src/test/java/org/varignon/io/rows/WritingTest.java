package org.varignon.io.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.varignon.cost.CostModels;
import org.varignon.io.input.Input;
import org.varignon.io.input.InputSuite;
import org.varignon.io.rows.Generator.Shape;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;

class WritingTest extends InputSuite {
  private static final Assignment RULE =
      Assignment.nearest(CostModels.of(Costs.defaults(), 2, false), new double[] {0, 0, 4, 0});

  private List<String> assignments(Input input, boolean membership) throws IOException {
    new Assignments(input, RULE, List.of("=west", "east"), membership)
        .writeCsv(new Path(folder + "/out/a.csv"));
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a.csv");
    return Files.readAllLines(folder.resolve("out/a.csv"));
  }

  @Test
  void assignmentsKeepInputOrderAndFormulasStayText() throws IOException {
    assertThat(assignments(csv("id,x,y,w\n007,7,4,2.5\n@me,0,-1,0\n\"a,b\",1,0,1\n"), false))
        .containsExactly(
            "id,x,y,weight,site,distance",
            "007,7,4,2.5,east,5",
            "'@me,0,-1,0,'=west,1",
            "\"a,b\",1,0,1,'=west,1");
  }

  @Test
  void membershipFollowsThePapersFormulas() throws IOException {
    List<String> lines = assignments(csv("x,y\n1,0\n"), true);
    assertThat(lines.get(0)).endsWith("distance,probability,uncertainty");
    String[] cells = lines.get(1).split(",");
    assertThat(Double.parseDouble(cells[6])).isCloseTo(0.75, within(1e-12));
    assertThat(Double.parseDouble(cells[7])).isCloseTo(2 * Math.sqrt(0.75 * 0.25), within(1e-12));
  }

  @Test
  void numbersReadBackExactly() throws IOException {
    Random random = new Random(1);
    double[] values =
        random
            .doubles(20_000)
            .map(v -> (v - 0.5) * Math.pow(10, random.nextInt(-20, 20)))
            .toArray();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (CsvWriter csv = new CsvWriter(bytes)) {
      for (double value : values) {
        csv.number(value).endRow();
      }
    }
    assertThat(bytes.toString(UTF_8).lines().mapToDouble(Double::parseDouble).toArray())
        .isEqualTo(values);
  }

  private List<Customer> generated(String name, Shape shape, boolean geographic, long seed)
      throws IOException {
    Generator generator = new Generator(20_000, shape, geographic, seed);
    if (name.endsWith(".csv")) {
      generator.writeCsv(new Path(folder + "/" + name), DRIVER);
    } else {
      generator.writeParquet(new Path(folder + "/" + name), DRIVER);
    }
    Input input = open(folder + "/" + name);
    assertThat(input.layout().geographic()).isEqualTo(geographic);
    assertThat(input.scan().warnings()).isEmpty();
    return customers(input);
  }

  @Test
  void aSeedGivesTheSameCustomersInCsvAndParquet() throws IOException {
    List<Customer> customers = generated("a.csv", Shape.TOWNS, true, 1);
    assertThat(customers).hasSize(20_000).isEqualTo(generated("a", Shape.TOWNS, true, 1));
    assertThat(generated("b", Shape.TOWNS, true, 2).get(0)).isNotEqualTo(customers.get(0));
    assertThat(folder.toFile().list()).containsOnly("a.csv", "a", "b");
  }

  @Test
  void townsAreCrowdedAndUniformCustomersAreNot() throws IOException {
    assertThat(fullestOfAHundredSquares(generated("uniform", Shape.UNIFORM, false, 1)))
        .isBetween(200L, 270L);
    assertThat(fullestOfAHundredSquares(generated("towns", Shape.TOWNS, false, 1)))
        .isGreaterThan(800);
  }

  private static long fullestOfAHundredSquares(List<Customer> customers) {
    Map<Integer, Long> counts =
        customers.stream()
            .collect(
                Collectors.groupingBy(
                    c -> (int) (c.first() / 100) * 10 + (int) (c.second() / 100),
                    Collectors.counting()));
    return counts.values().stream().max(Long::compare).orElseThrow();
  }
}
