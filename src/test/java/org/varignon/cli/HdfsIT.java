package org.varignon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every kind of path on a real HDFS: Hadoop's minicluster, on loopback. */
@Tag("ci")
class HdfsIT {
  @TempDir static java.nio.file.Path local;
  private static MiniDFSCluster cluster;
  private static FileSystem hdfs;

  @BeforeAll
  static void startHdfs() throws IOException {
    cluster =
        new MiniDFSCluster.Builder(new Configuration(), local.resolve("hdfs").toFile()).build();
    hdfs = cluster.getFileSystem();
  }

  @AfterAll
  static void stopHdfs() {
    cluster.shutdown();
  }

  @Test
  void aPlanOnHdfsEqualsTheLocalOneAndStartsItsOwnReplacement() throws IOException {
    hdfs.copyFromLocalFile(new Path(Cli.CUSTOMERS), path("csv/in.csv"));
    hdfs.copyFromLocalFile(new Path("conf/nightly.conf"), path("csv/night.conf"));
    String line = "solve ? -k 3 --effort quick -o ?";
    Cli.run(line, Cli.CUSTOMERS, local.resolve("plan")).succeeds();
    Cli.run(line, path("csv/in.csv"), path("csv/plan")).succeeds();
    for (String name : List.of("sites.csv", "assignments.csv")) {
      assertThat(read("csv/plan/" + name))
          .isEqualTo(Files.readString(local.resolve("plan/" + name)));
    }

    Cli.run(line, path("csv/in.csv"), path("csv/plan")).fails(2, "already exists");
    Cli.run(line + " --overwrite", path("csv/plan/assignments.csv"), path("csv/plan"))
        .fails(2, "holds the input");
    Cli.run(
            line + " --overwrite --start ? --checkpoint ? --config ?",
            path("csv/in.csv"),
            path("csv/plan"),
            path("csv/plan/sites.csv"),
            path("csv/saved"),
            path("csv/night.conf"))
        .succeeds();
    assertThat(read("csv/plan/summary.json")).contains("\"saving\"");
    assertThat(names("csv")).containsExactly("in.csv", "night.conf", "plan", "saved");
    assertThat(names("csv/plan")).contains("_SUCCESS", "report.html");
  }

  @Test
  void sparkReadsAndWritesParquetOnHdfs() throws IOException {
    Cli.run("generate -n 5000 -o ?", path("parquet/in")).succeeds();
    Cli.run("solve ? -k 2 --partitions 2 --no-bound -o ?", path("parquet/in"), path("parquet/plan"))
        .succeeds();
    Cli check =
        Cli.run(
            "evaluate ? --sites ? --no-bound --no-report -o ?",
            path("parquet/plan/assignments"),
            path("parquet/plan/sites.csv"),
            path("parquet/check"));
    assertThat(check.succeeds().out()).contains("5,000 customers");
  }

  private static Path path(String name) {
    return hdfs.makeQualified(new Path("/" + name));
  }

  private static String read(String name) throws IOException {
    try (InputStream in = hdfs.open(path(name))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static List<String> names(String folder) throws IOException {
    return Arrays.stream(hdfs.listStatus(path(folder))).map(f -> f.getPath().getName()).toList();
  }
}
