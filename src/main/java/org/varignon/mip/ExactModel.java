package org.varignon.mip;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.varignon.kernel.Kinds;
import org.varignon.mip.MpsWriter.Sense;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.problem.Instance;
import org.varignon.problem.Scenario;
import org.varignon.problem.Today;

/**
 * An instance among listed places as a mixed-integer programme, whose optimum is the least total
 * cost in money. It is the strong formulation of facility location, with a row for each pair of a
 * customer and a place. Scenarios share the columns that open places and use suppliers, and each
 * has the rest in a {@link DemandModel}.
 */
public final class ExactModel {
  private static final List<String> KEY =
      List.of(
          "A facility location model by Varignon. Its minimum is the least total_cost.",
          "yJ: place J is open. xI_J: the share of customer I that it serves. uI: the share unserved.",
          "zS: supplier S is used. fS_J: the weight that it sends to place J.",
          "one: fixed at 1, to carry the objective's constant.",
          "Customers are numbered in the order of the input.");

  private final Instance instance;
  private final Settings settings;
  private final ModelTerms terms;
  private final List<DemandModel> demands;

  /** The closing cost of each place that is open today. */
  private final Map<Integer, Double> openToday = new HashMap<>();

  private final Map<String, Integer> buildings = new HashMap<>();

  /** Refuses an instance whose places are not all known, or that has too many pairs. */
  public ExactModel(Instance instance) {
    if (instance.hasUnlistedPlaces() && instance.today().counts()) {
      throw new InvalidInputException(
          "--export-model needs sites that only open or close, and without --candidates today's sites are free to move. List the places with --candidates, or leave it out.");
    }
    this.instance = instance;
    settings = instance.settings();

    terms = new ModelTerms(instance);
    demands = demandsOf(terms);
    Today today = instance.today();
    for (int site = 0; site < today.count(); site++) {
      openToday.put(today.sites().places()[site], today.terms().closing()[site]);
    }
    terms.places.stream()
        .flatMap(place -> place.optionOf().stream())
        .forEach(name -> buildings.putIfAbsent(name, buildings.size()));
  }

  private static List<DemandModel> demandsOf(ModelTerms terms) {
    List<Scenario> all = terms.instance.scenarios().all();
    if (all.isEmpty()) {
      return List.of(new DemandModel(terms, terms.instance.problem().blocks(), "", 1));
    }
    return IntStream.range(0, all.size())
        .mapToObj(
            at ->
                new DemandModel(
                    terms,
                    all.get(at).blocks(),
                    MpsWriter.name("s", at) + "_",
                    all.get(at).factor()))
        .toList();
  }

  /** Writes the model of plans with exactly K sites, or without a K with at least one. */
  public void writeTo(ModelSink sink, OptionalInt k) {
    try {

      sink.write(text -> write(new MpsWriter(text), k));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void write(MpsWriter out, OptionalInt k) throws IOException {
    legend(out);
    out.beginRows();
    out.row("count", k.isPresent() ? Sense.EQUAL : Sense.GREATER, k.orElse(1));
    for (DemandModel demand : demands) {
      demand.shareRows(out);
    }
    siteRows(out);
    for (DemandModel demand : demands) {
      demand.flowRows(out);
    }
    out.beginColumns();
    // It closes all of today's sites, and each one that stays open takes its own cost back.
    out.binary("one", true, Arrays.stream(instance.today().terms().closing()).sum());
    for (int place = 0; place < terms.places.size(); place++) {
      openColumn(out, place);
    }
    for (DemandModel demand : demands) {
      demand.shareColumns(out);
    }
    for (int supplier = 0;
        terms.limitsSuppliers() && supplier < terms.suppliers.size();
        supplier++) {
      supplyColumns(out, supplier);
    }
    out.end();
  }

  private void legend(MpsWriter out) throws IOException {
    for (String line : KEY) {
      out.comment(line);
    }
    List<String> scenarios = instance.scenarios().all().stream().map(Scenario::name).toList();
    if (!scenarios.isEmpty()) {
      out.comment(
          "Names that start with sN_ belong to scenario N, which numbers its own customers.");
    }
    legend(out, "scenario ", scenarios);
    legend(out, "place ", terms.places.stream().map(Place::name).toList());
    legend(out, "supplier ", terms.suppliers.stream().map(Place::name).toList());
    legend(out, "product ", Kinds.productsOf(terms.suppliers));
  }

  private static void legend(MpsWriter out, String kind, List<String> names) throws IOException {
    for (int at = 0; at < names.size(); at++) {
      out.legend(MpsWriter.name(kind, at), names.get(at));
    }
  }

  /** The limits on which places open. */
  private void siteRows(MpsWriter out) throws IOException {
    if (settings.maxChanges().isPresent()) {
      out.row("changes", Sense.LESS, settings.maxChanges().getAsInt() - instance.today().count());
    }
    for (int building = 0; building < buildings.size(); building++) {
      out.row(MpsWriter.name("building", building), Sense.LESS, 1);
    }
  }

  private void openColumn(MpsWriter out, int place) throws IOException {
    Place own = terms.places.get(place);
    Double closing = openToday.get(place);
    out.binary(
        MpsWriter.name("y", place),
        place < instance.standing().size(),
        own.fixedCost().orElse(settings.constraints().siteCost().orElse(0))
            + (closing == null ? own.openingCost() : -closing));
    out.entry("count", 1);
    if (settings.maxChanges().isPresent()) {
      out.entry("changes", closing == null ? 1 : -1);
    }
    Integer building = own.optionOf().map(buildings::get).orElse(null);
    if (building != null) {
      out.entry(MpsWriter.name("building", building), 1);
    }
    for (DemandModel demand : demands) {
      demand.openEntries(out, place);
    }
  }

  private void supplyColumns(MpsWriter out, int supplier) throws IOException {
    double fixedCost = terms.suppliers.get(supplier).fixedCost().orElse(0);
    out.binary(MpsWriter.name("z", supplier), fixedCost == 0, fixedCost);
    for (DemandModel demand : demands) {
      demand.supplierEntry(out, supplier);
    }
    for (DemandModel demand : demands) {
      demand.supplyColumns(out, supplier);
    }
  }
}
