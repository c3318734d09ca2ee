package org.varignon.ground;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varignon.cost.CostModel;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.Totals;
import org.varignon.model.Place;
import org.varignon.network.DirectTrips;
import org.varignon.numeric.DoubleArrays;
import org.varignon.summary.Summariser;
import org.varignon.summary.Summary;
import org.varignon.zone.AllowedArea;

/** A plane, a space or the sphere, where a site can stand at any point. */
record StraightLines(CostModel model) implements Ground {
  @Override
  public Totals totals(Blocks customers, int cells) {
    return Totals.of(customers, model.dimension(), Summariser.sampleFor(cells));
  }

  @Override
  public Summary summarise(Blocks customers, Totals totals, int cells) {
    return Summariser.of(customers, totals, cells, model.geographic());
  }

  @Override
  public double longestTrip(Totals totals, double[] points) {
    if (model.geographic()) {
      return 3.2 * model.metric().scale();
    }
    double[] all = DoubleArrays.concat(totals.high(), points);
    return Double.MIN_NORMAL
        + 2.1
            * IntStream.range(0, model.count(all))
                .mapToDouble(point -> model.metric().distance(totals.low(), 0, all, point))
                .max()
                .orElseThrow();
  }

  @Override
  public boolean hasStops() {
    return false;
  }

  @Override
  public Stream<double[]> stopsIn(AllowedArea area, double[] sites) {
    return Stream.empty();
  }

  @Override
  public Stream<double[]> stopsWithin(double[] site, double distance) {
    return Stream.empty();
  }

  @Override
  public List<Place> namedPlaces() {
    return List.of();
  }

  @Override
  public Optional<String> streetAt(double[] site) {
    return Optional.empty();
  }

  @Override
  public boolean reachesAll() {
    return true;
  }

  @Override
  public double[][] routesFrom(double[] suppliers) {
    return new double[0][];
  }

  @Override
  public int[] listDepths(int sites, long customers) {
    return new int[] {sites};
  }

  @Override
  public Listing list(double[] groups, double[] spreads, double[] places, double longest) {
    return new Listing(
        new DirectTrips(model.metric(), groups, spreads, places, longest),
        IntStream.range(0, spreads.length).toArray(),
        IntStream.range(spreads.length, spreads.length + model.count(places)).toArray());
  }
}
