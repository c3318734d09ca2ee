package org.varignon.setting;

import static org.varignon.setting.Command.GENERATE;

/** The settings of {@code generate}. */
public final class GenerateSettings {

  /** How synthetic customers are spread. */
  public enum Shape {
    UNIFORM,
    TOWNS,
    TIGHT_TOWNS,
    HEAVY_TAILED
  }

  static final Topic GENERATING = new Topic("", Role.UNRECORDED, GENERATE);

  public static final Setting<Long> CUSTOMERS =
      GENERATING
          .declare("-n", "N", Syntax.WHOLE, "Number of customers, such as 5000 or 1e7.")
          .required("the number of customers", GENERATE);

  public static final Setting<String> PATH =
      GENERATING
          .declare(
              "--output",
              "PATH",
              Syntax.TEXT,
              "A Parquet folder to write, or one file if PATH ends in .csv.")
          .shortFlag("-o")
          .required("where to write them", GENERATE);

  public static final Setting<Shape> SHAPE =
      GENERATING
          .declare(
              "--shape",
              "NAME",
              Syntax.oneOf(Shape.values()),
              "Default towns. The last two are hard under capacities.")
          .byDefault(Shape.TOWNS);

  public static final Setting<Boolean> GEOGRAPHIC =
      GENERATING.declareSwitch("--geographic", "Write latitude and longitude, not x and y.");

  public static final Setting<Long> SEED =
      GENERATING
          .declare("--seed", "N", Syntax.WHOLE, "Seed of random choices. Default 1.")
          .byDefault(1L);

  public static final Setting<Boolean> OVERWRITE =
      GENERATING.declareSwitch("--overwrite", "Replace the file, or an earlier generated folder.");

  private GenerateSettings() {}
}
