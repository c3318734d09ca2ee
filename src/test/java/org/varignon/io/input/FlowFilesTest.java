package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.PairCosts;
import org.varignon.fixture.Typed;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Kinds;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.TariffRow;
import org.varignon.network.CostMatrix;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.Options;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.SettingsInForce;

/** Tariffs, rates, the columns of sizes and suppliers, and each customer's kind. */
class FlowFilesTest extends InputSuite {
  private static final String CUSTOMERS = "id,x,y\na,0,0\nb,1,1\n";
  private static final List<String> PRODUCTS = List.of("dry", "cold");

  /** The settings of a command line, where ~ stands for the test's folder. */
  private Settings settings(String flags) {
    Options options = options(flags);
    return options.settings(
        new SideInputs(
            options,
            Input.open(
                file("in.csv", "id,x,y,sku\na,0,0,dry\n"), ReadOptions.of(options), DRIVER)));
  }

  private Options options(String flags) {
    return Typed.options("solve in -o out " + flags.replace("~", folder + "/"));
  }

  private List<TariffRow> tariff(String text) {
    return settings("--tariff " + file("tariff.csv", text)).costs().tariff();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "up_to,base,rate\n100,40,0\n,20,0.5\n",
        "Freight 2027\nRate per km;Note;Up to (km);Base\n0;near;100;40\n0,5;far;;20\n"
      })
  void aTariffsLastRowMayHaveNoEnd(String text) {
    assertThat(tariff(text))
        .containsExactly(
            new TariffRow(100, 40, 0), new TariffRow(Double.POSITIVE_INFINITY, 20, 0.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "up_to,base,rate/300,1,1/100,1,1 | line 3 | could never apply",
        "up_to,base,rate/,1,1/100,1,1 | line 3 | could never apply",
        "up_to,base,rate/100,-1,1 | line 2 | must not be negative",
        "up_to,base,rate/100,1, | line 2 | 'rate'",
        "up_to,base,price/100,1,1 | no column 'rate' | 'price'",
        "up_to (mi),base,rate/100,1,1 | no column 'up_to' | unit",
        "up_to,base,rate | no rows | each range"
      })
  void aTariffThatCouldBeMisreadIsRefused(String text, String where, String why) {
    assertRefused(() -> tariff(text.replace('/', '\n') + "\n"), where, why);
  }

  @Test
  void theDigestFollowsTheRowsOfATariffAndNotItsName() {
    List<String> digests =
        Stream.of("a.csv:9", "b.csv:9", "b.csv:8")
            .map(
                each -> {
                  String flags =
                      "--tariff "
                          + file(
                              each.substring(0, 5),
                              "up_to,base,rate\n" + each.substring(6) + ",1,2\n");
                  return new SettingsInForce(options(flags), settings(flags)).digest();
                })
            .toList();
    assertThat(digests.get(1)).isEqualTo(digests.get(0)).isNotEqualTo(digests.get(2));
  }

  @Test
  void aCandidateWithoutABuildingIsAnOptionOfNone() {
    file("c.csv", "site,x,y,hall,option_of\nA,0,0,,H\nB,0,0,G,\n");
    assertThat(settings("--candidates ~c.csv").constraints().candidates())
        .map(place -> place.optionOf().orElse("none"))
        .containsExactly("H", "none");
    assertThat(
            settings("--candidates ~c.csv --site-cols option_of=hall").constraints().candidates())
        .map(place -> place.optionOf().orElse("none"))
        .containsExactly("none", "G");
  }

  @ParameterizedTest
  @CsvSource({
    "product, --product-col sku",
    "sku, --product-col sku",
    "makes, --product-col sku --site-cols product=makes"
  })
  void aSupplierHasARowForEachProductUnderOneName(String column, String flags) {
    file(
        "s.csv",
        "site,x,y,capacity,unit_cost,fixed_cost," + column + "\nP,0,0,5,1,,dry\nP,0,0,,,7,cold\n");
    assertThat(settings("--roads any --suppliers ~s.csv " + flags).costs().suppliers())
        .map(Place::toString)
        .containsExactly(
            "P[0.0, 0.0] capacity=5.0 unit_cost=1.0 product=dry",
            "P[0.0, 0.0] fixed_cost=7.0 product=cold");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--candidates ~s.csv --site-cols capacity=none --existing ~moving.csv",
        "--roads any --objective longest-trip"
      })
  void whereSuppliersTermsCannotCountTheyAreNotEvenRead(String flags) {
    file("moving.csv", "site,x,y,max_move\nOld,0,0,1\n");
    file("s.csv", "site,x,y,capacity,unit_cost,product\nP,0,0,plenty,1,dry\n");
    assertThat(settings("--suppliers ~s.csv " + flags).costs().suppliers())
        .map(Place::toString)
        .containsExactly("P[0.0, 0.0]");
  }

  private CostMatrix rates(String text, String flags) {
    Options options =
        options("--rates " + file("rates.csv", text.replace('/', '\n') + "\n") + " " + flags);
    return MatrixFile.rates(
        options.settings().costs(), options, Set.of("S", "T"), csv(CUSTOMERS), DRIVER);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,S,T/a,1,2/b,3, | ''",
        "site,a,b/S,1,3/T,2, | ''",
        "site,customer,miles,rate/S,a,9,1/T,a,9,2/S,b,9,3 | ''",
        "from,to,distance,price_usd/S,a,9,1/T,a,9,2/S,b,9,3 | ''",
        "p,q,r,s/S,a,9,1/T,a,9,2/S,b,9,3 | --matrix-cols p,q,s",
        "p,q,r,s/S,a,9,1/T,a,9,2/S,b,9,3 | --cost-matrix m --matrix-cols p,q,r --rates-cols p,q,s",
        "id,S,T/a,1,2/b,3, | --cost-matrix m --matrix-cols p,q,r"
      })
  void ratesComeInEveryShapeOfAMatrix(String text, String flags) {
    CostMatrix rates = rates(text, flags);
    assertThat(rates.siteNames()).containsExactly("S", "T");
    assertThat(rates.customerIds()).containsExactly("a", "b");
    PairCosts pairs = rates.from(new int[] {0, 1}, 1);
    assertThat(List.of(pairs.of(0, 0), pairs.of(0, 1), pairs.of(1, 0), pairs.of(1, 1)))
        .containsExactly(1.0, 2.0, 3.0, Double.POSITIVE_INFINITY);
  }

  @Test
  void ratesAmongSeveralColumnsNeedTheirFlag() {
    assertRefused(
        () -> rates("site,customer,miles,usd/S,a,9,1", ""), "More than one column", "--rates-cols");
  }

  private Input withKinds(String text, ReadFlags flags, boolean mayBeUnserved) {
    KindFinder finder = KindFinder.of(PRODUCTS, rates("id,S,T/a,1,2/b,3,/c,,", ""), mayBeUnserved);
    return csv(text, flags.with(FlowSettings.PRODUCT_COL, "sku")).ofKinds(finder);
  }

  /** Each customer's row of the rates and product, which the scan for the writer must repeat. */
  private static List<String> kinds(Input input) throws IOException {
    List<String> first = new ArrayList<>();
    input.batches().forEachRemaining(batch -> describe(batch, input.products(), first));
    List<String> second = new ArrayList<>();
    input.forEachSplit(
        split -> split.forEachBatch(read -> describe(read.batch(), input.products(), second)));
    assertThat(second).isEqualTo(first);
    return first;
  }

  private static void describe(Batch batch, List<String> products, List<String> into) {
    Kinds kinds = new Kinds(products.size());
    for (int i = 0; i < batch.size(); i++) {
      int row = kinds.rateRow(batch.kinds()[i]);
      into.add((row < 3 ? row : "beyond") + " " + products.get(kinds.product(batch.kinds()[i])));
    }
  }

  @Test
  void aRowWithoutAKindIsBadUnlessItMayGoUnserved() throws IOException {
    String text =
        "id,x,y,sku\nb,0,0,cold\na,0,0, dry\nb,0,0,dry\nc,0,0,dry\nz,0,0,cold\na,0,0,wet\na,0,0,\n";
    Input strict = withKinds(text, flags().skipBadRows(true), false);
    assertThat(kinds(strict)).containsExactly("1 cold", "0 dry", "1 dry");
    assertThat(badRows(strict))
        .map(BadRow::reason)
        .satisfiesExactly(
            reason -> assertThat(reason).contains("no site can reach customer 'c'"),
            reason -> assertThat(reason).contains("the file of rates has no customer 'z'"),
            reason ->
                assertThat(reason)
                    .contains("no supplier has its product 'wet'; theirs are 'dry', 'cold'"),
            reason -> assertThat(reason).contains("its product is missing"));
    assertThat(kinds(withKinds(text, flags().skipBadRows(true), true)))
        .containsExactly("1 cold", "0 dry", "1 dry", "2 dry", "beyond cold");
  }

  @Test
  void rowsAreSummedByIdAndProduct() throws IOException {
    Input input =
        withKinds(
            "id,x,y,weight,sku\na,0,0,1,dry\na,0,0,2,cold\nb,1,1,4,dry\na,0,0,8,dry\n",
            flags().with(ReadingSettings.SUM_BY_ID, "true"),
            false);
    assertThat(kinds(input)).containsExactly("0 dry", "0 cold", "1 dry");
    assertThat(weights(input)).containsExactly(9.0, 2.0, 4.0);
  }

  @Test
  void aJoinedFileMayGiveTheProducts() throws IOException {
    ReadFlags joined =
        flags()
            .with(ReadingSettings.JOIN, file("items.csv", "item,sku\nmilk,cold\nrice,dry\n"))
            .with(ReadingSettings.ON, "item");
    assertThat(kinds(withKinds("id,x,y,item\na,0,0,rice\nb,1,1,milk\n", joined, false)))
        .containsExactly("0 dry", "1 cold");
  }

  @Test
  void customersWithoutProductsOrRatesHaveNoKinds() {
    assertThat(
            csv(CUSTOMERS).ofKinds(KindFinder.of(List.of(), null, true)).batches().next().kinds())
        .isNull();
  }
}
