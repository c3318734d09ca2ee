package org.varignon.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which source reads an input, and how files are cut into splits. */
class SourcesTest extends InputSuite {
  /** Forty bytes, in which the rows start at 4, 8, 12 and so on. */
  private static final String NINE_ROWS = "x,y\n1,0\n2,0\n3,0\n4,0\n5,0\n6,0\n7,0\n8,0\n9,0\n";

  private static Source source(String path, long splitBytes) {
    return Sources.open(new SheetPath(path, null), new ReadFlags().build(), DRIVER, splitBytes);
  }

  @ParameterizedTest
  @CsvSource({"40, 1, true", "39, 2, false", "20, 2, false", "19, 3, false", "10, 4, false"})
  void aFileIsCutIntoTheFewestSplitsThatFitAndEachRowIsReadOnce(
      long splitBytes, int count, boolean small) {
    Source source = source(file("my 100% file.csv", NINE_ROWS), splitBytes);
    assertThat(source.splitCount()).isEqualTo(count);
    assertThat(source.small).isEqualTo(small);
    Binder binder = Binder.of(source.head(), new ReadFlags().build());
    List<InputSplit> splits = source.splits(binder, false);
    for (int index = 0; index < count; index++) {
      assertThat(splits.get(index).index()).isEqualTo(index);
      assertThat(splits.get(index).startsFile()).isEqualTo(index == 0);
    }
    List<Double> xs = new ArrayList<>();
    new Batches(splits.iterator(), new Reading(binder, null), tally -> {})
        .forEachRemaining(
            batch -> Arrays.stream(batch.coordinates()[0], 0, batch.size()).forEach(xs::add));
    assertThat(xs).containsExactly(1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0);
  }

  @Test
  void splitsAreOfEqualLength() {
    Source source = source(file("in.csv", NINE_ROWS), 39);
    Binder binder = Binder.of(source.head(), new ReadFlags().build());
    List<Long> customers = new ArrayList<>();
    Reading reading = new Reading(binder, null);
    new Batches(source.splits(binder, false).iterator(), reading, t -> customers.add(t.customers))
        .drain();
    assertThat(customers).hasSize(2).allSatisfy(count -> assertThat(count).isBetween(4L, 5L));
  }

  @Test
  void aCompressedFileCountsFourfoldAndIsNeverCut() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(bytes)) {
      out.write(NINE_ROWS.getBytes(UTF_8));
    }
    String path = file("in.csv.gz", bytes.toByteArray());
    assertThat(source(path, 4L * bytes.size()).small).isTrue();
    assertThat(source(path, 4L * bytes.size() - 1).small).isFalse();
    assertThat(source(path, 10).splitCount()).isOne();
  }

  @Test
  void aJsonDocumentIsNeverCut() {
    assertThat(source(file("in.json", "[{\"x\":1,\"y\":2},{\"x\":3,\"y\":4}]"), 10).splitCount())
        .isOne();
  }

  @Test
  void aFolderIsAsLargeAsItsFilesTogether() {
    String first = file("in/a.csv", NINE_ROWS);
    String second = file("in/b.csv", NINE_ROWS);
    assertThat(source(folder + "/in", 80).small).isTrue();
    assertThat(source(folder + "/in", 79).small).isFalse();
    Input input = open(folder + "/in");
    assertThat(input.files())
        .containsExactly(new Path("file:" + first), new Path("file:" + second));
    assertThat(input.splitCount()).isEqualTo(2);
    assertThat(input.prefersCsv()).isTrue();
  }

  @Test
  void aFaultInTheColumnsNamesTheFirstFileAndOneInTheRowsNamesTheInput() {
    String first = file("in/a.csv", "p,q\n");
    assertRefused(() -> open(folder + "/in"), first + ": No coordinate columns");
    file("in/a.csv", "x,y\n");
    assertRefused(() -> open(folder + "/in").scan(), folder + "/in: It has no rows");
  }

  @Test
  void aScanAfterAPassReadsNothing() throws IOException {
    Input input = csv(NINE_ROWS);
    input.batches().forEachRemaining(batch -> {});
    Files.delete(folder.resolve("in.csv"));
    assertThat(input.scan().customers()).isEqualTo(9);
  }

  @Test
  void aFlagThatTheSourceWouldIgnoreIsRefused() {
    assertRefused(
        () -> csv(NINE_ROWS, flags().sheet("1")),
        "in.csv is delimited text, which has no use for --sheet. Leave that out.");
    assertRefused(
        () -> open("table:t", flags().format("orc")),
        "table:t is a table, which has no use for --format.");
    assertRefused(
        () -> open("table:t", flags().delimiter(";").sheet("1")),
        "no use for --delimiter or --sheet.");
  }
}
