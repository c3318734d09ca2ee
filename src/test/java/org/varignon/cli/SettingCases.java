package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CostSettings;
import org.varignon.setting.GenerateSettings;
import org.varignon.setting.ImportSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.SearchSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.TripSettings;

/**
 * For each setting, a run that shows its effect. {@link SettingEffectsTest} insists on one for
 * every declaration, and that its check fails when the setting is left out.
 */
final class SettingCases {
  /**
   * One case.
   *
   * @param rest the command line without the setting; {@code ~} stands for a folder with {@link
   *     #FILES}
   * @param value the setting's value; empty for a switch
   */
  record Case(String rest, String value, Check check) {}

  interface Check {
    void of(Ran run) throws IOException;
  }

  /** Customers at 0, 4 and 10 on a line. The first outweighs the rest, so one site costs 14. */
  private static final String LINE = "solve ~/line.csv ";

  /** Customers of weights 3 and 1 that are 3 by 4 apart, so one site costs 5. */
  private static final String PAIR = "solve ~/pair.csv -k 1 ";

  private static final String ODD = "solve ~/odd.csv -k 1 ";
  private static final String EILON = "solve data-samples/papers/eilon50.csv ";
  private static final String ONE_STEP =
      LINE + "-k 2 --start ~/two.csv --method weiszfeld --max-iterations 1 ";
  private static final double KM_PER_DEGREE = 6371.0088 * Math.PI / 180;

  static final Map<Setting<?>, Case> ALL = new LinkedHashMap<>();

  static {
    commands();
    assigning();
    CompareCases.addAll();
    streetMap();
    generating();
    planning();
    objective();
    reading();
    TodayCases.addAll();
    GroupCases.addAll();
    ScenarioCases.addAll();
    FlowCases.addAll();
    costs();
    trips();
    search();
    output();
  }

  private SettingCases() {}

  static void add(Setting<?> setting, String rest, String value, Check check) {
    ALL.put(setting, new Case(rest, value, check));
  }

  private static void commands() {
    add(CommandSettings.INPUT, "solve -k 1", "~/line.csv", run -> run.costs(14));
    add(CommandSettings.FOLDER, LINE + "-k 1", "~/plan", run -> run.costs(14));
    add(CommandSettings.K, LINE, "2", run -> run.costs(4));
    add(
        CommandSettings.K_RANGE,
        "sweep ~/line.csv",
        "2..3",
        run -> assertThat(run.column("sweep.csv", "cost")).containsExactly("4", "0"));
    add(CommandSettings.SITES, "evaluate ~/line.csv", "~/old.csv", run -> run.costs(15));
    add(CommandSettings.LINKS, "link ~/served.csv", "~/links.csv", run -> run.costs(10));
    add(
        CommandSettings.LEVELS,
        "home-range data-samples/papers/eilon50.csv -k 1 --distance euclidean",
        "30",
        run -> assertThat(run.number("/home_range/0/share")).isCloseTo(0.3, within(0.021)));
    add(
        CommandSettings.START,
        LINE + "-k 1",
        "~/old.csv",
        run -> {
          assertThat(run.number("/start/cost")).isEqualTo(15);
          assertThat(run.column("sites.csv", "site")).containsExactly("Old");
        });
    add(CommandSettings.MIN_SAVING, LINE + "-k 1 --start ~/old.csv", "7%", run -> run.costs(15));
  }

  private static void assigning() {
    // The plan's site at (5, 5) is the nearest to both.
    add(
        CommandSettings.PLAN_FOLDER,
        "assign ~/pair.csv",
        "src/test/resources/stored/plan-1/evaluate",
        run -> run.costs(3 * Math.hypot(5, 5) + Math.hypot(2, 1)));
  }

  private static void streetMap() {
    add(
        OutputSettings.TILES_CREDIT,
        "solve ~/globe.csv -k 1 --tiles https://tiles.invalid/{z}/{x}/{y}",
        "<i>Mappers",
        run ->
            assertThat(run.file("report.html"))
                .content()
                .contains("id=\"credit\" hidden>&lt;i&gt;Mappers<"));
  }

  private static void generating() {
    String few = "generate -n 20 -o ~/plan/new.csv";
    add(
        GenerateSettings.CUSTOMERS,
        "generate -o ~/plan/new.csv",
        "2e1",
        run -> assertThat(run.column("new.csv", "x")).hasSize(20));
    add(
        GenerateSettings.PATH,
        "generate -n 20",
        "~/plan/new.csv",
        run -> assertThat(run.column("new.csv", "x")).hasSize(20));
    add(
        GenerateSettings.SHAPE,
        few,
        "uniform",
        run -> assertThat(run.column("new.csv", "weight")).containsOnly("1"));
    add(
        GenerateSettings.GEOGRAPHIC,
        few,
        "",
        run -> assertThat(run.column("new.csv", "lat")).doesNotContainNull());
    add(
        GenerateSettings.SEED,
        few,
        "2",
        run ->
            assertThat(run.column("new.csv", "x"))
                .doesNotContainAnyElementsOf(run.without().column("new.csv", "x")));
    add(
        GenerateSettings.OVERWRITE,
        "generate -n 20 -o ~/made.csv",
        "",
        run -> assertThat(run.column("../made.csv", "x")).hasSize(20));
  }

