package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.compare.Reassignment;

/**
 * Holds the join to a count over units of demand, on assignments with split, repeated, unserved,
 * new and lost customers.
 */
class AssignmentJoinTest {
  private static final int UNITS = 4;
  private static final List<String> SITES = List.of("", "A", "B", "C");

  @TempDir Path folder;

  /** A customer, with how many of its units each of the sites serves. */
  private record Drawn(String id, int weight, int[] units) {}

  private static List<Drawn> draw(Random random) {
    List<Drawn> customers = new ArrayList<>();
    for (int at = 0; at < 300; at++) {
      int[] units = new int[SITES.size()];
      int usual = random.nextInt(units.length);
      IntStream.range(0, UNITS)
          .forEach(unit -> units[random.nextInt(4) == 0 ? random.nextInt(units.length) : usual]++);
      int id = random.nextInt(200);
      customers.add(
          new Drawn(id % 2 == 0 ? "c" + id : Integer.toString(id), 1 + random.nextInt(9), units));
    }
    return customers;
  }

  private String write(String name, List<Drawn> customers) throws IOException {
    Path plan = Files.createDirectory(folder.resolve(name));
    StringBuilder rows = new StringBuilder("id,weight,site,distance,share\n");
    for (Drawn customer : customers) {
      for (int site = 0; site < SITES.size(); site++) {
        double share = (double) customer.units()[site] / UNITS;
        if (share > 0) {
          rows.append(
              "%s,%s,%s,1,%s\n"
                  .formatted(customer.id(), customer.weight() * share, SITES.get(site), share));
        }
      }
    }
    Files.writeString(plan.resolve("assignments.csv"), rows);
    Files.writeString(
        plan.resolve("summary.json"),
        """
        {"generator": "varignon", "customers": 300, "total_demand": %d, "cost": 1, "site_cost": 0, "total_cost": 1, "settings": {"split": true},
         "sites": [{"site": "A"}, {"site": "B"}, {"site": "C"}]}
        """
            .formatted(customers.stream().mapToInt(Drawn::weight).sum()));
    Files.createFile(plan.resolve("_SUCCESS"));
    return plan.toString();
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 200, 37})
  void theJoinFindsWhatACountDoesHoweverFewRowsFitInMemory(long mostRows) throws IOException {
    Random random = new Random(mostRows);
    List<Drawn> before = draw(random);
    List<Drawn> after = draw(random);
    Reassignment found =
        new ComparedFolders(
                new TreeMap<>(Map.of("a", write("a", before), "b", write("b", after))),
                new Configuration())
            .compare(mostRows)
            .others()
            .get(0)
            .reassignment();

    double[] gained = new double[SITES.size()];
    double[] lost = new double[SITES.size()];
    double matched = 0;
    long added = 0;
    for (Drawn customer : after) {
      Drawn former =
          before.stream().filter(each -> each.id().equals(customer.id())).findFirst().orElse(null);
      if (!before.remove(former)) {
        added++;
        continue;
      }
      matched += customer.weight();
      for (int site = 0; site < SITES.size(); site++) {
        double more =
            customer.weight() * (customer.units()[site] - former.units()[site]) / (double) UNITS;
        (more > 0 ? gained : lost)[site] += Math.abs(more);
      }
    }
    assertThat(found.share()).isCloseTo(Arrays.stream(gained).sum() / matched, within(1e-12));
    assertThat(List.of(found.added(), found.gone()))
        .containsExactly(added, (long) before.size())
        .doesNotContain(0L);
    for (Reassignment.Shift shift : found.transfers()) {
      lost[shift.from() + 1] -= shift.demand();
      gained[shift.to() + 1] -= shift.demand();
    }
    assertThat(lost).containsOnly(new double[] {0}, within(1e-9));
    assertThat(gained).containsOnly(new double[] {0}, within(1e-9));
  }
}
