package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.testing.Run;
import org.varignon.testing.Submit;

/** Tables of real catalogs. Those of Delta and Iceberg have 100 rows, of which 50 were deleted. */
@Tag("ci")
class TablesIT {
  private static final String ROWS =
      "SELECT id, id x, id % 7 y, IF(id < 50, 'New York', '10:30') city FROM range(0, 100, 1, 1)";

  @TempDir static Path folder;

  @BeforeAll
  static void writeAndDelete() throws Exception {
    try (Run run =
        submit()
            .mainClass(SqlScript.class)
            .start(
                "CREATE TABLE " + delta() + " USING delta PARTITIONED BY (city) AS " + ROWS,
                "DELETE FROM " + delta() + " WHERE id % 2 = 0",
                "CREATE TABLE lake.db.orders USING iceberg AS " + ROWS,
                "DELETE FROM lake.db.orders WHERE id % 2 = 0")) {
      run.succeeds();
    }
  }

  private static String delta() {
    return "delta.`" + folder + "/delta`";
  }

  private static Submit submit() throws Exception {
    return Submit.onSpark35(folder)
        .library(Submit.jarsOf("lakes", folder))
        .conf("spark.master", "local[2]")
        .conf("spark.kryo.registrationRequired", "false")
        .conf("spark.databricks.delta.snapshotPartitions", "1")
        .conf("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension")
        .conf("spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog")
        .conf("spark.sql.catalog.lake", "org.apache.iceberg.spark.SparkCatalog")
        .conf("spark.sql.catalog.lake.type", "hadoop")
        .conf("spark.sql.catalog.lake.warehouse", folder + "/iceberg");
  }

  @Test
  void aDeltaTableGivesItsLiveRowsWithBlanksAndColonsInItsPartitions() throws Exception {
    assertLiveRows(delta(), "delta-plan");
  }

  @Test
  void anIcebergTableGivesItsLiveRows() throws Exception {
    assertLiveRows("lake.db.orders", "iceberg-plan");
  }

  private static void assertLiveRows(String table, String plan) throws Exception {
    try (Run run =
        submit().start("solve", "table:" + table, "-k", "2", "--no-report", "-o", plan)) {
      assertThat(run.succeeds().stderr()).contains("application id is local-");
    }
    assertThat(Cli.summary(folder.resolve(plan)).get("customers").asInt()).isEqualTo(50);
  }

  @Test
  void aTableKeepsItsScanWhenAnExecutorArrivesLate() throws Exception {
    Submit submit =
        Submit.onSpark35(folder)
            .conf("spark.master", "local-cluster[2,2,1024]")
            .conf("spark.cores.max", "4")
            .mainClass(LateExecutor.class);
    try (Run run = submit.start(folder + "/late-plan")) {
      assertThat(run.succeeds().stdout()).contains("before: 2", "after: 4", "ids: 4000");
    }
  }

  @Test
  void aTableIsFoundInTheHiveMetastoreThatSparkIsSetUpFor() throws Exception {
    Path conf = Files.createDirectory(folder.resolve("hive-conf"));
    // Without an address, the metastore is a Derby database in the working folder.
    Files.writeString(conf.resolve("hive-site.xml"), "<configuration/>");
    try (Run run =
        withHive(conf)
            .conf("spark.sql.catalogImplementation", "hive")
            .mainClass(SqlScript.class)
            .start("CREATE TABLE listed USING parquet AS " + ROWS)) {
      run.succeeds();
    }
    try (Run run =
        withHive(conf)
            .start("solve", "table:listed", "-k", "2", "--no-report", "-o", "hive-plan")) {
      // Spark warns of the setting spark.local.dir as it starts.
      assertThat(run.succeeds().stderr()).contains("WARN SparkConf");
    }
    assertThat(Cli.summary(folder.resolve("hive-plan")).get("customers").asInt()).isEqualTo(100);
  }

  private static Submit withHive(Path conf) throws Exception {
    return Submit.onSpark35(folder)
        .library(Submit.jarsOf("hive", folder))
        .settingsIn(conf)
        .conf("spark.master", "local[2]");
  }

  @ParameterizedTest
  @CsvSource({
    "delta/city=New York, Delta",
    "delta/*/*.parquet, Delta",
    "iceberg/db/orders/data, Iceberg"
  })
  void theirFilesAreRefused(String part, String kind) {
    Cli.run("solve ? -k 2 -o ?", folder + "/" + part, folder.resolve("no"))
        .fails(2, kind, "table:NAME");
  }
}
