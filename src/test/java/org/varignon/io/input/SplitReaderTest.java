package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOConsumer;
import org.junit.jupiter.api.Test;
import org.varignon.io.input.format.Head;
import org.varignon.io.input.format.Rows;
import org.varignon.kernel.Batch;

/** Reading splits into batches, in the first pass and in the one with ids. */
class SplitReaderTest {
  private static final Head HEAD = Head.of(List.of("x", "y", "site"), column -> List.of());
  private static final Binder BINDER = Binder.of(HEAD, new ReadFlags().build());
  private static final Reading PLAIN = new Reading(BINDER, null);
  private static final Binder WITH_SITES = BINDER.withSitesIn("site");
  private static final int BATCH_ROWS = 131_072;

  private final List<Tally> tallies = new ArrayList<>();

  /** Row i lies at (i, -i). */
  private static ListedRows diagonal(int count) {
    return new ListedRows(count, row -> List.of(row, -row));
  }

  private static ListedRows servedBy(String... sites) {
    return new ListedRows(sites.length, row -> List.of(1, 2, sites[row]));
  }

  private static InputSplit split(int index, Rows rows, Binder binder) {
    return new InputSplit(index, "in", true, () -> new InputSplit.Opened(rows, binder.bind(HEAD)));
  }

  private Batches pass(Reading reading, Rows... splits) {
    return new Batches(
        IntStream.range(0, splits.length)
            .mapToObj(index -> split(index, splits[index], reading.binder()))
            .iterator(),
        reading,
        tallies::add);
  }

  private static NumberedSplit numbered(Rows rows, Origin origin) {
    return new NumberedSplit(split(3, rows, BINDER), PLAIN, origin, InputSuite.DRIVER.conf());
  }

  @Test
  void aLongSplitComesInBatchesWhoseRowKeysRunOn() {
    Batches batches = pass(PLAIN, diagonal(0), diagonal(BATCH_ROWS + 2));
    Batch first = batches.next();
    Batch second = batches.next();
    assertThat(first.firstRow()).isEqualTo(Batch.rowKey(1, 0));
    assertThat(
            Arrays.equals(
                first.coordinates()[0], IntStream.range(0, BATCH_ROWS).asDoubleStream().toArray()))
        .isTrue();
    assertThat(first.segments()).isNull();
    assertThat(second.firstRow()).isEqualTo(Batch.rowKey(1, BATCH_ROWS));
    assertThat(second.size()).isEqualTo(2);
    assertThat(second.coordinates()[1]).startsWith(-BATCH_ROWS, -BATCH_ROWS - 1);
    assertThat(second.weights()).startsWith(1, 1);
    assertThatThrownBy(batches::next).isInstanceOf(NoSuchElementException.class);
    assertThat(tallies).map(tally -> tally.customers).containsExactly(0L, BATCH_ROWS + 2L);
  }

  @Test
  void aBatchOfManyDimensionsHoldsAMillionValues() {
    List<String> names = IntStream.range(0, 64).mapToObj(axis -> "c" + axis).toList();
    Head head = Head.of(names, column -> List.of());
    Binder binder = Binder.of(head, InputSuite.flags().coordCols(names).build());
    Rows rows = new ListedRows(20_000, row -> Collections.nCopies(64, 1));
    InputSplit split =
        new InputSplit(0, "in", true, () -> new InputSplit.Opened(rows, binder.bind(head)));
    Batches batches =
        new Batches(List.of(split).iterator(), new Reading(binder, null), tallies::add);
    assertThat(batches.next().size()).isEqualTo((1 << 20) / 64);
  }

  @Test
  void aShortSplitTakesLittleMemory() {
    assertThat(pass(PLAIN, diagonal(3)).next().weights().length).isLessThanOrEqualTo(1024);
    assertThat(pass(PLAIN, diagonal(1025)).next().weights().length).isLessThanOrEqualTo(4096);
  }

