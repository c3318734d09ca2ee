package org.varignon.problem;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Kinds;
import org.varignon.kernel.SummingPass;
import org.varignon.model.InfeasibleException;
import org.varignon.numeric.DoubleArrays;
import org.varignon.text.Quotes;

/**
 * Proves, where a simple argument can, that the suppliers or the rates leave no plan of any number
 * of sites.
 */
public record FlowChecks(Instance instance) {
  /** Refuses an instance in which some customer must be served and cannot be. */
  public void check() {
    List<Scenario> scenarios = instance.scenarios().all();
    if (scenarios.isEmpty()) {
      check("");
    }
    scenarios.forEach(one -> new FlowChecks(instance.in(one)).check(one.lead()));
  }

  private void check(String lead) {
    Flows flows = instance.problem().flows();
    Optional<String> reason =
        flows.apply() && !flows.allowUnserved() ? ofSupply().or(this::ofRates) : Optional.empty();
    if (reason.isPresent()) {
      throw new InfeasibleException(true, lead + reason.get());
    }
  }

  private Optional<String> ofSupply() {
    Problem problem = instance.problem();
    SupplierTerms suppliers = problem.suppliers();
    if (!suppliers.areLimited()) {
      return Optional.empty();
    }
    Kinds kinds = new Kinds(suppliers.productCount());
    double[] demands = problem.blocks().run(new ProductDemands(kinds));
    List<String> names = Kinds.productsOf(instance.settings().costs().suppliers());
    for (int product = 0; product < demands.length; product++) {
      double most = suppliers.of(product).mapToDouble(at -> suppliers.capacities()[at]).sum();
      double demand = demands[product];
      if (most < demand * (1 - Limits.SLACK)) {
        int own = product;
        return Optional.of(
            "the suppliers%s can send at most %s, and the demand is %s: %s too much. Raise their capacity, or give --unserved-cost, with --split if a customer may get a part. The largest customers: %s."
                .formatted(
                    names.isEmpty() ? "" : " of " + Quotes.of(names.get(product)),
                    Amounts.number(most, demand),
                    Amounts.number(demand, most),
                    Amounts.number(demand - most),
                    CustomerSample.of(
                            problem,
                            (leaf, i) -> kinds.product(leaf.kind(i)) == own ? leaf.weight(i) : 0)
                        .describe(problem)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> ofRates() {
    Problem problem = instance.problem();
    if (problem.rates().isEmpty()) {
      return Optional.empty();
    }
    SiteDomain domain = instance.domain();
    Sites all =
        new Sites(
            DoubleArrays.concat(domain.anchors(), domain.candidates()),
            IntStream.range(0, instance.listed().size()).toArray());
    Assignment cheapest = instance.routed(all, true).assignment(all.points());
    Metric metric = cheapest.model().metric();
    double reach = instance.limits().maxDistance();
    // Where the lists are too short to hold every trip, a customer may only seem to have none.
    int[] depths = instance.ground().listDepths(all.count(), problem.customers());
    CustomerSample stranded =
        CustomerSample.of(
            problem,
            cheapest.with(cheapest.flows().within(reach)),
            (leaf, i) ->
                leaf.share(i) == 0 || metric.distance(leaf.reducedDistance(i)) > reach ? 1 : 0);
    return stranded.isEmpty() || depths[depths.length - 1] < all.count()
        ? Optional.empty()
        : Optional.of(
            "--rates has no rate to a customer from any site that is allowed%s. Add one, or give --unserved-cost. Out of reach: %s."
                .formatted(
                    Double.isFinite(reach) ? " and within --max-distance" : "",
                    stranded.describe(problem)));
  }

  /** Sums the demand for each product. */
  private record ProductDemands(Kinds kinds) implements SummingPass {
    @Override
    public double[] empty() {
      return new double[kinds.products()];
    }

    @Override
    public void add(Block block, double[] demands) {
      for (int i = 0; i < block.size(); i++) {
        demands[kinds.product(block.kind(i))] += block.weights()[i];
      }
    }
  }
}
