package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of sites as people keep them. The costs are the optima of a mixed-integer solver. */
class SiteCasesTest extends CaseSuite {
  private static final String LINE = "id,x,y,weight\na,0,0,3\nb,4,0,1\nc,10,0,1\n";

  SiteCasesTest() {
    super("sites");
  }

  private Cli among(String candidates, String flags) throws IOException {
    file("in.csv", LINE);
    file("sites.csv", candidates);
    return run("solve ~in.csv -k 1 --candidates ~sites.csv " + flags);
  }

  @ParameterizedTest
  @CsvSource({
    "must-open-column, 'existing', required=4, 11636.09",
    "cannot-open-column, 'Can Use', status=4, 15533.79"
  })
  void aColumnOfYesAndNoIsWarnedOfUntilItHasAMeaning(
      String name, String column, String meaning, double cost) throws IOException {
    String line = "solve @%1$s/customers.csv -k 2 --candidates @%1$s/sites.csv".formatted(name);
    run(line).succeeds();
    assertThat(summary().at("/warnings/0").asText()).contains(column, "--site-cols");
    run(line + " --site-cols " + meaning).succeeds();
    assertThat(figure("/cost")).isCloseTo(cost, within(0.01));
    assertThat(summary().get("warnings")).isEmpty();
  }

  @Test
  void termsMatchWithTheirUnits() throws IOException {
    run("solve @terms-with-units/customers.csv -k 3 --candidates @terms-with-units/sites.csv")
        .succeeds();
    assertThat(figure("/total_cost")).isCloseTo(21_212.36, within(0.01));
  }

  @ParameterizedTest
  @CsvSource({
    "CapacityTons, East",
    "Capacity in m3, East",
    "capacity (pallets), East",
    "capacity_per_year, East",
    "capacity_pct, West",
    "fixed_cost_per_pallet, West",
    "required_pallets, West",
    "capacity_used, West",
    "capacity_thousands, West",
    "beds, West"
  })
  void onlyAUnitMayFollowADocumentedName(String name, String site) throws IOException {
    among("site,x,y," + name + "\nWest,1,0,4\nEast,7,0,9\n", "").succeeds();
    assertThat(sites()).containsExactly(site);
    assertThat(summary().get("warnings").toString().contains("--site-cols KEY="))
        .isEqualTo(site.equals("West"));
  }

  @Test
  void everyUnusedColumnIsNamedAndOnlyLabelsAndAmountsAreWarnedOf() throws IOException {
    String err =
        among(
                "site,x,y,street,zip,status\nA,1,0,1 Elm Road,10001,open\nB,2,0,Mill Lane,10002,open\nC,3,0,Quay,10003,shut\n",
                "")
            .succeeds()
            .err();
    assertThat(err).contains("Not used: 'street', 'zip', 'status'.");
    assertThat(summary().get("warnings")).hasSize(1);
    assertThat(summary().at("/warnings/0").asText())
        .contains("a few labels are not used: 'status'.");
  }

  @Test
  void theFlagsOutrankAStatus() throws IOException {
    String sites = "site,x,y,status\nWest,1,0,Excluded\n\"Mid,TX\",4,0,\nEast,7,0,candidate\n";
    among(sites, "").succeeds();
    assertThat(sites()).containsExactly("Mid,TX");
    among(sites, "--close Mid,TX").succeeds();
    assertThat(sites()).containsExactly("East");
    among(sites, "--open West").succeeds();
    assertThat(sites()).containsExactly("West");
    among(sites.replace("candidate", "required"), "").succeeds();
    assertThat(sites()).containsExactly("East");
    among(sites.replace("candidate", "maybe"), "")
        .fails(2, "line 4", "required, candidate or excluded");
    among(sites, "--close East,Mid,TX").fails(2, "Every candidate is excluded");
    among(sites, "--open Est").fails(2, "'Est', which is no candidate");
    among(sites, "--open East --close East").fails(2, "Both --open and --close");
    run("solve ~in.csv -k 1 --open East").fails(2, "Give --candidates too");
  }

