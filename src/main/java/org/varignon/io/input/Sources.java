package org.varignon.io.input;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.varignon.io.input.format.Format;

/** Chooses the source that reads an input, and refuses the reading flags that it would ignore. */
final class Sources {
  private Sources() {}

  static Source open(SheetPath name, ReadOptions options, Cluster cluster, long splitBytes) {
    String path = name.path();
    if (path.startsWith(SqlSource.TABLE_PREFIX)) {
      Format.refuse(fileFlags(options), path + " is a table");
      return Failures.naming(path, () -> SqlSource.table(path, cluster));
    }
    List<InputFile> files = Failures.naming(path, () -> Listing.of(path, cluster.conf()));
    InputFile first = files.get(0);
    Format format =
        Failures.naming(
            first.label(),
            () -> name.checked(Format.of(first.whole(cluster.conf()), options.dialect())));
    Format.refuse(format.idleFlags(options.dialect()), path + " is " + format.description());
    return format == Format.ORC
        ? Failures.naming(path, () -> SqlSource.orc(path, files, cluster))
        : new FileSource(path, files, format, options, cluster, splitBytes);
  }

  static Source ofDataFrame(String name, Dataset<Row> rows, ReadOptions options, Cluster cluster) {
    Format.refuse(fileFlags(options), "The input is a DataFrame");
    return SqlSource.ofDataFrame(name, rows, cluster);
  }

  private static List<String> fileFlags(ReadOptions options) {
    return options.dialect().format() == null
        ? Format.ORC.idleFlags(options.dialect())
        : List.of("--format");
  }
}
