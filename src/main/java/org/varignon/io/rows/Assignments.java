package org.varignon.io.rows;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.varignon.io.input.BatchWithIds;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.io.input.NumberedSplit;
import org.varignon.io.input.cell.Numbers;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Membership;

/** Reads the customers again, and writes each with its site and its distance from it. */
public final class Assignments {
  /** It marks a kept column that has the name of another, or only a number. */
  private static final String KEPT_PREFIX = "input_";

  private final Input input;
  private final RowMaker maker;

  /**
   * Prepares to write.
   *
   * @param siteNames the names of the assignment's sites, in its order
   * @param membership whether to add each customer's probability and uncertainty
   * @param servesAll if false, the site and the distance may be empty
   */
  public Assignments(
      Input input,
      Assignment assignment,
      List<String> siteNames,
      boolean membership,
      boolean servesAll) {
    this.input = input;
    maker =
        new RowMaker(
            input.layout(),
            assignment,
            List.copyOf(siteNames),
            membership,
            input.isSnapped(),
            servesAll,
            input.todaysSites(),
            input.keptNames());
  }

  /** Writes one CSV file in input order. */
  public void writeCsv(Path file) throws IOException {
    RowMaker shared = maker;
    PartFiles.csv(
        file,
        maker.header(),
        input.splitCount(),
        input.cluster().conf(),
        files ->
            input.forEachSplit(
                split ->
                    files.write(
                        split.index(),
                        split.conf(),
                        out -> shared.write(split, new CsvSink(out)))));
  }

  /** Writes a folder of Parquet files, whose names are in input order. */
  public void writeParquet(Path folder) throws IOException {
    RowMaker shared = maker;
    PartFiles.parquet(
        folder,
        input.cluster().conf(),
        files ->
            input.forEachSplit(
                split -> {
                  if (split.customers() > 0) {
                    files.write(
                        split.index(),
                        split.conf(),
                        out -> shared.write(split, new ParquetSink(out)));
                  }
                }));
  }

  /** Makes the output rows. It is all that a task needs, and so all that is sent to one. */
  private record RowMaker(
      Layout layout,
      Assignment assignment,
      List<String> siteNames,
      boolean membership,
      boolean snapped,
      boolean servesAll,
      List<String> todaysSites,
      List<String> keptNames)
      implements Serializable {
    List<String> header() {
      List<String> names = new ArrayList<>(List.of("id"));
      names.addAll(layout.coordinateNames());
      names.addAll(List.of("weight", "site", "distance"));
      if (membership) {
        names.addAll(List.of("probability", "uncertainty"));
      }
      if (snapped) {
        names.add("snap_distance");
      }
      if (!todaysSites.isEmpty()) {
        names.add("previous_site");
      }
      for (String kept : keptNames) {
        String name = Numbers.isNumber(kept) ? KEPT_PREFIX + kept : kept;
        while (names.stream().anyMatch(name::equalsIgnoreCase)) {
          name = KEPT_PREFIX + name;
        }
        names.add(name);
      }
      return names;
    }

    void write(NumberedSplit split, RowSink sink) throws IOException {
      try (sink) {
        split.forEachBatch(read -> sink.write(columns(read), read.batch().size()));
      }
    }

    private List<Column> columns(BatchWithIds read) {
      Batch batch = read.batch();
      int[] sites = new int[batch.size()];
      double[] distances = new double[batch.size()];
      assignment.assign(batch, sites, distances);
      List<Column> columns = new ArrayList<>();
      columns.add(
          layout.integerIds()
              ? new Column.Longs("id", read.integerIds())
              : new Column.Texts("id", read.textIds()));
      for (int axis = 0; axis < layout.dimension(); axis++) {
        columns.add(
            new Column.Doubles(layout.coordinateNames().get(axis), batch.coordinates()[axis]));
      }
      columns.add(new Column.Doubles("weight", batch.weights()));
      columns.addAll(trips(sites, distances));
      if (membership) {
        columns.addAll(memberships(batch, sites));
      }
      if (snapped) {
        columns.add(new Column.Doubles("snap_distance", read.snaps()));
      }
      if (!todaysSites.isEmpty()) {
        columns.add(
            someOf(
                "previous_site",
                todaysSites,
                Objects.requireNonNull(batch.segments()),
                batch.size()));
      }
      List<String> names = header();
      for (String[] cells : read.kept()) {
        BitSet filled = those(batch.size(), row -> !cells[row].isEmpty());
        columns.add(
            new Column.Sparse(
                new Column.Texts(
                    names.get(columns.size()),
                    filled.stream().mapToObj(row -> cells[row]).toArray(String[]::new)),
                filled));
      }
      return columns;
    }

    /** A column of sites, which is empty where the number is negative. */
    private static Column.Sparse someOf(String name, List<String> names, int[] sites, int size) {
      BitSet present = those(size, row -> sites[row] >= 0);
      return new Column.Sparse(
          new Column.Choices(name, names, present.stream().map(row -> sites[row]).toArray()),
          present);
    }

    private static BitSet those(int size, IntPredicate test) {
      BitSet rows = new BitSet(size);
      IntStream.range(0, size).filter(test).forEach(rows::set);
      return rows;
    }

    private List<Column> trips(int[] sites, double[] distances) {
      if (servesAll) {
        return List.of(
            new Column.Choices("site", siteNames, sites),
            new Column.Doubles("distance", distances));
      }
      Column.Sparse site = someOf("site", siteNames, sites, sites.length);
      BitSet served = site.present();
      return List.of(
          site,
          new Column.Sparse(
              new Column.Doubles(
                  "distance", served.stream().mapToDouble(row -> distances[row]).toArray()),
              served));
    }

    private List<Column> memberships(Batch batch, int[] sites) {
      double[] probabilities = new double[batch.size()];
      double[] uncertainties = new double[batch.size()];
      double[] place = new double[layout.dimension()];
      double[] distances = new double[assignment.siteCount()];
      for (int i = 0; i < batch.size(); i++) {
        for (int axis = 0; axis < place.length; axis++) {
          place[axis] = batch.coordinates()[axis][i];
        }
        assignment.distances(place, distances);
        Membership measures = Membership.of(distances, sites[i]);
        probabilities[i] = measures.probability();
        uncertainties[i] = measures.uncertainty();
      }
      return List.of(
          new Column.Doubles("probability", probabilities),
          new Column.Doubles("uncertainty", uncertainties));
    }
  }
}
