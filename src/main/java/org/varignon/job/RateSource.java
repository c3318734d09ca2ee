package org.varignon.job;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Cluster;
import org.varignon.io.input.Input;
import org.varignon.io.input.MatrixFile;
import org.varignon.kernel.Block;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Kinds;
import org.varignon.kernel.Pass;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.InvalidInputException;
import org.varignon.network.CostMatrix;
import org.varignon.report.Figures;
import org.varignon.run.RunListener;
import org.varignon.setting.Options;
import org.varignon.text.Quotes;

/** Reads the rates of a run, and holds them against its sites and its customers. */
final class RateSource {
  private RateSource() {}

  /** The rates of a request, for customers in arrays or in a Dataset. */
  static CostMatrix open(
      PlanRequest request,
      @Nullable TripSource trips,
      @Nullable Dataset<Row> customers,
      RunListener listener) {
    try (Platform platform = Platform.of(customers)) {
      return read(request, trips, null, platform.cluster(), listener);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * The rates of a request. They must have every site that its plan, or today's network, may have.
   */
  static CostMatrix read(
      PlanRequest request,
      @Nullable TripSource trips,
      @Nullable Input customers,
      Cluster cluster,
      RunListener listener) {
    Map<String, String> flags = flagsBySite(request, trips);
    CostMatrix rates =
        MatrixFile.rates(
            request.settings().costs(), request.options(), flags.keySet(), customers, cluster);
    Set<String> known = Set.copyOf(rates.siteNames());
    flags.forEach(
        (site, flag) -> {
          if (!known.contains(site)) {
            throw new InvalidInputException(
                "Site %s of %s is not among the sites of --rates, which are such as %s. Correct the name, add its rates, or leave it out."
                    .formatted(Quotes.of(site), flag, Quotes.of(rates.siteNames().get(0))));
          }
        });
    List<String> spare =
        rates.siteNames().stream().filter(site -> !flags.containsKey(site)).toList();
    if (!spare.isEmpty()) {
      listener.note(
          "--rates has %s that this plan cannot have, such as %s. Those rates are not used."
              .formatted(Figures.count(spare.size(), "site"), Quotes.of(spare.get(0))));
    }
    return rates;
  }

  /** The rates for the sites of a stored plan, all of which they must have. */
  static CostMatrix ofPlan(
      Costs costs,
      Options options,
      List<String> sites,
      @Nullable Input customers,
      Cluster cluster) {
    CostMatrix rates = MatrixFile.rates(costs, options, Set.copyOf(sites), customers, cluster);
    Set<String> known = Set.copyOf(rates.siteNames());
    for (String site : sites) {
      if (!known.contains(site)) {
        throw new InvalidInputException(
            "Site %s of the plan is not among the sites of --rates. Add its rates."
                .formatted(Quotes.of(site)));
      }
    }
    return rates;
  }

  /** The names of a request's sites, each with the flag of the first file that lists it. */
  private static Map<String, String> flagsBySite(PlanRequest request, @Nullable TripSource trips) {
    Constraints limits = request.settings().constraints();
    Map<String, String> flags = new LinkedHashMap<>();
    limits.existing().forEach(site -> flags.putIfAbsent(site.name(), "--existing"));
    limits.candidates().forEach(site -> flags.putIfAbsent(site.name(), "--candidates"));
    request.sites().forEach(site -> flags.putIfAbsent(site.name(), "--sites"));
    request.settings().start().forEach(site -> flags.putIfAbsent(site.name(), "--start"));
    if (trips != null
        && trips.trips() instanceof CostMatrix matrix
        && limits.candidates().isEmpty()
        && request.sites().isEmpty()) {
      matrix.siteNames().forEach(name -> flags.putIfAbsent(name, "--cost-matrix"));
    }
    return flags;
  }

  /** Warns of customers that the rates lack, and of the rates' ids that no customer has. */
  static void checkIds(CostMatrix rates, Kinds kinds, Blocks customers, RunListener listener) {
    int rows = rates.customerIds().size();
    RowsMet met = customers.run(new FindRows(kinds, rows));
    if (met.beyond > 0) {
      String sentence =
          "--rates lacks %s. Its ids are such as %s; if they should match, name their column with --id-col."
              .formatted(
                  Figures.count(met.beyond, "customer"), Quotes.of(rates.customerIds().get(0)));
      if (met.rows.isEmpty()) {
        throw new InvalidInputException(sentence);
      }
      listener.warn(sentence + " Until then they are left unserved.");
    }
    if (met.rows.cardinality() < rows) {
      listener.warn(
          "--rates has %s that the input lacks, such as %s. The plan is for the input's customers only."
              .formatted(
                  Figures.count(rows - met.rows.cardinality(), "customer"),
                  Quotes.of(rates.customerIds().get(met.rows.nextClearBit(0)))));
    }
  }

  /** The rows of the rates that have a customer, and how many customers have none. */
  private static final class RowsMet implements Serializable {
    private static final long serialVersionUID = 1L;

    private final BitSet rows = new BitSet();
    private long beyond;
  }

  private record FindRows(Kinds kinds, int rows) implements Pass<RowsMet> {
    @Override
    public RowsMet empty() {
      return new RowsMet();
    }

    @Override
    public void add(Block block, RowsMet met) {
      for (int i = 0; i < block.size(); i++) {
        int row = kinds.rateRow(block.kind(i));
        if (row < rows) {
          met.rows.set(row);
        } else {
          met.beyond++;
        }
      }
    }

    @Override
    public void merge(RowsMet earlier, RowsMet later) {
      earlier.rows.or(later.rows);
      earlier.beyond += later.beyond;
    }
  }
}
