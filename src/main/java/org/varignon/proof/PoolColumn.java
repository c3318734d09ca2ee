package org.varignon.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.numeric.DoubleArrays;

/**
 * A pooled place in one round. Its gain is the sum of that of its {@link ColumnHinges} in each
 * scenario.
 */
final class PoolColumn {
  /** Its gain at the last evaluation. */
  double gain;

  /** The number of sites that stand here then, with a fraction. */
  double share;

  private final Spot spot;
  private final Shared shared;
  private final List<ColumnHinges> scenarios;
  private final int[] cells;
  private double correction;

  /**
   * What all columns of a round share.
   *
   * @param from the multipliers with which the round starts
   * @param highest the largest that will be tried
   * @param offsets from those to the ones that are being tried, in the unit of length
   * @param widths how far each cell's customers spread to either side
   * @param roundings the least rounding of each cell's hinge
   * @param unit that of lengths and prices: about the most that a price falls in a round
   * @param temperature the unit of gain
   */
  record Shared(
      Multipliers from,
      double[] highest,
      double[] offsets,
      double[] widths,
      double[] roundings,
      double unit,
      double temperature) {}

  /** Lists the hinges of a place, among the cells that reach it. */
  PoolColumn(Spot spot, int[] reaching, Shared shared) {
    this.spot = spot;
    this.shared = shared;
    DualScenarios all = shared.from.cells().scenarios();
    scenarios =
        IntStream.range(0, all.count())
            .mapToObj(at -> new ColumnHinges(spot, at, all.among(reaching, at), shared))
            .toList();
    cells =
        scenarios.size() == 1
            ? scenarios.get(0).cells()
            : scenarios.stream().flatMapToInt(own -> Arrays.stream(own.cells())).toArray();
  }

  Spot spot() {
    return spot;
  }

  /** The cells that it can reach. */
  int[] cells() {
    return cells;
  }

  /** Shifts its gain so that, at the start, it is the one that the proof will find here. */
  void calibrate() {
    evaluate(shared.from.cuts());
    correction = shared.from.over(Square.at(spot.point()), spot.terms(), cells).value() - gain;
  }

  /** Sets its gain, at the shared offsets and the multipliers of these cuts. */
  void evaluate(CapacityCuts cuts) {
    gain = correction + shared.from.cells().costs().bonus(spot.terms());
    for (ColumnHinges own : scenarios) {
      gain = own.addedTo(gain, cuts);
    }
  }

  /**
   * Adds the share of each cell that its sites serve, and after those the derivative of their gain
   * by each cut's multiplier.
   */
  void addGradient(double[] covers) {
    scenarios.forEach(own -> own.addGradient(share, covers));
  }

  /**
   * Adds a multiple of the share that its sites serve of each cell that has customers within a
   * distance.
   */
  void addServed(double distance, double factor, double[] served) {
    scenarios.forEach(own -> own.addServed(distance, factor * share, served));
  }

  /**
   * What a unit of demand gains here under some multipliers, with the last prices, for each of its
   * cells.
   */
  double[] margins(Multipliers reached) {
    return DoubleArrays.joined(scenarios, own -> own.margins(reached));
  }
}
