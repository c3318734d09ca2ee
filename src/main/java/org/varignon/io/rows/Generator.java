package org.varignon.io.rows;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.hadoop.fs.Path;
import org.varignon.io.input.Cluster;
import org.varignon.model.InvalidInputException;

/**
 * Synthetic customers. Each batch of rows has a seed of its own, so the rows do not depend on how
 * the work is shared out.
 *
 * @param geographic whether places are degrees in a box the size of the United States, and not x
 *     and y on a square
 */
public record Generator(long customers, Shape shape, boolean geographic, long seed)
    implements Serializable {
  private static final int BATCH_ROWS = 125_000;
  private static final int FILE_ROWS = 8 * BATCH_ROWS;
  private static final int MAX_DRIVER_ROWS = 500_000;
  private static final long MAX_CUSTOMERS = 100_000_000_000L;
  private static final double SIDE = 1000;
  private static final double SOUTH = 25;
  private static final double NORTH = 49;
  private static final double WEST = -125;
  private static final double EAST = -67;

  /** Below 2, a Pareto distribution has no variance. */
  private static final double TAIL_INDEX = 1.2;

  /** The most that a heavy-tailed weight may be, as a share of the expected total. */
  private static final double HEAVIEST_SHARE = 1e-3;

  /** How customers are spread. */
  public enum Shape {
    /** Evenly, each with a weight of 1. */
    UNIFORM,
    /** In towns of very different sizes, with varied weights. */
    TOWNS,
    /** In many small towns, of which the largest is dense enough to fill several sites. */
    TIGHT_TOWNS,
    /** In the same towns as {@link #TOWNS}, with a few customers that outweigh thousands. */
    HEAVY_TAILED
  }

  /** Checks the number of customers. */
  public Generator {
    if (customers < 1 || customers > MAX_CUSTOMERS) {
      throw new InvalidInputException(
          "-n is " + customers + ". Give a number from 1 to 100,000,000,000.");
    }
  }

  /** Writes one CSV file. */
  public void writeCsv(Path file, Cluster cluster) throws IOException {
    List<String> header = batch(0, 0).stream().map(Column::name).toList();
    PartFiles.csv(
        file, header, fileCount(), cluster.conf(), files -> writeParts(files, true, cluster));
  }

  /** Writes Parquet files into a folder. */
  public void writeParquet(Path folder, Cluster cluster) throws IOException {
    PartFiles.parquet(folder, cluster.conf(), files -> writeParts(files, false, cluster));
  }

  private int fileCount() {
    return (int) ((customers + FILE_ROWS - 1) / FILE_ROWS);
  }

  private void writeParts(PartFiles files, boolean csv, Cluster cluster) throws IOException {
    Cluster.FileTask task =
        (number, conf) ->
            files.write(
                number,
                conf,
                out -> writePart(number, csv ? new CsvSink(out) : new ParquetSink(out)));
    if (customers <= MAX_DRIVER_ROWS) {
      task.run(0, cluster.conf());
    } else {
      cluster.run(fileCount(), task);
    }
  }

  private void writePart(int number, RowSink sink) throws IOException {
    try (sink) {
      long end = Math.min(customers, (number + 1L) * FILE_ROWS);
      for (long first = (long) number * FILE_ROWS; first < end; first += BATCH_ROWS) {
        int size = (int) Math.min(BATCH_ROWS, end - first);
        sink.write(batch(first, size), size);
      }
    }
  }

  private List<Column> batch(long first, int size) {
    SplittableRandom root = new SplittableRandom(seed);
    Towns towns = shape == Shape.TIGHT_TOWNS ? Towns.tight(root) : Towns.usual(root);
    double side = shape == Shape.TIGHT_TOWNS ? Towns.TIGHT_SIDE : SIDE;
    SplittableRandom random = new SplittableRandom(root.nextLong() + first).split();
    long[] ids = new long[size];
    double[][] places = new double[2][size];
    double[] weights = new double[size];
    double[] unit = new double[2];
    for (int i = 0; i < size; i++) {
      if (shape != Shape.UNIFORM) {
        towns.draw(random, unit);
      } else {
        unit[0] = random.nextDouble();
        unit[1] = random.nextDouble();
      }
      ids[i] = first + i + 1;
      places[0][i] = rounded(geographic ? SOUTH + (NORTH - SOUTH) * unit[1] : side * unit[0]);
      places[1][i] = rounded(geographic ? WEST + (EAST - WEST) * unit[0] : side * unit[1]);
      weights[i] = drawWeight(random);
    }
    return List.of(
        new Column.Longs("id", ids),
        new Column.Doubles(geographic ? "lat" : "x", places[0]),
        new Column.Doubles(geographic ? "lon" : "y", places[1]),
        new Column.Doubles("weight", weights));
  }

  private double drawWeight(SplittableRandom random) {
    return switch (shape) {
      case UNIFORM -> 1;
      case TOWNS -> Math.ceil(10 * StrictMath.exp(random.nextGaussian()));
      case TIGHT_TOWNS -> rounded(StrictMath.exp(random.nextGaussian()));
      case HEAVY_TAILED -> Math.floor(10 * drawPareto(random));
    };
  }

  /**
   * Draws a Pareto number of at least 1. It is capped, so that one customer alone does not overfill
   * a site. The cap is at least 100, so that few customers have a tail too.
   */
  private double drawPareto(SplittableRandom random) {
    double expectedTotal = customers * TAIL_INDEX / (TAIL_INDEX - 1);
    double cap = Math.max(100, HEAVIEST_SHARE * expectedTotal);
    return Math.min(cap, StrictMath.pow(1 - random.nextDouble(), -1 / TAIL_INDEX));
  }

  /** Six decimals, as a geocoder gives. */
  private static double rounded(double value) {
    return Math.rint(value * 1e6) / 1e6;
  }
}