  @Test
  void theFlagNamesSitesAndPlacesAndMustHaveAnEffect() throws IOException {
    String sites = "Hospital,e,n\nWest,1,0\nEast,7,0\n";
    among(sites, "--site-cols name=Hospital,x=e,y=n").succeeds();
    assertThat(sites()).containsExactly("West");
    among(sites, "--site-cols x=e,y=n,capacity=Beds").fails(2, "capacity from 'Beds'");
    among(sites, "--site-cols size=e").fails(2, "KEY=COLUMN", "fixed_cost");
  }

  @Test
  void suppliersAreNamedByTheirOwnColumn() throws IOException {
    file("in.csv", LINE);
    file("from.csv", "id,supplier,x,y\n1,Port,0,0\n");
    assertThat(run("solve ~in.csv -k 1 --suppliers ~from.csv").succeeds().err())
        .contains("names from 'supplier'");
  }

  @Test
  void aPlansOwnSitesRaiseNoWarning() throws IOException {
    among("site,x,y,capacity\nWest,1,0,9\n", "").succeeds();
    Files.copy(folder.resolve("plan/sites.csv"), folder.resolve("old.csv"));
    run("evaluate ~in.csv --sites ~old.csv").succeeds();
    assertThat(summary().get("warnings")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "@no-header-names-with-blanks/customers.txt --x-col 2 --y-col 3 --weight-col 4, 8, 200",
    "@small/weight.csv, 3, 3",
    "@small/no_styles.xlsx, 3, 350",
    "@small/ie.csv --join @small/ie.txt --on postcode, 4, 4"
  })
  void customersAreReadWhole(String input, int customers, double demand) throws IOException {
    run("solve " + input + " -k 1 --no-bound").succeeds();
    assertThat(figure("/customers")).isEqualTo(customers);
    assertThat(figure("/total_demand")).isEqualTo(demand);
  }

  @Test
  void southAmericanPostcodesMatchByTheirFirstPart() throws IOException {
    file("in.csv", "id,postcode\na,C1425ABC\nb,8320123\n");
    file("codes.csv", "postcode,lat,lon\n1425,-34.5,-58.5\n8320000,-33.5,-70.5\n");
    run("solve ~in.csv --join ~codes.csv --on postcode -k 1 --no-bound").succeeds();
    assertThat(column("assignments.csv", "lat")).containsExactly("-34.5", "-33.5");
  }

  @Test
  void whatCannotBeUsedAsItIsSaysWhy() throws IOException {
    run("solve @small/strict.xlsx -k 1").fails(2, "Strict Open XML");
    run("solve @constant-id/customers.csv -k 1 --site-cost 1e308").fails(2, "at most 1e100");
    run("solve @constant-id/customers.csv -k 1").succeeds();
    assertThat(summary().at("/warnings/0").asText()).contains("'Id' are all '0'", "--id-col");
  }

  @Test
  void aColumnCanBeTurnedOffAndAMoveInAnotherUnitIsNotTaken() throws IOException {
    among("site,x,y,capacity\nWest,1,0,4\nEast,7,0,9\n", "--site-cols capacity=none").succeeds();
    assertThat(sites()).containsExactly("West");
    file("in.csv", "lat,lon\n50,8\n");
    file("sites.csv", "site,lat,lon,max_move (miles)\nA,51,8,15\n");
    assertThat(run("solve ~in.csv -k 1 --existing ~sites.csv").succeeds().err())
        .contains("not used: 'max_move (miles)'");
    run("solve ~in.csv -k 1 --existing ~sites.csv --unit mi").succeeds();
    assertThat(figure("/sites/0/move")).isCloseTo(15, within(1e-6));
  }

  @Test
  void utf16NeedsNoMarkWhateverItsFirstLetter() throws IOException {
    Files.writeString(folder.resolve("in.csv"), "Город,x,y\nОмск,1,2\n", StandardCharsets.UTF_16LE);
    run("solve ~in.csv -k 1 --id-col Город").succeeds();
    assertThat(column("assignments.csv", "id")).containsExactly("Омск");
  }
}
