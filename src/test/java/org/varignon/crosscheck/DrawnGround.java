package org.varignon.crosscheck;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.varignon.network.NetworkFormat;
import org.varignon.network.RoadNetworkBuilder;

/**
 * What the trips of a {@link DrawnNetwork} run over. Customers, sites and suppliers stand at
 * numbered spots, mostly less than 100 apart.
 */
final class DrawnGround {
  private static final double EARTH_RADIUS_KM = 6371.0088;

  enum Kind {
    PLANE,
    GLOBE,
    MATRIX,
    ROADS
  }

  final Kind kind;

  /** Whether no candidates are given, so that each junction of the roads is one. */
  final boolean onJunctions;

  private final SplittableRandom random;
  private final int columns;
  private final int rows;

  /** Whole coordinates. On roads they are a junction's column and row. */
  private final List<List<Integer>> spots = new ArrayList<>();

  private final Set<List<Integer>> sitesSpots = new HashSet<>();

  /** The minutes of each street of the grid, from junction to junction. */
  private final double[][] streets;

  /** The trips between spots in a matrix, and between junctions on roads. */
  private double[][] trips = {};

  DrawnGround(SplittableRandom random, boolean allowsJunctions) {
    this.random = random;
    kind = Kind.values()[random.nextInt(Kind.values().length)];
    onJunctions = kind == Kind.ROADS && allowsJunctions && random.nextInt(4) == 0;
    columns = onJunctions ? 3 : 5;
    rows = onJunctions ? 2 : 4;
    streets = new double[junctions()][junctions()];
    for (int from = 0; from < junctions(); from++) {
      for (int to = 0; to < junctions(); to++) {
        int blocks =
            Math.abs(from % columns - to % columns) + Math.abs(from / columns - to / columns);
        double minutes = random.nextInt(6, 25) * (onJunctions ? 2 : 1);
        streets[from][to] = blocks == 0 ? 0 : blocks == 1 ? minutes : DrawnNetwork.NONE;
      }
    }
  }

  int junctions() {
    return columns * rows;
  }

  /** Whether two sites may stand at one spot. */
  boolean allowsTwins() {
    return kind != Kind.MATRIX && !onJunctions;
  }

  /** Draws a spot, and returns its number. Only twins share a site's. */
  int addSpot(boolean forSite) {
    int junction = forSite && onJunctions ? sitesSpots.size() : random.nextInt(junctions());
    List<Integer> spot =
        kind == Kind.ROADS
            ? List.of(junction % columns, junction / columns)
            : List.of(random.nextInt(80), random.nextInt(80));
    if (forSite && !sitesSpots.add(spot)) {
      return addSpot(true);
    }
    spots.add(spot);
    return spots.size() - 1;
  }

  /** Fixes the trips, once all spots are drawn. A matrix lacks some of the optional ones. */
  void measure(BiPredicate<Integer, Integer> isOptional) {
    if (kind == Kind.MATRIX) {
      trips = new double[spots.size()][spots.size()];
      for (int from = 0; from < trips.length; from++) {
        for (int to = 0; to < trips.length; to++) {
          boolean missing = isOptional.test(from, to) && random.nextInt(5) == 0;
          trips[from][to] = missing ? DrawnNetwork.NONE : random.nextInt(80);
        }
      }
    } else if (kind == Kind.ROADS) {
      // Floyd and Warshall's shortest paths.
      trips = Arrays.stream(streets).map(double[]::clone).toArray(double[][]::new);
      for (int via = 0; via < trips.length; via++) {
        for (double[] row : trips) {
          for (int to = 0; to < row.length; to++) {
            row[to] = Math.min(row[to], row[via] + trips[via][to]);
          }
        }
      }
    }
  }

  /** The coordinates of a spot: x and y, or latitude and longitude. */
  List<Double> at(int spot) {
    return coordinates(spots.get(spot).get(0), spots.get(spot).get(1));
  }

  private List<Double> coordinates(int x, int y) {
    return kind == Kind.GLOBE || kind == Kind.ROADS
        ? List.of((4000 + y) / 100.0, (-9000 + x) / 100.0)
        : List.of((double) x, (double) y);
  }

  /** The trip from a site's spot to a customer's. */
  double distance(int from, int to) {
    List<Double> a = at(from);
    List<Double> b = at(to);
    return switch (kind) {
      case PLANE -> Math.hypot(a.get(0) - b.get(0), a.get(1) - b.get(1));
      case GLOBE -> {
        double cosines = Math.cos(Math.toRadians(a.get(0))) * Math.cos(Math.toRadians(b.get(0)));
        double sum = haversine(a.get(0) - b.get(0)) + cosines * haversine(a.get(1) - b.get(1));
        yield 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(sum));
      }
      case MATRIX -> trips[from][to];
      case ROADS -> trips[junction(from)][junction(to)];
    };
  }

  /** A matrix lists a supplier in the place of a customer. */
  double inboundDistance(int supplier, int site) {
    return kind == Kind.MATRIX ? distance(site, supplier) : distance(supplier, site);
  }

  private static double haversine(double degrees) {
    return Math.pow(Math.sin(Math.toRadians(degrees) / 2), 2);
  }

  private int junction(int spot) {
    return spots.get(spot).get(0) + columns * spots.get(spot).get(1);
  }

  void writeRoads(Path file) throws IOException {
    RoadNetworkBuilder grid = new RoadNetworkBuilder();
    int[] nodes = new int[junctions()];
    for (int from = 0; from < nodes.length; from++) {
      List<Double> at = coordinates(from % columns, from / columns);
      nodes[from] = grid.addJunction(at.get(0), at.get(1));
      for (int to = 0; to < from; to++) {
        if (Double.isFinite(streets[from][to])) {
          int there = (int) (60_000 * streets[from][to]);
          int back = (int) (60_000 * streets[to][from]);
          grid.add(
              new RoadNetworkBuilder.Road(
                  nodes[from], nodes[to], new double[4], 1100, there, back, true));
        }
      }
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      NetworkFormat.write(grid.build("car"), out);
    }
  }
}
