package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders as Spark and the table formats write them. */
class LakeFilesTest extends InputSuite {
  private static final List<String> IDS =
      List.of(
          "5\" pipe", "say \"hi\"", "6\"", "\"", "a,b", "C:\\dir", "5\", steel", "x\\\"y", "plain");

  private static SparkSession spark;

  @BeforeAll
  static void startSpark(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .getOrCreate();
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  private static Dataset<Row> orders() {
    return spark.createDataFrame(
        IDS.stream().map(id -> RowFactory.create(id, 1.5, 2.5, id.length() + 0.125)).toList(),
        StructType.fromDDL("id string, x double, y double, demand double"));
  }

  private static void assertOrders(Input input) {
    assertThat(customers(input))
        .containsExactlyInAnyOrderElementsOf(
            IDS.stream().map(id -> new Customer(id, 1.5, 2.5, id.length() + 0.125)).toList());
  }

  @ParameterizedTest
  @CsvSource({"csv, none", "csv, bzip2", "csv, snappy", "json, bzip2", "json, snappy"})
  void textIsReadWithSparksEscapesAndCompressions(String format, String compression) {
    orders()
        .write()
        .format(format)
        .option("header", true)
        .option("compression", compression)
        .save(folder + "/t");
    assertOrders(open(folder + "/t"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bzip2", "snappy"})
  void aCompressedFileThatIsCutShortIsRefused(String compression) throws IOException {
    spark
        .range(0, 60_000, 1, 1)
        .selectExpr("id x", "id y")
        .write()
        .option("header", true)
        .option("compression", compression)
        .csv(folder + "/t");
    Input whole = open(folder + "/t");
    assertThat(whole.scan().customers()).isEqualTo(60_000);
    Path part = Path.of(whole.files().get(0).toUri());
    byte[] bytes = Files.readAllBytes(part);
    Files.write(part, Arrays.copyOf(bytes, bytes.length - 20));
    assertRefused(() -> open(folder + "/t").scan(), "cut short");
  }

  @Test
  void aFilesOwnColumnsOutrankThoseOfItsFolders() {
    file("t/lat=40/lon=-80/id=1/volume=9/a.csv", "name,x,y,sales 2024\na,1,2,3\nb,4,5,6\n");
    assertThat(customers(open(folder + "/t")))
        .containsExactly(new Customer("a", 1, 2, 3), new Customer("b", 4, 5, 6));
  }

  @Test
  void aHeaderInAFileOfItsOwnIsNotPassedOver() {
    file("t/a.csv", "lon,lat,weight\n");
    file("t/b.csv", "10,50,1\n11,51,2\n");
    assertRefused(() -> open(folder + "/t").scan(), "b.csv");
  }

  @Test
  void aHiddenFolderBesideATablesLogIsNoPartOfIt() {
    file("t/_delta_log/0.json", "{}");
    file("t/_exports/a.csv", "x,y\n1,2\n");
    assertThat(customers(open(folder + "/t/_exports"))).hasSize(1);
  }

  @Test
  void aCellWithBackslashesMayHaveALineBreakAndValidRfc4180Wins() {
    assertThat(customers(csv("id,x,y\n\"5\\\" pipe\nlong\",1,2\n\"a\\\"\",b\",3,4\n")))
        .map(Customer::id)
        .containsExactly("5\" pipe\nlong", "a\\\",b");
  }

  @Test
  void aBackslashBeforeAClosingQuoteIsStillText() {
    assertThat(customers(csv("id,x,y\n\"C:\\dir\\\",1,2\n\"a\\\"\"b\",3,4\n")))
        .map(Customer::id)
        .containsExactly("C:\\dir\\", "a\\\"b");
  }

  @ParameterizedTest
  @CsvSource({"csv, none", "csv, gzip", "json, gzip", "json, bzip2", "parquet, snappy"})
  void anEmptyFirstPartDoesNotChooseTheColumns(String format, String compression) {
    spark
        .range(0, 4, 1, 2)
        .where("id >= 2")
        .selectExpr(
            "concat('c', id) name",
            "concat('POINT (', id, ' 50)') shape",
            "'heavy' weight_class",
            "id demand")
        .write()
        .format(format)
        .option("header", true)
        .option("compression", compression)
        .save(folder + "/t");
    assertThat(customers(open(folder + "/t")))
        .containsExactly(new Customer("c2", 50, 2, 2), new Customer("c3", 50, 3, 3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "parquet"})
  void valuesInTheNamesOfFoldersAreColumns(String format) {
    orders()
        .write()
        .format(format)
        .option("header", true)
        .partitionBy("demand", "id")
        .save(folder + "/t");
    assertOrders(open(folder + "/t", flags().idCol("id")));
    assertThat(weights(open(folder + "/t/demand=1.125"))).containsExactly(1.0);
  }

  @Test
  void aStreamingSinkGivesOnlyItsCommittedFiles()
      throws IOException, TimeoutException, StreamingQueryException {
    for (int batch = 1; batch <= 4; batch++) {
      file("in/" + batch + ".csv", "1,2," + batch + "\n");
    }
    spark.conf().set("spark.sql.streaming.fileSink.log.compactInterval", 3);
    spark
        .readStream()
        .schema("x int, y int, demand int")
        .option("maxFilesPerTrigger", 1)
        .csv(folder + "/in")
        .writeStream()
        .format("json")
        .option("checkpointLocation", folder + "/state")
        .trigger(Trigger.AvailableNow())
        .start(folder + "/sink")
        .awaitTermination();
    try (Stream<Path> files = Files.list(folder.resolve("sink"))) {
      Path part = files.filter(file -> file.toString().endsWith(".json")).findFirst().orElseThrow();
      Files.copy(part, part.resolveSibling("part-00000-replayed.json"));
    }
    assertThat(folder.resolve("sink/_spark_metadata/2.compact")).exists();
    assertThat(weights(open(folder + "/sink"))).containsExactlyInAnyOrder(1.0, 2.0, 3.0, 4.0);
    assertThat(weights(open(folder + "/sink/*.json"))).hasSize(4);

    Files.delete(Path.of(open(folder + "/sink").files().get(0).toUri()));
    assertRefused(() -> open(folder + "/sink"), "that file is gone");
    assertThat(weights(open(folder + "/sink/*.json"))).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, t/data/day=1, Delta", "_delta_log/0.json, t/data/*/*.csv, Delta",
    "metadata/v1.metadata.json, t/data, Iceberg",
        "metadata/v1.metadata.json, t/data/day=1, Iceberg",
    "metadata/v1.metadata.json, t, Iceberg"
  })
  void anyPartOfATableThatKeepsDeletedRowsIsRefused(String log, String input, String kind)
      throws IOException {
    file("t/data/day=1/a.csv", "x,y\n1,2\n");
    assertThat(customers(open(folder + "/" + input))).hasSize(1);
    file("t/" + log, "{}");
    assertRefused(() -> open(folder + "/" + input), kind, "table:NAME");
  }

  @Test
  void aFileThatIsStillBeingCopiedIsLeftOut() {
    file("t/a.csv", "x,y\n1,2\n");
    file("t/b.csv._COPYING_", "x,y\n3,4\n");
    assertThat(customers(open(folder + "/t"))).hasSize(1);
  }

  @Test
  void aTableKeepsItsScanWhenCoresAndRowsArriveDuringTheRun() {
    spark.range(0, 400, 1, 8).selectExpr("id", "id x", "id y").write().saveAsTable("growing");
    Input input =
        Input.open("table:growing", flags().build(), new Cluster(DRIVER.conf(), () -> spark, 0));
    assertThat(input.scan().customers()).isEqualTo(400);
    var files = input.files();
    int splits = input.splitCount();
    // Spark divides a scan among the cores, unless this overrules their number.
    spark.conf().set("spark.sql.files.minPartitionNum", 8);
    spark.sql("INSERT INTO growing VALUES (400, 1, 1)");
    assertThat(input.rdd().getNumPartitions()).isEqualTo(splits);
    assertThat(input.rdd().map(batch -> batch.size()).reduce(Integer::sum)).isEqualTo(400);
    assertThat(input.files()).isEqualTo(files);
  }
}