  private static void planning() {
    add(PlanningSettings.EXISTING, LINE + "-k 2", "~/old.csv", run -> run.costs(3 + 3));
    add(PlanningSettings.CANDIDATES, LINE + "-k 1", "~/two.csv", run -> run.costs(15));
    add(PlanningSettings.OPEN, LINE + "-k 1 --candidates ~/two.csv", "East", run -> run.costs(27));
    add(PlanningSettings.CLOSE, LINE + "-k 1 --candidates ~/two.csv", "West", run -> run.costs(27));
    add(
        ReadingSettings.SITE_COLS,
        LINE + "-k 1 --candidates ~/beds.csv",
        "capacity=beds",
        run -> run.costs(27));
    add(
        PlanningSettings.ON_LAND,
        "solve ~/sea.csv -k 1",
        "",
        run -> assertThat(run.number("/sites/0/coordinates/0")).isBetween(43.205, 43.3));
    add(
        OutputSettings.TILES,
        "solve ~/globe.csv -k 1",
        "https://tiles.invalid/{z}/{x}/{y}",
        run ->
            assertThat(run.plan().resolve("report.html"))
                .content()
                .contains("img-src data: https://tiles.invalid"));
    add(PlanningSettings.ALLOWED, LINE + "-k 1", "~/plot.csv", run -> run.costs(15));
    add(PlanningSettings.FORBIDDEN, LINE + "-k 1", "~/zone.csv", run -> run.costs(15));
    add(PlanningSettings.CAPACITY, LINE + "-k 2", "3", run -> run.costs(6));
    add(
        ObjectiveSettings.SITE_COST,
        LINE,
        "5",
        run -> assertThat(run.number("/total_cost")).isEqualTo(4 + 2 * 5));
    // The site is drawn from 0 to 4, and to 1.
    add(PlanningSettings.MAX_DISTANCE, LINE + "-k 1", "6", run -> run.costs(18));
    add(PlanningSettings.SERVICE, LINE + "-k 1", "80%@3", run -> run.costs(15));
    // The customer at 4 must join the one at 10.
    add(PlanningSettings.MIN_LOAD, LINE + "-k 2", "2", run -> run.costs(6));
  }

  private static void objective() {
    add(
        ObjectiveSettings.RATE,
        LINE + "-k 1",
        "0.5",
        run -> assertThat(run.number("/total_cost")).isEqualTo(7));
    // At the same rate, the site is best on the supplier at 1.
    add(ObjectiveSettings.SUPPLIERS, LINE + "-k 1", "~/old.csv", run -> run.costs(15));
    add(
        ObjectiveSettings.INBOUND_RATE,
        LINE + "-k 1 --suppliers ~/old.csv",
        "0.1",
        run -> assertThat(run.number("/total_cost")).isCloseTo(14 + 0.1 * 5, within(1e-9)));
    add(
        ObjectiveSettings.OBJECTIVE,
        LINE + "-k 1",
        "longest-trip",
        run -> assertThat(run.number("/objective/value")).isCloseTo(5, within(1e-9)));
    add(
        ObjectiveSettings.WITHIN,
        LINE + "-k 1 --objective coverage",
        "2.5",
        run -> assertThat(run.number("/objective/value")).isEqualTo(0.8));
  }

