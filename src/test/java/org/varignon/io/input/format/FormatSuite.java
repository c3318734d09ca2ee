package org.varignon.io.input.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.varignon.io.input.InputSuite;

/** Opens small files as tables, without choosing columns. */
abstract class FormatSuite extends InputSuite {
  static final Predicate<Head> HAS_X = head -> head.names().contains("x");
  static final Configuration CONF = new Configuration();

  static FileRange range(String path, long start, long end) {
    return new FileRange(new Path(path), start, end, length(path), CONF);
  }

  static FileRange whole(String path) {
    return range(path, 0, length(path));
  }

  static long length(String path) {
    return new File(path).length();
  }

  Table table(Format format, String text) throws IOException {
    return format.open(whole(file("in", text)), Dialect.AUTOMATIC, HAS_X);
  }

  /** Something of each row, with all columns read. */
  static <T> List<T> each(Table table, Function<Rows, T> view) throws IOException {
    List<T> views = new ArrayList<>();
    Set<Integer> all =
        IntStream.range(0, table.head().names().size()).boxed().collect(Collectors.toSet());
    try (Rows rows = table.rows(all)) {
      while (rows.next()) {
        views.add(view.apply(rows));
      }
    }
    return views;
  }

  /** Each row's fault, or else its cells joined by bars. */
  static List<String> rowsOf(Table table) throws IOException {
    return each(table, row -> row.fault() == null ? String.join("|", row.cells()) : row.fault());
  }

  static byte[] gzip(String text) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text.getBytes(UTF_8));
    }
    return packed.toByteArray();
  }
}
