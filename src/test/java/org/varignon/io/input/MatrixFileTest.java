package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.format.Dialect;
import org.varignon.network.CostMatrix;
import org.varignon.testing.PlainSparkSuite;

class MatrixFileTest extends PlainSparkSuite {
  @TempDir Path folder;

  private static CostMatrix read(String path, long fewBytes, long driverBytes) {
    Cluster cluster = new Cluster(new Configuration(), () -> spark, driverBytes);
    Source none = new MemoryTable(List.of(), 0, (row, column) -> 0).asSource("none");
    return new MatrixFile(List.of(), null, null, MatrixDirection.UNKNOWN)
        .read(
            path,
            new SideFile.Context(none, Dialect.AUTOMATIC, cluster, new Remarks()),
            fewBytes,
            1000);
  }

  private String pairs(String last) throws IOException {
    String rows =
        IntStream.range(0, 600)
            .mapToObj(i -> "c" + i / 6 + ",s" + i % 6 + "," + i * 0.25 + "\n")
            .collect(Collectors.joining());
    return Files.writeString(folder.resolve("pairs.csv"), "customer,site,cost\n" + rows + last)
        .toString();
  }

  @Test
  void theDriverItsThreadsAndTheExecutorsReadOneMatrix() throws IOException {
    String file = pairs("");
    CostMatrix whole = read(file, Long.MAX_VALUE, 0);
    assertThat(whole.cost(100 + 5, 7)).isEqualTo((7 * 6 + 5) * 0.25);
    assertThat(whole.isComplete()).isTrue();
    Dataset<Row> rows = spark.read().option("header", true).option("inferSchema", true).csv(file);
    rows.write().parquet(folder + "/parquet");
    rows.write().orc(folder + "/orc");
    rows.createOrReplaceTempView("pairs");
    assertThat(
            List.of(
                read(file, 0, Long.MAX_VALUE),
                read(file, 0, 0),
                read(folder + "/parquet", 0, 0),
                read(folder + "/orc", 0, 0),
                read("table:pairs", 0, 0)))
        .allMatch(matrix -> matrix.checksum() == whole.checksum());
  }

  @Test
  void theReadingFlagsServeALargeMatrixThatNeedsThem() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("flagged.csv"),
            "site\tcustomer\tcost\n\u0414\ta\t1,250\n",
            Charset.forName("windows-1251"));
    Dialect flags = new Dialect(null, null, DecimalMark.COMMA, "windows-1251", null, false);
    Source none = new MemoryTable(List.of(), 0, (row, column) -> 0).asSource("none");
    SideFile.Context context =
        new SideFile.Context(
            none, flags, new Cluster(new Configuration(), () -> spark, 0), new Remarks());
    CostMatrix matrix =
        new MatrixFile(List.of(), null, null, MatrixDirection.UNKNOWN)
            .read(file.toString(), context, 0, 1000);
    assertThat(matrix.siteNames()).containsExactly("\u0414");
    assertThat(matrix.cost(1, 0)).isEqualTo(1.25);
  }

  @Test
  void aFaultInALateSplitIsNamedWithItsLine() throws IOException {
    String negative = pairs("c7,s9,-2\n");
    assertThatThrownBy(() -> read(negative, 0, 0))
        .hasMessageContaining("line 602")
        .hasMessageContaining("negative");
    String repeated = pairs("c0,s1,2\n");
    assertThatThrownBy(() -> read(repeated, 0, 0))
        .hasMessageContaining("'s1' to customer 'c0' more than once");
  }
}