  @Test
  void rowsAreClosedOnceWhetherOrNotTheyAreReadToTheEnd() {
    ListedRows drained = diagonal(2);
    pass(PLAIN, drained).drain();
    ListedRows abandoned = diagonal(2);
    Batches batches = pass(PLAIN, abandoned);
    batches.next();
    batches.close();
    batches.close();
    assertThat(List.of(drained.timesClosed, abandoned.timesClosed)).containsExactly(1, 1);
  }

  private static ListedRows failing(IOException failure) {
    return new ListedRows(
        1,
        row -> {
          throw new UncheckedIOException(failure);
        });
  }

  @Test
  void aDamagedSplitIsNotedAndTheNextIsRead() {
    ListedRows damaged = failing(new EOFException());
    pass(PLAIN, damaged, diagonal(2)).drain();
    assertThat(tallies.get(0).failure).startsWith("in: It is damaged");
    assertThat(tallies.get(1).customers).isEqualTo(2);
    assertThat(damaged.timesClosed).isOne();
  }

  @Test
  void aFailureOfTheMachineEndsThePassAndClosesTheFile() {
    ListedRows rows = failing(new IOException("Connection reset"));
    assertThatThrownBy(pass(PLAIN, rows)::drain).hasMessage("Cannot read in: Connection reset");
    assertThat(rows.timesClosed).isOne();
    assertThat(tallies).isEmpty();
  }

  @Test
  void sitesAreCollectedInOnePassAndNumberedInTheNext() {
    pass(new Reading(WITH_SITES, null), servedBy("b", "", "a", "b")).drain();
    assertThat(tallies.get(0).siteNames).containsExactly("b", "a");
    assertThat(tallies.get(0).firstBadRows)
        .map(BadRow::describe)
        .containsExactly("in, line 2: column 'site': the value is missing");
    Reading known = new Reading(WITH_SITES, SiteNumbers.of(List.of("none", "a", "b")));
    assertThat(pass(known, servedBy("b", "a")).next().segments()).startsWith(2, 1);
    pass(known, servedBy("c")).drain();
    assertThat(tallies.get(1).failure).startsWith("in: It changed during the run.");
  }

  @Test
  void aColumnMayNameAHundredThousandSitesAndNoMore() {
    ListedRows rows = new ListedRows(100_005, row -> List.of(1, 2, row));
    pass(new Reading(WITH_SITES, null), rows).drain();
    assertThat(tallies.get(0).failure).contains("has over 100,000 names");
    assertThat(rows.line()).isEqualTo(100_001);
  }

  private static ListedRows secondOfThreeIsBad() {
    return new ListedRows(3, row -> List.of(row == 1 ? "?" : row, 7));
  }

  @Test
  void rowAndLineNumbersRunOnFromEarlierSplits() throws IOException {
    Origin origin = new Origin(100, 20, 2);
    List<BatchWithIds> read = new ArrayList<>();
    ListedRows rows = secondOfThreeIsBad();
    NumberedSplit split = numbered(rows, origin);
    split.forEachBatch(read::add);
    assertThat(read.get(0).integerIds()).startsWith(101, 103);
    assertThat(rows.timesClosed).isOne();
    assertThat(split.index()).isEqualTo(3);
    assertThat(split.customers()).isEqualTo(2);
    List<BadRow> bad = new ArrayList<>();
    numbered(secondOfThreeIsBad(), origin).forEachBadRow(bad::add);
    assertThat(bad)
        .containsExactly(new BadRow("in", 22, "column 'x' has '?': it is not a number", "?,7"));
  }

  @Test
  void aFailureToWriteABadRowIsNotBlamedOnTheInput() {
    IOConsumer<BadRow> full =
        row -> {
          throw new FileNotFoundException("Disk gone");
        };
    assertThatThrownBy(
            () -> numbered(secondOfThreeIsBad(), new Origin(0, 0, 2)).forEachBadRow(full))
        .hasMessage("Cannot write the rejected rows: Disk gone");
  }
}
