package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.setting.Command;
import org.varignon.setting.Options;
import org.varignon.setting.PlanningSettings;

/** Writes small files, and reads them on the driver. Any use of Spark fails the test. */
public abstract class InputSuite {
  protected static final Cluster DRIVER =
      new Cluster(
          new Configuration(),
          () -> {
            throw new AssertionError("A small input started Spark");
          },
          0);

  @TempDir protected Path folder;

  /** A customer as it was read. */
  protected record Customer(String id, double first, double second, double weight) {}

  protected String file(String name, String text) {
    return file(name, text.getBytes(StandardCharsets.UTF_8));
  }

  protected String file(String name, byte[] bytes) {
    try {
      Path path = folder.resolve(name);
      Files.createDirectories(path.getParent());
      return Files.write(path, bytes).toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected static ReadFlags flags() {
    return new ReadFlags();
  }

  protected static Input open(String path) {
    return open(path, flags());
  }

  protected static Input open(String path, ReadFlags flags) {
    return Input.open(path, flags.build(), DRIVER);
  }

  protected Input csv(String text) {
    return csv(text, flags());
  }

  protected Input csv(String text, ReadFlags flags) {
    return open(file("in.csv", text), flags);
  }

  protected static List<Customer> customers(Input input) {
    return inOrder(
        input,
        (split, customers) -> split.forEachBatch(read -> add(read, input.layout(), customers)));
  }

  private interface Collector<T> {
    void collect(NumberedSplit split, List<T> into) throws IOException;
  }

  /** What is collected from each split, in their order, whichever thread reads them. */
  private static <T> List<T> inOrder(Input input, Collector<T> collector) {
    Map<Integer, List<T>> bySplit = Collections.synchronizedMap(new TreeMap<>());
    try {
      input.forEachSplit(
          split ->
              collector.collect(
                  split, bySplit.computeIfAbsent(split.index(), index -> new ArrayList<>())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bySplit.values().stream().flatMap(List::stream).toList();
  }

  private static void add(BatchWithIds read, Layout layout, List<Customer> into) {
    for (int i = 0; i < read.batch().size(); i++) {
      String id = layout.integerIds() ? Long.toString(read.integerIds()[i]) : read.textIds()[i];
      double[][] place = read.batch().coordinates();
      into.add(new Customer(id, place[0][i], place[1][i], read.batch().weights()[i]));
    }
  }

  /** The rows that an input leaves out. */
  protected static List<BadRow> badRows(Input input) {
    return inOrder(input, (split, rows) -> split.forEachBadRow(rows::add));
  }

  protected static List<Double> weights(Input input) {
    return customers(input).stream().map(Customer::weight).toList();
  }

  protected static void assertRefused(ThrowingCallable reading, String... phrases) {
    assertThatThrownBy(reading)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(phrases);
  }

  /** The sites in a file that is given with --existing. */
  static List<Place> sites(String path, Input customers) {
    return new SideInputs(
            Options.of(Command.SOLVE).orElse(PlanningSettings.EXISTING, path), customers)
        .places(PlanningSettings.EXISTING);
  }
}
