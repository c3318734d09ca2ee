package org.varignon.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.result.Service;

class SiteMatchingTest {
  /** A plan of sites on a line, each written as its name, its place and perhaps its origin. */
  private static ComparedPlan plan(String sites) {
    List<ComparedSite> all = new ArrayList<>();
    for (String site : sites.split(" ", -1)) {
      String[] parts = site.split("[@<]", -1);
      double[] numbers = Arrays.stream(parts).skip(1).mapToDouble(Double::parseDouble).toArray();
      all.add(
          new ComparedSite(
              parts[0],
              "",
              Arrays.copyOf(numbers, 1),
              Arrays.copyOfRange(numbers, 1, numbers.length),
              parts[0].matches("\\d"),
              Map.of()));
    }
    PlanBasis basis =
        new PlanBasis("solve", "", "", List.of("x"), false, "", "cost", 1, 1, Map.of(), Map.of());
    return new ComparedPlan(
        "",
        "",
        basis,
        0,
        Map.of(),
        0,
        0,
        0,
        0,
        new Service(0, 0, List.of(), List.of(), List.of()),
        all,
        List.of(),
        Optional.empty());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      A@0 B@5       | B@5 C@9       | CLOSES 0>-1, OPENS -1>1, STAYS 1>0
      Small@0       | Large@0       | STAYS 0>0
      A@0 B@0       | B@0           | CLOSES 0>-1, STAYS 1>0
      A@0 | B@3<0 | CLOSES 0>-1, OPENS -1>0
          A@0 | A@3 | MOVES 0>0
      A@0           | 1@1           | CLOSES 0>-1, OPENS -1>0
      1@0 2@10      | 1@9 2@4 3@1   | OPENS -1>1, MOVES 1>0, MOVES 0>2
      1@0 2@10      | 1@9<0         | CLOSES 1>-1, MOVES 0>0
      """)
  void aSiteIsKnownByItsPlaceItsOriginItsNameOrAsTheNearestWithANumber(
      String before, String after, String expected) {
    assertThat(new SiteMatching(plan(before), plan(after)).matches())
        .map(match -> match.kind() + " " + match.from() + ">" + match.to())
        .containsExactly(expected.split(", ", -1));
  }
}
