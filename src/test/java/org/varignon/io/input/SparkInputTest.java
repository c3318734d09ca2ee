package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.cost.CostModels;
import org.varignon.io.rows.Assignments;
import org.varignon.io.rows.Generator;
import org.varignon.io.rows.RejectedRows;
import org.varignon.io.rows.RowRule;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.model.Costs;
import org.varignon.setting.ReadingSettings;

/** What runs on Spark must equal what the driver reads, and what Spark SQL reads and writes. */
class SparkInputTest extends InputSuite {
  private static final AtomicBoolean FAILED_ONCE = new AtomicBoolean();
  private static SparkSession spark;
  private static Cluster cluster;

  @BeforeAll
  static void startSpark(@TempDir java.nio.file.Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2,2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.kryo.registrationRequired", true)
            .config("spark.kryo.registrator", "org.varignon.spark.VarignonRegistrator")
            .getOrCreate();
    cluster = new Cluster(DRIVER.conf(), () -> spark, 0);
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  private static Assignments assignments(Input input) {
    Assignment rule =
        Assignment.nearest(CostModels.of(Costs.defaults(), 2, false), new double[] {0, 0, 100, 0});
    return new Assignments(input, RowRule.of(rule, List.of("west", "Öst"), true), false);
  }

  private String written(Input input, String name) throws IOException {
    assignments(input).writeCsv(new Path(folder + "/" + name));
    RejectedRows.write(input, new Path(folder + "/rejected-" + name));
    return Files.readString(folder.resolve(name))
        + Files.readString(folder.resolve("rejected-" + name));
  }

  private static String untidyRows() {
    Random random = new Random(1);
    String[] notes = {"", "é", "\"one\ntwo\r\nthree\"", "\"a,\"\"b\"\"\"", "6\" pipe"};
    String[] ends = {"\n", "\r\n", "\r", "\n\n"};
    StringBuilder text = new StringBuilder("\ufeffTitle\nx,y,note\n");
    for (int row = 0; row < 600; row++) {
      text.append(row % 50 == 49 ? "bad" : random.nextInt(100)).append(',').append(row).append(',');
      text.append(notes[random.nextInt(notes.length)]).append(ends[random.nextInt(ends.length)]);
    }
    return text.toString();
  }

  @Test
  void textReadInParallelGivesTheSameRowsNumbersAndLines() throws IOException {
    String path = file("in.csv", untidyRows());
    Input split = Input.open(path, flags().skipBadRows(true).build(), cluster, 700);
    Input whole = open(path, flags().skipBadRows(true));
    assertThat(split.splitCount()).isGreaterThan(10);
    assertThat(split.scan()).isEqualTo(whole.scan());
    assertThat(written(split, "split.csv")).isEqualTo(written(whole, "whole.csv"));
  }

  @Test
  void jsonLinesAreReadInParallelToo() throws IOException {
    String path = file("in.jsonl", "{\"x\":1,\"y\":2}\n{\"x\":70,\"y\":2}\n".repeat(40));
    Input split = Input.open(path, new ReadFlags().build(), cluster, 500);
    assertThat(split.splitCount()).isEqualTo(3);
    assertThat(written(split, "split.csv")).isEqualTo(written(open(path), "whole.csv"));
  }

  @Test
  void aCutInsideAQuotedCellIsNeverMisread() {
    String path = file("in.csv", "x,y,note\n1,2,\"" + "3,4,row\n".repeat(100) + "\"\n5,6,\n");
    assertRefused(
        () -> Input.open(path, new ReadFlags().build(), cluster, 500).scan(),
        "in parallel",
        "gzip");
  }

  @Test
  void retriedAndRepeatedTasksCountOnceAndNeedNoFurtherPass() throws IOException {
    String path = file("in.csv", untidyRows());
    Input input = Input.open(path, flags().skipBadRows(true).build(), cluster, 4000);
    JavaRDD<Integer> sizes =
        input
            .rdd()
            .map(Batch::size)
            .glom()
            .map(
                all -> {
                  if (FAILED_ONCE.compareAndSet(false, true)) {
                    throw new IOException("This task fails once, on purpose");
                  }
                  return all.stream().mapToInt(Integer::intValue).sum();
                });
    sizes.count();
    sizes.count();
    Files.delete(folder.resolve("in.csv"));
    assertThat(input.scan().customers()).isEqualTo(588);
    assertThat(input.scan().rejected()).isEqualTo(12);
  }

  @Test
  void generatedRowsAreTheSameOnSparkAndOnTheDriver() throws IOException {
    new Generator(1_000_010, Generator.Shape.TOWNS, false, 3)
        .writeParquet(new Path(folder + "/large"), cluster);
    new Generator(130_000, Generator.Shape.TOWNS, false, 3)
        .writeParquet(new Path(folder + "/small"), DRIVER);
    List<Customer> small = customers(open(folder + "/small"));
    Input large =
        Input.open(folder + "/large", new ReadFlags().build(), cluster, Long.MAX_VALUE >> 1);
    assertThat(customers(large).subList(0, small.size()).equals(small)).isTrue();
    assertThat(
            Input.open(folder + "/large", new ReadFlags().build(), cluster, 5 << 20)
                .scan()
                .customers())
        .isEqualTo(1_000_010);
  }

  private static Dataset<Row> typedRows() {
    return spark.sql(
        """
        select id * 9007199254740993 as id, named_struct('x', cast(id / 4 as float)) as `at`,
          cast(id % 3 as int) as at_y, array(id) as tags, concat('0', id) as code,
          if(id = 505, null, cast(id / 8 as decimal(20, 3))) as demand from range(0, 1000, 1, 2)""");
  }

  private String typedRowsAsRead() throws IOException {
    StringBuilder text = new StringBuilder("id,x,y,weight\n");
    for (long id = 0; id < 1000; id++) {
      text.append(
          id == 505
              ? ""
              : id * 9007199254740993L + "," + id / 4.0 + "," + id % 3 + "," + id / 8.0 + "\n");
    }
    return assigned(csv(text.toString()), "expected.csv");
  }

  private String assigned(Input input, String name) throws IOException {
    assignments(input).writeCsv(new Path(folder + "/" + name));
    return Files.readString(folder.resolve(name));
  }

  @Test
  void parquetOrcAndTablesGiveTheRowsThatSparkWrote() throws IOException {
    typedRows().createOrReplaceTempView("orders");
    spark.conf().set("parquet.writer.version", "v1");
    typedRows().write().option("parquet.page.row.count.limit", 100).parquet(folder + "/first");
    spark.conf().set("parquet.writer.version", "v2");
    typedRows().write().option("compression", "gzip").parquet(folder + "/second");
    typedRows().write().orc(folder + "/orc [1]");
    String expected = typedRowsAsRead();
    int number = 0;
    for (String path :
        List.of(folder + "/first", folder + "/second", folder + "/orc [1]", "table:orders")) {
      Input input = Input.open(path, flags().skipBadRows(true).build(), cluster);
      assertThat(input.prefersCsv()).isFalse();
      assertThat(input.files()).hasSize(path.startsWith("table:") ? 0 : 2);
      // Parquet rows are numbered in their own file, and those of Spark SQL in the whole input.
      int line = path.contains("orc [1]") || path.startsWith("table:") ? 506 : 6;
      assertThat(input.scan().warnings())
          .as(path)
          .singleElement()
          .asString()
          .contains("1 bad row", ", line " + line + ": ");
      assertThat(assigned(input, number++ + ".csv")).as(path).isEqualTo(expected);
    }
    assertRefused(
        () -> Input.open("table:missing", new ReadFlags().build(), cluster),
        "table:missing",
        "catalog");
  }

  @Test
  void sparkReadsOurParquetAndMayFilterIt() throws IOException {
    assignments(csv("id,x,y,w\n007,3,4,2\nÉ,100,1,5\n")).writeParquet(new Path(folder + "/text"));
    assignments(csv("x,y\n3,4\n100,1\n")).writeParquet(new Path(folder + "/numbered"));
    assertThat(spark.read().parquet(folder + "/text").collectAsList())
        .map(Row::toString)
        .containsExactly("[007,3.0,4.0,2.0,west,5.0]", "[É,100.0,1.0,5.0,Öst,1.0]");
    assertThat(
            spark
                .read()
                .parquet(folder + "/numbered")
                .where("id > 1 and site = 'Öst' and distance < 2")
                .collectAsList())
        .map(Row::toString)
        .containsExactly("[2,100.0,1.0,1.0,Öst,1.0]");
  }

  @Test
  void theNumbersOfTypedColumnsAreWeighedAndOneJobSamplesThemAll() {
    Dataset<Row> rows =
        spark
            .sql(
                """
                select * from values (7, 0, 1, 52.1d, 5.1d, 3), (7, 1, 0, 52.4d, 4.8d, 4)
                as t(code, x, y, cust_lat, cust_lon, visits)""")
            .repartition(1);
    rows.write().parquet(folder + "/parquet");
    rows.write().orc(folder + "/orc");
    spark.read().orc(folder + "/orc").createOrReplaceTempView("visits");
    for (String path : List.of(folder + "/parquet", folder + "/orc", "table:visits")) {
      spark.sparkContext().setJobGroup(path, "", false);
      Layout layout = Input.open(path, flags().build(), cluster).layout();
      spark.sparkContext().clearJobGroup();
      assertThat(layout.axisNames()).containsExactly("cust_lat", "cust_lon");
      assertThat(layout.idName()).isNull();
      assertThat(layout.notes()).anyMatch(note -> note.endsWith("'x', 'y', 'visits'."));
      assertThat(spark.sparkContext().statusTracker().getJobIdsForGroup(path).length).isLessThan(2);
    }
  }

  @Test
  void aTableServesForCustomersAndForSites() {
    spark
        .sql(
            "select * from values (null, '1,5', 2, 7), (' b ', '3,5', 4, 8) as t(site, x, y, `a.b`)")
        .createOrReplaceTempView("places");
    Input input = Input.open("table:places", new ReadFlags().build(), cluster);
    assertThat(input.files()).isEmpty();
    assertThat(input.isSmall()).isFalse();
    assertThat(sites("table:places", input))
        .map(site -> site.name() + Arrays.toString(site.coordinates()))
        .containsExactly("1[1.5, 2.0]", "b[3.5, 4.0]");
  }

  @Test
  void aJoinGivesTheSameRowsOnSparkFromAnyFormat() throws IOException {
    ReadFlags flags =
        flags()
            .with(ReadingSettings.JOIN, file("zips.csv", "zip,x,y\n001,1,0\n002,99,0\n003,5,5\n"))
            .with(ReadingSettings.ON, "zip")
            .idCol("none")
            .skipBadRows(true);
    String text = file("in.csv", "zip,w\n" + "1,2\n2,2\n1,2\n7,2\n".repeat(25));
    Input whole = open(text, flags);
    String expected = written(whole, "whole.csv");
    assertThat(whole.scan().customers()).isEqualTo(75);
    Input split = Input.open(text, flags.build(), cluster, 150);
    assertThat(written(split, "split.csv")).isEqualTo(expected);
    assertThat(split.remarks().notes()).isEqualTo(whole.remarks().notes());

    var rows = spark.read().option("header", true).schema("zip double, w int").csv(text);
    rows.createOrReplaceTempView("orders");
    rows.write().parquet(folder + "/parquet");
    rows.write().orc(folder + "/orc");
    for (String path : List.of("table:orders", folder + "/parquet", folder + "/orc")) {
      Input input = Input.open(path, flags.build(), cluster, 150);
      String name = "from" + path.length() + ".csv";
      assertThat(written(input, name)).contains("'7.0'");
      assertThat(folder.resolve(name)).hasSameTextualContentAs(folder.resolve("whole.csv"));
    }
  }

  @Test
  void aTableCanBeJoined() {
    spark.sql("select * from values (7, 1.5, 2) as t(k, x, y)").createOrReplaceTempView("keyed");
    ReadFlags flags =
        flags().with(ReadingSettings.JOIN, "table:keyed").with(ReadingSettings.ON, "k");
    assertThat(customers(Input.open(file("in.csv", "k,w\n7,3\n"), flags.build(), cluster)))
        .containsExactly(new Customer("1", 1.5, 2, 3));
  }
}
