package org.varignon.io.input;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.ScenarioFlags;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Format;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.setting.FlowSettings;
import org.varignon.text.Names;
import org.varignon.text.Quotes;

/** The plan of {@code --previous}: today's sites, and the rows that say whom each serves. */
public final class PreviousPlan {
  private static final String FLAG = "--previous";

  /** It is suspect if fewer than one in this many of the customers that could match do. */
  private static final int FEW = 10;

  private static final int NAMES_LISTED = 5;

  private final String label;
  private final StoredPlan plan;
  private final String assignments;

  /** Reads the summary in a folder, and refuses a plan that has no assignments. */
  public PreviousPlan(String folder, Cluster cluster) {
    label = FLAG + " " + folder + ": ";
    plan = StoredPlan.open(FLAG, folder, cluster.conf());
    assignments =
        plan.assignments()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        label
                            + "It has no assignments, as after --assignments none, so it does not say whom its sites serve. Give its sites.csv with --start instead, or make it again with assignments."));
  }

  /** Its sites, each with a price. */
  public List<Place> sites() {
    return plan.places();
  }

  /** Whether its assignments have each row's product. */
  boolean hasProducts() {
    return plan.settings().containsKey(FlowSettings.PRODUCT_COL.field());
  }

  private boolean isSplit() {
    return Boolean.TRUE.equals(plan.settings().get(FlowSettings.SPLIT.field()));
  }

  /** Refuses customers whose coordinates are of another kind than its sites'. */
  public void checkCoordinatesFit(Layout customers) {
    if (plan.isGeographic() != customers.geographic()
        || plan.coordinateNames().size() != customers.dimension()) {
      throw new InvalidInputException(
          label
              + "Its sites have the coordinates %s, and INPUT's are %s. Name a plan of these customers, or their columns with flags such as --lat-col and --x-col."
                  .formatted(plan.coordinateNames(), customers.coordinateNames()));
    }
  }

  /**
   * Its assignments, as rows without a place that name today's sites. Those of a plan with split
   * customers keep their shares.
   *
   * @param scenarios those of the input
   */
  IdExchange.Side side(
      SiteNumbers sites,
      boolean byProduct,
      boolean split,
      List<String> scenarios,
      Cluster cluster) {
    boolean csv = assignments.endsWith(".csv");
    ReadOptions options =
        new ReadOptions(
            new ColumnFlags(ColumnFlags.Kind.NO_PLACE, List.of(), ColumnFlags.NONE, "id")
                .withProductsIn(byProduct ? "product" : null)
                .withScenariosIn(plan.scenarios().exist() ? "scenario" : null)
                .keeping(isSplit() ? List.of("share") : List.of()),
            csv
                ? new Dialect(Format.named("csv"), ',', null, "UTF-8", null, false)
                : Dialect.AUTOMATIC,
            false,
            null,
            split);
    Source source =
        Sources.open(
            SheetPath.of(assignments, cluster.conf()), options, cluster, FileSource.SPLIT_BYTES);
    Binder binder =
        Failures.naming(source.firstName, () -> Binder.of(source.head(), options))
            .withSitesIn("site");
    return new IdExchange.Side(
        source,
        new IdSender(
            csv ? IdSender.Kind.STORED_TEXT : IdSender.Kind.STORED,
            new Reading(binder, sites),
            List.of(),
            byProduct,
            scenarios.stream().collect(Collectors.groupingBy(plan.scenarios()::standingFor))));
  }

  /** Says how the ids matched in a full pass. */
  void describe(IdCounts counts, List<Tally> tallies, Reading input, Remarks into) {
    ScenarioFlags scenarios = input.scenarios();
    long customers =
        scenarios.copies() * tallies.stream().mapToLong(tally -> tally.customers).sum();
    String counted = scenarios.areGiven() ? ", counted in each scenario" : "";
    long newcomers = tallies.stream().mapToLong(tally -> tally.newcomers).sum();
    long matched = customers - newcomers;
    Remarks remarks = new Remarks();
    remarks.note(
        String.format(
            Locale.ROOT,
            "Of the customers%s, %,d matched by id, %,d new and %,d gone.",
            counted,
            matched,
            newcomers,
            counts.gone()));
    describeScenarios(
        scenarios.column() == null ? scenarios.names() : Tally.scenariosIn(tallies), remarks);
    if (matched == 0 || FEW * matched < Math.min(customers, counts.stored())) {
      remarks.warn(
          "%s of INPUT's ids are in its assignments, so customers count as new and may go to any site. Check that --id-col names the ids that the plan was made with."
              .formatted(matched == 0 ? "None" : "Few"));
    }
    if (isSplit()) {
      remarks.warn(
          input.binder().options().split()
              ? "Customers that it split count as new. They may go anywhere, and today's cost and loads have each whole at one site."
              : "Customers that it split count as served by the site with their largest share.");
    }
    boolean numbered = input.binder().layout().idName() == null;
    if (numbered || plan.idsAreRowNumbers()) {
      remarks.warn(
          "%s ids are row numbers, so customers are matched by their positions. That is wrong if rows were added, removed or sorted; give every run a column of ids, with --id-col."
              .formatted(numbered ? "INPUT's" : "Its"));
    }
    if (counts.repeats() > 0
        && !input.sumsById()
        && (hasProducts() || input.binder().options().columns().product() == null)) {
      remarks.warn(
          "INPUT repeats an id in %s, and such rows are paired with the plan's in their order. If they are one customer, give --sum-by-id."
              .formatted(Remarks.count(counts.repeats() / scenarios.copies(), "row")));
    } else if (counts.storedRepeats() > 0) {
      remarks.warn(
          "Its assignments repeat an id in %s, as without --sum-by-id. The first row of an id gives today's site."
              .formatted(Remarks.count(counts.storedRepeats(), "row") + counted));
    }
    into.addAll(label, remarks);
  }

  /** Says where its leading scenario stands for another, given those of the input. */
  private void describeScenarios(List<String> ofInput, Remarks remarks) {
    StoredScenarios own = plan.scenarios();
    List<String> unknown =
        ofInput.stream().filter(name -> !own.factors().containsKey(name)).map(Quotes::of).toList();
    if (own.exist() && (ofInput.isEmpty() || !unknown.isEmpty())) {
      remarks.note(
          "Its leading scenario, %s, tells which site serves each customer today%s."
              .formatted(
                  Quotes.of(own.leading()),
                  unknown.isEmpty()
                      ? ""
                      : " in those that it lacks: " + Names.list(unknown, NAMES_LISTED)));
    }
  }
}
