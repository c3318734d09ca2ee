package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command assign, for plans whose customers pay prices by their loads. */
class AssignByBulkTest {
  private static final String COLUMNS = " --weight-col weight --load-col cubes";

  @TempDir Path folder;

  private void run(String line) {
    assertThat(Cli.run(line.replace("~", folder.toString())).status()).isZero();
  }

  private List<String> sitesIn(String written) throws IOException {
    return Cli.rows(folder.resolve(written + "/assignments.csv")).stream()
        .map(row -> row.get("site"))
        .toList();
  }

  private long differences(String flags) throws IOException {
    run("assign ~/bulky.csv --plan ~/plan -o ~/out --overwrite" + flags);
    List<String> planned = sitesIn("plan");
    List<String> assigned = sitesIn("out");
    return IntStream.range(0, planned.size())
        .filter(i -> !planned.get(i).equals(assigned.get(i)))
        .count();
  }

  private void plan(CharSequence customers, String flags) throws IOException {
    Files.writeString(folder.resolve("bulky.csv"), customers);
    run("solve ~/bulky.csv --effort quick --no-bound --no-report -o ~/plan " + flags + COLUMNS);
  }

  @Test
  void thePlansCustomersGetTheirSitesAgainOnlyIfTheirLoadsAreNamed() throws IOException {
    Random random = new Random(4);
    StringBuilder customers = new StringBuilder("id,x,y,weight,cubes\n");
    for (int i = 0; i < 3000; i++) {
      customers.append(
          "c%d,%s,%s,%d,%d\n"
              .formatted(
                  i,
                  100 * Math.pow(random.nextDouble(), 2),
                  100 * random.nextDouble(),
                  1 + i % 3,
                  i % 5 == 0 ? 10 : 1));
    }
    plan(customers, "-k 4 --capacity 2150");
    assertThat(differences(COLUMNS))
        .isLessThan(30)
        .isLessThan(differences(" --weight-col weight") / 3);
  }

  @Test
  void inAMatrixABulkyCustomerMayGoPastAnyNumberOfSites() throws IOException {
    Random random = new Random(5);
    StringBuilder customers = new StringBuilder("id,weight,cubes\n");
    StringBuilder matrix = new StringBuilder("customer,site,cost\n");
    for (int i = 0; i < 600; i++) {
      double x = 100 * Math.pow(random.nextDouble(), 3);
      customers.append("c%d,1,%d\n".formatted(i, i % 5 == 0 ? 16 : 1));
      for (int site = 0; site < 12; site++) {
        matrix.append("c%d,s%d,%s\n".formatted(i, site, Math.abs(x - 8 * site)));
      }
    }

    Files.writeString(folder.resolve("costs.csv"), matrix);

    plan(customers, "--cost-matrix ~/costs.csv -k 12 --capacity 215");
    run("assign ~/bulky.csv --plan ~/plan -o ~/out" + COLUMNS);
    Map<String, Map<String, String>> sites =
        Cli.rows(folder.resolve("plan/sites.csv")).stream()
            .collect(Collectors.toMap(site -> site.get("site"), site -> site));
    List<Map<String, String>> costs = Cli.rows(folder.resolve("costs.csv"));
    List<String> assigned = sitesIn("out");
    for (int i = 0; i < 600; i++) {
      double bulk = (i % 5 == 0 ? 16 : 1) / 4.0;
      Map<String, Double> charges =
          costs.subList(12 * i, 12 * i + 12).stream()
              .collect(
                  Collectors.toMap(
                      trip -> trip.get("site"),
                      trip ->
                          Double.parseDouble(trip.get("cost"))
                              + bulk
                                  * Double.parseDouble(sites.get(trip.get("site")).get("price"))));
      assertThat(charges.get(assigned.get(i))).isLessThan(Collections.min(charges.values()) + 1e-3);
    }
  }
}
