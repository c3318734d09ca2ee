package org.varignon.setting;

/** The settings of {@code roads}. */
public final class ImportSettings {
  /** Whose access rules and speeds a network has. */
  public enum Vehicle {
    CAR,
    TRUCK,
    FOOT
  }

  static final Topic IMPORTING = new Topic("", Role.UNRECORDED, Command.ROADS);

  public static final Setting<String> EXTRACT =
      IMPORTING
          .declare(
              "input", "EXTRACT", Syntax.TEXT, "An extract of OpenStreetMap: .osm.pbf, or .osm.")
          .required("the OpenStreetMap file", Command.ROADS);

  public static final Setting<String> FILE =
      IMPORTING
          .declare("--output", "FILE", Syntax.TEXT, "The network file to write.")
          .shortFlag("-o")
          .required("the file to write", Command.ROADS);

  public static final Setting<Vehicle> VEHICLE =
      IMPORTING
          .declare(
              "--vehicle",
              "car|truck|foot",
              Syntax.oneOf(Vehicle.values()),
              "Whose rules and speeds apply. Default car.")
          .byDefault(Vehicle.CAR);

  public static final Setting<Boolean> OVERWRITE =
      IMPORTING.declareSwitch("--overwrite", "Replace an earlier network file.");

  private ImportSettings() {}
}