  private static void reading() {
    add(ReadingSettings.X_COL, ODD + "--y-col r", "q", run -> run.places("x", "3", "y", "4"));
    add(ReadingSettings.Y_COL, ODD + "--x-col r", "1", run -> run.places("x", "4", "y", "0"));
    add(
        ReadingSettings.LAT_COL,
        ODD + "--lon-col p",
        "q",
        run -> run.places("lat", "3", "lon", "0"));
    add(
        ReadingSettings.LON_COL,
        ODD + "--lat-col p",
        "r",
        run -> run.places("lat", "0", "lon", "4"));
    add(
        ReadingSettings.AXIS_ORDER,
        "solve ~/cells.csv -k 1",
        "lon-lat",
        run -> run.places("lat", "4", "lon", "3"));
    add(ReadingSettings.COORD_COLS, ODD, "q,r,s", run -> run.costs(Math.sqrt(9 + 16 + 25)));
    add(ReadingSettings.WEIGHT_COL, ODD + "--coord-cols q,r", "s", run -> run.costs(2 * 5));
    add(
        ReadingSettings.ID_COL,
        ODD + "--coord-cols q,r",
        "t",
        run -> assertThat(run.column("assignments.csv", "id")).containsExactly("first", "second"));
    // The two that are 6 apart are too bulky to share a site.
    add(
        ReadingSettings.LOAD_COL,
        "solve ~/bulky.csv -k 2 --capacity 3",
        "cubes",
        run -> run.costs(4));
    add(ReadingSettings.FORMAT, PAIR, "parquet", run -> run.cli().fails(2, "Parquet"));
    add(ReadingSettings.DELIMITER, "solve ~/stars.csv -k 1", "*", run -> run.costs(5));
    add(ReadingSettings.DECIMAL, "solve ~/commas.csv -k 1", "comma", run -> run.costs(5));
    add(
        ReadingSettings.ENCODING,
        "solve ~/czech.csv -k 1",
        "windows-1250",
        run -> assertThat(run.column("assignments.csv", "id")).containsExactly("P\u0159erov"));
    add(ReadingSettings.SHEET, "solve ~/book.xlsx -k 1", "Far", run -> run.costs(50));
    add(
        ReadingSettings.JOIN,
        "solve ~/orders.csv -k 1 --on town",
        "~/towns.csv",
        run -> run.costs(5));
    add(
        ReadingSettings.ON,
        "solve ~/orders.csv -k 1 --join ~/towns.csv",
        "town",
        run -> run.costs(5));
    add(ReadingSettings.BAD_ROWS, "solve ~/gap.csv -k 1", "skip", run -> run.costs(5));
  }

  private static void costs() {
    add(CostSettings.DISTANCE, PAIR + "--p 1", "lp", run -> run.costs(3 + 4));
    add(CostSettings.P, PAIR + "--distance lp", "3", run -> run.costs(Math.cbrt(27 + 64)));
    add(
        CostSettings.MATRIX,
        PAIR + "--distance elliptic",
        "4,0,0,1",
        run -> run.costs(Math.sqrt(4 * 9 + 16)));
    add(
        CostSettings.UNIT,
        "solve ~/globe.csv -k 1",
        "mi",
        run -> run.costs(KM_PER_DEGREE / 1.609344));
    // Squared distances put the site at the centroid.
    add(CostSettings.POWER, PAIR, "2", run -> run.costs(3 * 1.25 * 1.25 + 3.75 * 3.75));
    add(CostSettings.FARE_DISTANCE, PAIR, "3", run -> run.costs(4 * 3));
    add(CostSettings.CIRCUITY, PAIR, "1.5", run -> run.costs(7.5));
  }

  private static void trips() {
    Check made = run -> assertThat(Files.size(run.file("../new.roads"))).isPositive();
    add(ImportSettings.EXTRACT, "roads -o ~/new.roads", "~/triangle.osm", made);
    add(ImportSettings.FILE, "roads ~/triangle.osm", "~/new.roads", made);
    add(
        ImportSettings.VEHICLE,
        "roads ~/triangle.osm -o ~/new.roads",
        "truck",
        run -> assertThat(run.cli().succeeds().out()).contains("3 junctions"));
    add(
        ImportSettings.OVERWRITE,
        "roads ~/triangle.osm -o ~/old.roads",
        "",
        run -> assertThat(Files.size(run.file("../old.roads"))).isGreaterThan(8));
    add(TripSettings.ROADS, "solve ~/street.csv -k 1", "~/street.roads", run -> run.costs(2));
    add(
        TripSettings.BY,
        "solve ~/street.csv -k 1 --roads ~/street.roads",
        "distance",
        run -> run.costs(0.24));
    add(
        TripSettings.MAX_SNAP,
        "solve ~/far.csv -k 1 --roads ~/street.roads",
        "12",
        run -> run.costs(2));
    add(
        TripSettings.COST_MATRIX,
        "solve ~/orders.csv -k 1",
        "~/rates.csv",
        run -> run.costs(3 * 2 + 5));
    add(
        TripSettings.MATRIX_ROWS,
        "solve ~/orders.csv -k 1 --cost-matrix ~/square.csv",
        "sites",
        run -> run.costs(2));
    add(
        TripSettings.MATRIX_COLS,
        "solve ~/orders.csv -k 1 --cost-matrix ~/pairs.csv",
        "a,b,c",
        run -> run.costs(3 * 2 + 5));
  }

