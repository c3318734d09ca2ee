package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.varignon.cost.CostModels;
import org.varignon.io.input.cell.Formulas;
import org.varignon.io.rows.Assignments;
import org.varignon.io.rows.RowRule;
import org.varignon.kernel.Assignment;
import org.varignon.model.Costs;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.ReadingSettings;

/**
 * Sums by id and matches with an earlier plan, against plain maps, wherever the splits are read.
 */
class IdExchangeTest extends InputSuite {
  private static final List<String> SITES = List.of("North", "=South", "3");
  private static final int IDS = 700;
  private static SparkSession spark;

  /** Who reads the input. */
  enum Reader {
    ONE_SPLIT,
    THREADS,
    SPARK,
    DATA_FRAME
  }

  private record Line(String id, int place, double weight, int site) {}

  @BeforeAll
  static void startSpark() {
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.files.maxPartitionBytes", 8000)
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.kryo.registrationRequired", true)
            .config("spark.kryo.registrator", "org.varignon.spark.VarignonRegistrator")
            .getOrCreate();
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  private static String id(int number) {
    return List.of("", "0", "c", "=\u00e9").get(number % 4) + (number / 4 + 1);
  }

  /** Lines in no order, of which one in ten names no site. */
  private static List<Line> lines(int count) {
    Random random = new Random(count);
    return random
        .ints(count, 0, IDS)
        .mapToObj(
            id ->
                new Line(
                    id(id),
                    id,
                    random.nextDouble(),
                    random.nextInt(10) == 0 ? -1 : random.nextInt(3)))
        .toList();
  }

  private static String name(int site) {
    return site < 0 ? "" : SITES.get(site);
  }

  private static Cluster cluster(long driverBytes) {
    return new Cluster(DRIVER.conf(), () -> spark, driverBytes);
  }

  private Input open(Reader reader, List<Line> lines, ReadFlags flags) {
    String path =
        file(
            "in.csv",
            lines.stream()
                .map(
                    line ->
                        "%s,%d,1,%s,%s,%s\n"
                            .formatted(
                                line.id, line.place, line.weight, 2 * line.weight, name(line.site)))
                .collect(Collectors.joining("", "id,x,y,weight,cubes,depot\n", "")));
    ReadOptions options = flags.weightCol("weight").build();
    return switch (reader) {
      case ONE_SPLIT -> Input.open(path, options, DRIVER);
      case THREADS ->
          Input.open(path, options, new Cluster(DRIVER.conf(), DRIVER.spark(), 1 << 20), 3000);
      case SPARK -> Input.open(path, options, cluster(0), 8000);
      case DATA_FRAME ->
          Input.of("rows", spark.read().option("header", true).csv(path), options, cluster(0));
    };
  }

  /** A plan that serves two thirds of the ids, and some that no input has. */
  private PreviousPlan previous(Map<String, Integer> served) {
    StringBuilder rows = new StringBuilder("id,x,y,weight,site,distance\n");
    for (int number = IDS + 50; number >= 0; number--) {
      if (number % 3 > 0) {
        served.put(id(number), number % 7 % 3);
        rows.append(
            "%s,0,0,1,%s,0\n"
                .formatted(Formulas.escape(id(number)), Formulas.escape(name(number % 7 % 3))));
      }
    }
    file("old/assignments.csv", rows.toString());
    file("old/_SUCCESS", "");
    file(
        "old/summary.json",
        "{\"generator\":\"varignon\",\"settings\":{},\"sites\":[{\"site\":\"North\"}]}");
    return new PreviousPlan(folder + "/old", DRIVER);
  }

  private static Input today(Input input, PreviousPlan previous) {
    return input.servedToday(SiteNumbers.ofToday(SITES, Map.of()), previous);
  }

  /** Each written row's id, weight and site of today. */
  private List<List<Object>> written(Input input) throws IOException {
    Assignment rule = Assignment.nearest(CostModels.of(Costs.defaults(), 2, false), new double[2]);
    new Assignments(input, RowRule.of(rule, List.of("one"), true), false)
        .writeCsv(new Path(folder + "/out.csv"));
    return Files.readAllLines(folder.resolve("out.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                List.<Object>of(
                    Formulas.unescape(cells[0]),
                    Double.valueOf(cells[3]),
                    Formulas.unescape(cells[6])))
        .toList();
  }

  private static Map<String, List<Line>> byId(List<Line> lines) {
    return lines.stream()
        .collect(Collectors.groupingBy(Line::id, LinkedHashMap::new, Collectors.toList()));
  }

  private static double sum(List<Line> lines) {
    return lines.stream().map(Line::weight).reduce(0.0, Double::sum);
  }

  private static ReadFlags summing() {
    return flags().with(ReadingSettings.SUM_BY_ID, "true");
  }

  @ParameterizedTest
  @EnumSource
  void eachRowGetsTheSiteThatItsIdHadInTheEarlierPlan(Reader reader) throws IOException {
    Map<String, Integer> served = new HashMap<>();
    List<Line> lines = byId(lines(900)).values().stream().map(same -> same.get(0)).toList();
    Input input = today(open(reader, lines, flags()), previous(served));
    assertThat(written(input))
        .isEqualTo(
            lines.stream()
                .map(line -> List.of(line.id, line.weight, name(served.getOrDefault(line.id, -1))))
                .toList());
    assertThat(input.splitCount() > 1).isEqualTo(reader != Reader.ONE_SPLIT);
    long matched = lines.stream().filter(line -> served.containsKey(line.id)).count();
    assertThat(input.remarks().notes())
        .singleElement()
        .asString()
        .endsWith(
            "%d matched by id, %d new and %d gone."
                .formatted(matched, lines.size() - matched, served.size() - matched));
    assertThat(input.remarks().warnings()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void linesAreSummedInTheirOrderAndTheHeaviestSiteIsTodays(Reader reader) throws IOException {
    List<Line> lines = lines(1500);
    List<List<Object>> expected = new ArrayList<>();
    int divided = 0;
    for (List<Line> same : byId(lines).values()) {
      Map<Integer, List<Line>> bySite =
          same.stream().filter(line -> line.site >= 0).collect(Collectors.groupingBy(Line::site));
      int site =
          bySite.keySet().stream()
              .max(Comparator.comparing(each -> sum(bySite.get(each))))
              .orElse(-1);
      expected.add(List.of(same.get(0).id, sum(same), name(site)));
      divided += bySite.size() > 1 ? 1 : 0;
    }
    Input input =
        today(open(reader, lines, summing().with(ChangeSettings.CURRENT_COL, "depot")), null);
    assertThat(written(input)).isEqualTo(expected);
    assertThat(input.remarks().notes())
        .contains(
            "--sum-by-id made %d customers of 1,500 rows.".formatted(expected.size()),
            "Found %d ids whose rows name several sites. Today's is the one with the most weight."
                .formatted(divided));
  }

  @ParameterizedTest
  @EnumSource
  void summedLinesMatchAnEarlierPlanAndThoseAtAnotherPlaceAreBad(Reader reader) throws IOException {
    Map<String, Integer> served = new HashMap<>();
    List<Line> good = lines(1200);
    List<Line> lines = new ArrayList<>(good);
    lines.add(new Line(good.get(0).id, -5, 0.25, 0));
    PreviousPlan previous = previous(served);
    assertRefused(
        today(open(reader, lines, summing()), previous)::scan, "1 bad row", "at another place");
    Input input = today(open(reader, lines, summing().skipBadRows(true)), previous);
    assertThat(written(input))
        .isEqualTo(
            byId(good).values().stream()
                .map(
                    same ->
                        List.of(
                            same.get(0).id,
                            sum(same),
                            name(served.getOrDefault(same.get(0).id, -1))))
                .toList());
  }

  @Test
  void sparkPacksTheSumsAndLoadsThatTheDriverHasFound() {
    List<Line> lines = lines(1000);
    Input input =
        Input.open(
            open(Reader.ONE_SPLIT, lines, flags()).files().get(0).toString(),
            summing().with(ReadingSettings.LOAD_COL, "cubes").build(),
            cluster(1 << 20),
            8000);
    List<Double> loads =
        input
            .rdd()
            .flatMap(batch -> Arrays.stream(batch.loads(), 0, batch.size()).iterator())
            .collect();
    assertThat(loads).isEqualTo(byId(lines).values().stream().map(same -> 2 * sum(same)).toList());
  }

  @Test
  void idsThatOutgrowTheDriverGoToSparkAndTheirVerdictsComeBack() {
    List<Line> lines = lines(1000);
    String path = open(Reader.ONE_SPLIT, lines, flags()).files().get(0).toString();
    ReadOptions options = summing().build();
    Source source =
        Sources.open(SheetPath.of(path, DRIVER.conf()), options, cluster(1 << 20), 8000);
    Reading reading = new Reading(Binder.of(source.head(), options), null);
    List<IdExchange.Side> sides =
        List.of(
            new IdExchange.Side(source, new IdSender(IdSender.Kind.SUMMAND, reading, List.of())));
    int jobs = spark.sparkContext().statusTracker().getJobIdsForGroup(null).length;
    List<InputSplit> splits =
        new IdExchange(sides, cluster(0), 10_000).patched(sides.get(0).splits());
    List<Double> weights = new ArrayList<>();
    new Batches(splits.iterator(), reading, tally -> {})
        .forEachRemaining(
            batch -> Arrays.stream(batch.weights(), 0, batch.size()).forEach(weights::add));
    assertThat(weights).isEqualTo(byId(lines).values().stream().map(IdExchangeTest::sum).toList());
    assertThat(spark.sparkContext().statusTracker().getJobIdsForGroup(null))
        .hasSizeGreaterThan(jobs);
  }

  @ParameterizedTest
  @EnumSource(names = {"THREADS", "SPARK"})
  void rowNumbersRunOnThroughSplitsAndBadRows(Reader reader) throws IOException {
    Map<String, Integer> served = new HashMap<>();
    List<Line> lines =
        new ArrayList<>(
            lines(170).stream().map(line -> new Line("x".repeat(80), line.place, 1, 0)).toList());
    lines.set(3, new Line("bad", 0, -1, 0));
    Input input =
        today(open(reader, lines, flags().idCol("none").skipBadRows(true)), previous(served));
    assertThat(written(input))
        .hasSize(169)
        .allSatisfy(
            row -> assertThat(row.get(2)).isEqualTo(name(served.getOrDefault(row.get(0), -1))));
    assertThat(input.remarks().warnings())
        .singleElement()
        .asString()
        .contains("INPUT's ids are row numbers");
  }

  @ParameterizedTest
  @EnumSource(names = {"THREADS", "SPARK"})
  void aTotalsRowInALaterSplitIsNotSummed(Reader reader) throws IOException {
    List<Line> good = new ArrayList<>(lines(600));
    good.add(0, new Line("Total", 0, 0.5, 0));
    List<Line> lines = new ArrayList<>(good);
    lines.add(new Line("Total", 0, sum(good), 0));
    Input input = today(open(reader, lines, summing().skipBadRows(true)), null);
    assertThat(written(input).get(0)).startsWith("Total", 0.5);
  }

  @ParameterizedTest
  @EnumSource(names = {"THREADS", "SPARK"})
  void assignmentsThatNameAnotherSiteAreRefused(Reader reader) {
    PreviousPlan previous = previous(new HashMap<>());
    file("old/assignments.csv", "id,x,y,weight,site,distance\n1,0,0,1,Moon,0\n");
    assertRefused(
        today(open(reader, lines(600), flags()), previous)::scan,
        "assignments.csv: ",
        "names a site that its plan lacks");
  }
}
