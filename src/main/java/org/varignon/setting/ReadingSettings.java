package org.varignon.setting;

import java.util.List;

/** The settings that say how to read the input, where it does not show. */
public final class ReadingSettings {

  /** What becomes of rows that cannot be read. */
  public enum BadRows {
    FAIL,
    SKIP
  }

  /** The order of a latitude and a longitude that share a cell. */
  public enum AxisOrder {
    LAT_LON,
    LON_LAT
  }

  static final Topic COLUMNS = new Topic("Columns", Role.RECORDED, Command.reading());
  static final Topic READING = new Topic("Reading", Role.RECORDED, Command.reading());

  public static final Setting<String> X_COL =
      COLUMNS
          .declare("--x-col", "NAME", Syntax.TEXT, "Column of x, by name or by number from 1.")
          .inLibrary("Customers.cartesian");

  public static final Setting<String> Y_COL =
      COLUMNS
          .declare("--y-col", "NAME", Syntax.TEXT, "Column of y.")
          .inLibrary("Customers.cartesian");

  public static final Setting<String> LAT_COL =
      COLUMNS
          .declare("--lat-col", "NAME", Syntax.TEXT, "Column of latitude.")
          .inLibrary("Customers.geographic");

  public static final Setting<String> LON_COL =
      COLUMNS
          .declare("--lon-col", "NAME", Syntax.TEXT, "Column of longitude.")
          .inLibrary("Customers.geographic");

  public static final Setting<List<String>> COORD_COLS =
      COLUMNS.declare(
          "--coord-cols", "A,B,C", Syntax.TEXTS, "Columns of coordinates, in any dimension.");

  public static final Setting<AxisOrder> AXIS_ORDER =
      COLUMNS.declare(
          "--axis-order",
          "lat-lon|lon-lat",
          Syntax.oneOf(AxisOrder.values()),
          "Order of latitude and longitude where one column holds both.");

  public static final Setting<String> WEIGHT_COL =
      COLUMNS
          .declare(
              "--weight-col",
              "NAME",
              Syntax.TEXT,
              "Column of weights, or none to weigh every customer 1.")
          .inLibrary("Customers.withWeights");

  public static final Setting<String> LOAD_COL =
      COLUMNS
          .declare(
              "--load-col",
              "NAME",
              Syntax.TEXT,
              "Column of what counts against capacities and minimum loads. Default: the weight.")
          .commands(Command.SOLVE, Command.SWEEP, Command.EVALUATE, Command.ASSIGN)
          .inLibrary("Customers.withLoads");

  public static final Setting<String> ID_COL =
      COLUMNS
          .declare(
              "--id-col",
              "NAME",
              Syntax.TEXT,
              "Column of ids. Without one, a row's number is its id.")
          .inLibrary("SparkCustomers.withIds");

  public static final Setting<Boolean> SUM_BY_ID =
      COLUMNS
          .declareSwitch(
              "--sum-by-id",
              "Take rows with one id, such as order lines, as one customer, and sum their weights and loads.")
          .commands(Command.SOLVE, Command.SWEEP, Command.EVALUATE, Command.ASSIGN);

  public static final Setting<List<String>> KEEP_COLS =
      COLUMNS
          .declare(
              "--keep-cols", "A,B", Syntax.TEXTS, "Columns of INPUT to copy into the assignments.")
          .repeatable();

  public static final Setting<List<String>> SITE_COLS =
      COLUMNS
          .declare(
              "--site-cols",
              "KEY=NAME,...",
              Syntax.TEXTS,
              "Columns of the files of sites and suppliers, as in name=Hospital,capacity=Beds.")
          .commands(Command.planning())
          .repeatable();

  public static final Setting<String> FORMAT =
      READING.declare(
          "--format",
          "NAME",
          Syntax.TEXT,
          "One of csv, tsv, xlsx, geojson, json, jsonl, parquet, orc, tsplib, shp, gpkg, kml, kmz, zip.");

  public static final Setting<String> DELIMITER =
      READING.declare(
          "--delimiter",
          "CHAR",
          Syntax.TEXT,
          "One character, or comma, semicolon, tab, pipe or blank.");

  public static final Setting<String> DECIMAL =
      READING.declare("--decimal", "MARK", Syntax.TEXT, "Decimal mark: point or comma.");

  public static final Setting<String> ENCODING =
      READING.declare("--encoding", "NAME", Syntax.TEXT, "Such as UTF-8, UTF-16 or windows-1252.");

  public static final Setting<String> SHEET =
      READING.declare(
          "--sheet",
          "NAME",
          Syntax.TEXT,
          "Sheet or layer of INPUT. Any file may be named as FILE#SHEET.");

  public static final Setting<String> JOIN =
      READING.declare(
          "--join",
          "FILE",
          Syntax.TEXT,
          "Add this file's columns to each row: places by postcode, or demand by id.");

  public static final Setting<String> ON =
      READING.declare(
          "--on",
          "COL[=COL]",
          Syntax.TEXT,
          "The key of --join: a column of both files, or INPUT's and then FILE's.");

  public static final Setting<BadRows> BAD_ROWS =
      READING.declare(
          "--bad-rows",
          "fail|skip",
          Syntax.oneOf(BadRows.values()),
          "Stop at bad rows, or list them in rejected.csv and go on. Default fail.");

  private ReadingSettings() {}
}
