package org.varignon.geometry;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** A rule from formulas in x and y, which counts how often it is asked. */
final class ScoreRule implements Rule {
  private final DoubleBinaryOperator[] formulas;

  /** Whether a label that one other beats at all samples drops out. Sound for straight borders. */
  boolean prunes = true;

  boolean islands;
  double relativeSize;
  int placesScored;
  Patch lastPatch;

  ScoreRule(DoubleBinaryOperator... formulas) {
    this.formulas = formulas;
  }

  /** Label 0 where a formula is positive, and label 1 where it is negative. */
  static ScoreRule bySign(DoubleBinaryOperator formula) {
    return new ScoreRule((x, y) -> 0, formula);
  }

  /** The squared distance to a site. */
  static DoubleBinaryOperator site(double siteX, double siteY) {
    return (x, y) -> (x - siteX) * (x - siteX) + (y - siteY) * (y - siteY);
  }

  /** A lattice on which u is x and v is y. */
  Lattice lattice() {
    return new Lattice(new Frame(0, 0, Lattice.SIZE, Lattice.SIZE, false), this);
  }

  /** A side of the square from 0 to 64. */
  Side scan(boolean vertical, int at) {
    Lattice lattice = lattice();
    int[] labels = IntStream.range(0, labelCount()).toArray();
    int first = vertical ? lattice.winner(at, 0, labels) : lattice.winner(0, at, labels);
    int last = vertical ? lattice.winner(at, 64, labels) : lattice.winner(64, at, labels);
    return Side.scan(lattice, vertical, at, 0, 64, first, last, labels);
  }

  /** The square from 0 to 64. */
  Cell cell() {
    return new Cell(scan(false, 0), scan(true, 64), scan(false, 64), scan(true, 0));
  }

  @Override
  public int labelCount() {
    return formulas.length;
  }

  @Override
  public boolean hasIslands() {
    return islands;
  }

  @Override
  public double[] scores(double[] place, int[] labels) {
    placesScored++;
    return Arrays.stream(labels).mapToDouble(label -> score(label, place)).toArray();
  }

  private double score(int label, double[] place) {
    return formulas[label].applyAsDouble(place[0], place[1]);
  }

  @Override
  public Contenders contenders(Patch patch, int[] labels) {
    lastPatch = patch;
    return new Contenders(
        Arrays.stream(labels)
            .filter(
                label ->
                    !prunes || Arrays.stream(labels).noneMatch(other -> beats(other, label, patch)))
            .toArray(),
        relativeSize);
  }

  private boolean beats(int label, int other, Patch patch) {
    return Arrays.stream(patch.places())
        .allMatch(place -> score(label, place) < score(other, place));
  }
}