  private static void search() {
    add(
        SearchSettings.METHOD,
        LINE + "-k 1",
        "nearest-mean",
        run -> assertThat(run.number("/sites/0/coordinates/0")).isCloseTo(14.0 / 5, within(1e-9)));
    add(SearchSettings.NU, ONE_STEP, "2", run -> tookOneStep(run, 2 + 0.5));
    add(SearchSettings.NU_STEP, ONE_STEP, "3", run -> tookOneStep(run, 5 + 3));
    // The best known cost of problem 30 of Iyigun and Ben-Israel (2011).
    add(
        SearchSettings.STARTS,
        EILON + "-k 5 --method cooper --no-bound",
        "60",
        run -> assertThat(run.number("/cost")).isCloseTo(72.237, within(5e-4)));
    add(
        SearchSettings.EFFORT,
        "evaluate ~/grid.csv --sites ~/corners.csv",
        "quick",
        run ->
            assertThat(run.number("/lower_bound"))
                .isNotEqualTo(run.without().number("/lower_bound")));
    add(
        SearchSettings.TIME_LIMIT,
        EILON + "-k 3 --no-bound",
        "1ms",
        run -> assertThat(run.text("/stop_reason")).isEqualTo("time_limit"));
    add(
        SearchSettings.SEED,
        "solve ~/grid.csv -k 7 --effort quick --no-bound",
        "2",
        run ->
            assertThat(run.column("sites.csv", "x"))
                .isNotEqualTo(run.without().column("sites.csv", "x")));
    String published = EILON + "-k 3 --method weiszfeld --no-bound";
    add(
        SearchSettings.TOLERANCE,
        published,
        "1e9",
        run -> assertThat(run.number("/iterations")).isEqualTo(1));
    add(
        SearchSettings.MAX_ITERATIONS,
        published,
        "2",
        run -> assertThat(run.number("/iterations")).isEqualTo(2));
  }

  /** Formulas (15b) and (22b) of Iyigun and Ben-Israel (2011), for the site that starts at 1. */
  private static void tookOneStep(Ran run, double exponent) throws IOException {
    double numerator = 0;
    double denominator = 0;
    for (double[] customer : new double[][] {{0, 3}, {4, 1}, {10, 1}}) {
      double distance = Math.abs(customer[0] - 1);
      double probability = 1 / (1 + Math.pow(distance / Math.abs(customer[0] - 7), exponent));
      numerator += customer[1] * probability / distance * customer[0];
      denominator += customer[1] * probability / distance;
    }
    assertThat(run.number("/sites/0/coordinates/0"))
        .isCloseTo(numerator / denominator, within(1e-9));
  }

  private static void output() {
    add(
        OutputSettings.ASSIGNMENTS,
        PAIR,
        "parquet",
        run -> assertThat(run.file("assignments")).isDirectoryContaining("glob:**.parquet"));
    add(
        OutputSettings.MEMBERSHIP,
        PAIR,
        "",
        run -> assertThat(run.column("assignments.csv", "probability")).containsOnly("1"));
    add(
        OutputSettings.NO_BOUND,
        PAIR,
        "",
        run -> assertThat(run.text("/lower_bound_reason")).isEqualTo("it was turned off"));
    add(
        OutputSettings.NO_REPORT,
        PAIR,
        "",
        run -> assertThat(run.file("report.html")).doesNotExist());
    add(
        OutputSettings.OVERWRITE,
        PAIR + "-o ~/empty",
        "",
        run -> assertThat(run.file("../empty/sites.csv")).exists());
    add(
        OutputSettings.PARTITIONS,
        PAIR + "--no-bound --method nearest-mean",
        "7",
        run -> assertThat(StageSizes.SEEN).contains(7));
    add(
        OutputSettings.CHECKPOINT,
        PAIR,
        "~/saved",
        run -> assertThat(run.cli().err()).contains("is not used, as it is damaged"));
    add(OutputSettings.CONFIG, LINE, "~/night.conf", run -> run.costs(4));
    add(OutputSettings.MASTER, PAIR, "nowhere", run -> run.cli().fails(2, "--master is 'nowhere'"));
    add(
        OutputSettings.QUIET,
        PAIR,
        "",
        run -> assertThat(run.cli().succeeds().out() + run.cli().err()).isEmpty());
    add(
        OutputSettings.VERBOSE,
        LINE + "-k 2",
        "",
        run -> assertThat(run.cli().err()).contains("]   search: ", "]   bound: "));
  }

  /** Hears how many tasks each of Spark's stages has. */
  public static final class StageSizes extends SparkListener {
    static final List<Integer> SEEN = new CopyOnWriteArrayList<>();

    @Override
    public void onStageSubmitted(SparkListenerStageSubmitted stage) {
      SEEN.add(stage.stageInfo().numTasks());
    }
  }
}
