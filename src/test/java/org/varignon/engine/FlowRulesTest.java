package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.fixture.Typed;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.TariffRow;
import org.varignon.setting.Command;
import org.varignon.setting.Options;

class FlowRulesTest {
  private static final Place A = Place.of("A", 0, 0);
  private static final Place B = Place.of("B", 1, 1);

  /** What the files hold, by their names. */
  private static final Map<String, List<Place>> FILES =
      Map.ofEntries(
          Map.entry("two", List.of(A, B)),
          Map.entry("moving", List.of(Place.of("C", 2, 2).withMaxMove(1))),
          Map.entry("sizes", List.of(A.withOptionOf("H").withRequired(true), B.withOptionOf("H"))),
          Map.entry(
              "both",
              List.of(
                  A.withOptionOf("H").withRequired(true), B.withOptionOf("H").withRequired(true))),
          Map.entry("plants", List.of(A.withCapacity(3), B.withFixedCost(2))),
          Map.entry("full", List.of(A.withShare(1).withCapacity(3), B.withShare(1))),
          Map.entry("fixed", List.of(A.withShare(1), B.withShare(1).withFixedCost(2))),
          Map.entry(
              "makers",
              List.of(
                  A.withProduct("dry").withShare(1).withUnitCost(2),
                  A.withProduct("cold").withShare(1))),
          Map.entry(
              "idle",
              List.of(A.withProduct("dry").withShare(1), B.withProduct("cold").withShare(0))),
          Map.entry("some", List.of(A.withProduct("dry"), B)));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      -k 2 --tariff t                                         | --tariff needs listed places
      -k 2 --rates r                                          | --rates knows its sites by name
      -k 2 --rates r --roads n                                | --rates knows its sites by name
      -k 2 --suppliers makers --product-col p                 | --product-col needs listed places
      -k 2 --suppliers plants                                 | A supplier's capacity, unit_cost or fixed_cost needs listed
      -k 2 --candidates two --existing moving --tariff t      | --tariff does not combine with an existing site that has a max_move
      -k 2 --candidates sizes --existing moving               | A candidate's option_of does not combine with an existing site
      -k 2 --candidates two --existing moving --power 2       | --existing works with Euclidean
      -k 2 --split --power 2                                  | --split works with Euclidean
      -k 2 --unserved-cost 1 --distance lp --p 1              | --unserved-cost works with Euclidean
      -k 2 --unserved-cost 1 --method cooper                  | --unserved-cost does not combine with --method cooper
      -k 2 --split --objective longest-trip                   | --split does not combine with --objective longest-trip
      -k 2 --candidates sizes --objective longest-trip        | A candidate's option_of does not combine with --objective
      -k 2 --cost-matrix m --objective longest-trip --power 2 | --objective works with Euclidean
      -k 2 --candidates two --rates r --tariff t              | --rates and --tariff both
      -k 2 --candidates two --rates r --power 2               | --rates gives the money for each trip, so it takes no --power
      -k 2 --candidates two --tariff t --fare-distance 2      | --tariff gives the money for each trip, so it takes no --power
      -k 2 --candidates two --rates r --rate 2                | --rate would price nothing
      -k 2 --roads n --tariff t --rate 2 --suppliers two --inbound-rate 1 | --rate would price nothing
      -k 2 --candidates two --rates-cols a,b,c                | --rates-cols names the columns of --rates
      -k 2 --candidates two --rates r --rates-cols a,b,c --matrix-cols a,b,c | both name the columns
      -k 2 --candidates two --rates r --rates-cols a,b,c --matrix-rows sites | --matrix-rows is for
      -k 2 --candidates two --suppliers full                  | Supplier 'A' has a capacity or a fixed_cost
      -k 2 --candidates two --suppliers fixed                 | Supplier 'B' has a capacity or a fixed_cost
      -k 2 --candidates two --suppliers makers                | Give --product-col
      -k 2 --candidates two --suppliers two --product-col p   | --product-col needs suppliers that have products
      -k 2 --candidates two --suppliers some --product-col p  | Supplier 'B' has no product
      -k 2 --candidates two --suppliers idle --product-col p  | the product 'cold' has a share of 0
      -k 2 --candidates both                                  | 'A' and 'B' must both open
      -k 2 --existing sizes                                   | only candidates can have
      -k 2 --split --membership                               | does not combine with --split
      -k 2 --unserved-cost 1 --membership                     | does not combine with --unserved-cost
      -k 2 --candidates two --rates r --group-by g            | --group-by does not combine with --rates
      -k 2 --candidates two --product-col p --group-by g      | --group-by does not combine with --product-col
      --candidates two --suppliers plants --unserved-cost 1   | The number of sites is missing
      """)
  void whatDoesNotCombineIsRefusedByName(String flags, String message) {
    assertThatThrownBy(() -> check("solve " + flags))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve -k 2 --split --unserved-cost 1 --capacity 1 --existing moving",
        "solve -k 2 --candidates sizes --power 2 --capacity 1 --split",
        "solve -k 2 --roads n --fare-distance 2 --suppliers plants",
        "solve -k 2 --cost-matrix m --rates r --matrix-cols a,b,c --rates-cols a,b,d",
        "solve -k 2 --candidates two --rates r --matrix-rows sites --membership",
        "solve -k 2 --candidates two --tariff t --rate 2 --suppliers makers --product-col p",
        "solve -k 2 --candidates sizes --tariff t --split --unserved-cost 1 --suppliers plants --group-by g",
        "sweep -k 1..2 --candidates two --rates r --matrix-cols a,b,c",
        "evaluate --sites two --rates r --split --unserved-cost 1 --suppliers plants",
        "evaluate --sites two --power 2 --capacity 1"
      })
  void whatCombinesPasses(String line) {
    assertThatNoException().isThrownBy(() -> check(line));
  }

  @Test
  void aRowOfATariffThatCouldNeverApplyIsNamed() {
    Settings settings =
        Settings.defaults()
            .withCosts(
                Costs.defaults()
                    .withTariff(List.of(new TariffRow(5, 1, 1), new TariffRow(5, 2, 2))));
    assertThatThrownBy(() -> SettingsValidator.check(settings, Command.EVALUATE))
        .hasMessageStartingWith("Row 2 of --tariff");
  }

  private static void check(String line) {
    Options options = Typed.options(line + " in -o out");
    Settings settings =
        options.settings(Typed.files(file -> FILES.get(options.get(file).toString())));
    GroupRules.check(settings, options);
    SettingsValidator.check(settings, options);
  }
}
