package org.varignon.atlas;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.cost.GreatCircle;
import org.varignon.numeric.IntList;

/**
 * GeoNames' towns: all of 5,000 people or more, and those down to 1,000 that are not right beside a
 * larger one. Places are good to 300 m, and populations to a tenth.
 *
 * <p>The file has the number of regions and how many towns each has; the towns' steps in latitude,
 * their steps in longitude, and their sizes; and then a line for each region's and each town's
 * name.
 */
public final class Gazetteer {
  private static final double STEPS_PER_DEGREE = 200;

  /** A size counts quarters of a doubling, from this population. */
  private static final double SIZE_ZERO = 256;

  /** A town is known as far around as this power of its population. */
  private static final double FAME = 0.35;

  /** Within about this distance, it hardly matters which town is nearer. */
  private static final double NEXT_DOOR_KM = 4;

  /** Beyond about this distance, even a large town says little of where a place is. */
  private static final double FAR_KM = 150;

  private static final double KM_PER_DEGREE = Math.toRadians(GreatCircle.EARTH_RADIUS_KM);

  private final int[] regionEnds;
  private final int[] latitudes;
  private final int[] longitudes;
  private final int[] sizes;
  private final double[] fames = new double[100];
  private final String names;

  /** Where each line of the names starts. */
  private final int[] starts;

  /** The towns in each degree of latitude, from the south. */
  private final int[][] rows;

  /**
   * A town.
   *
   * @param region its state or province if that is known, and the code of its country
   */
  public record Town(
      String name, String region, double latitude, double longitude, double population) {
    /** How far it is from a place. */
    public double kilometresTo(double otherLatitude, double otherLongitude) {
      return kilometres(GreatCircle.direction(otherLatitude, otherLongitude), latitude, longitude);
    }
  }

  private static final class Loaded {
    static final Gazetteer GAZETTEER = new Gazetteer(new Varints("towns.bin"));
  }

  private Gazetteer(Varints in) {
    regionEnds = in.nextSums(in.next());
    int count = regionEnds[regionEnds.length - 1];
    latitudes = in.nextSums(count);
    longitudes = in.nextSums(count);
    sizes = new int[count];
    IntList[] byRow = new IntList[181];
    Arrays.setAll(byRow, row -> new IntList());
    for (int town = 0; town < count; town++) {
      sizes[town] = in.next();
      byRow[rowOf(latitudes[town] / STEPS_PER_DEGREE)].add(town);
    }
    rows = Arrays.stream(byRow).map(IntList::toArray).toArray(int[][]::new);
    Arrays.setAll(fames, size -> Math.pow(population(size), FAME));
    names = in.rest();
    starts = new int[regionEnds.length + count + 1];
    for (int line = 1; line < starts.length; line++) {
      starts[line] = names.indexOf('\n', starts[line - 1]) + 1;
    }
  }

  /** The built-in ones. */
  public static Gazetteer ofTheWorld() {
    return Loaded.GAZETTEER;
  }

  private static int rowOf(double latitude) {
    return (int) (latitude + 90);
  }

  private static double population(int size) {
    return SIZE_ZERO * Math.pow(2, size / 4.0);
  }

  /** The town that a person would name a place by: a large one beats a slightly nearer village. */
  public Town bestKnownNear(double latitude, double longitude) {
    double[] place = GreatCircle.direction(latitude, longitude);
    double wrapped = Math.IEEEremainder(longitude, 360);
    int own = rowOf(latitude);
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int apart = 0;
        apart < rows.length
            && remoteness(Math.max(0, apart - 1) * KM_PER_DEGREE)
                <= least * fames[fames.length - 1];
        apart++) {
      for (int row = own - apart; row <= own + apart; row += Math.max(1, 2 * apart)) {
        double width =
            2 / Math.PI * Math.cos(Math.toRadians(Math.min(90, Math.abs(latitude) + apart + 1)));
        for (int town : row < 0 || row >= rows.length ? new int[0] : rows[row]) {
          // The steps along each axis rule out nearly all towns without a sine.
          double reach = (least * fames[sizes[town]] - NEXT_DOOR_KM) / KM_PER_DEGREE;
          double east = Math.abs(longitudes[town] / STEPS_PER_DEGREE - wrapped);
          if (Math.abs(latitudes[town] / STEPS_PER_DEGREE - latitude) <= reach
              && width * Math.min(east, 360 - east) <= reach) {
            double km =
                kilometres(
                    place, latitudes[town] / STEPS_PER_DEGREE, longitudes[town] / STEPS_PER_DEGREE);
            double obscurity = remoteness(km) / fames[sizes[town]];
            best = obscurity < least ? town : best;
            least = Math.min(least, obscurity);
          }
        }
      }
    }
    return town(best);
  }

  /** How much a distance counts against a town. */
  private static double remoteness(double km) {
    return (km + NEXT_DOOR_KM) * (1 + km / FAR_KM);
  }

  private static double kilometres(double[] place, double latitude, double longitude) {
    return new GreatCircle(GreatCircle.EARTH_RADIUS_KM)
        .distance(place, 0, GreatCircle.direction(latitude, longitude), 0);
  }

  /**
   * The largest town in each cell of a grid over a box, the largest first.
   *
   * @param east it may exceed 180
   * @param cells how many the grid has each way
   */
  public List<Town> largestWithin(double west, double south, double east, double north, int cells) {
    int[] largest = new int[cells * cells];
    Arrays.fill(largest, -1);
    for (int row = rowOf(south); row <= rowOf(north); row++) {
      for (int town : rows[row]) {
        double along = longitudes[town] / STEPS_PER_DEGREE - west;
        double x = (along - 360 * Math.floor(along / 360)) / (east - west);
        double y = (latitudes[town] / STEPS_PER_DEGREE - south) / (north - south);
        if (x < 1 && y >= 0 && y < 1) {
          int cell = ((int) (y * cells)) * cells + (int) (x * cells);
          largest[cell] =
              largest[cell] < 0 || sizes[town] > sizes[largest[cell]] ? town : largest[cell];
        }
      }
    }
    return IntStream.of(largest)
        .filter(town -> town >= 0)
        .mapToObj(this::town)
        .sorted(Comparator.comparingDouble(town -> -town.population))
        .toList();
  }

  private Town town(int town) {
    int found = Arrays.binarySearch(regionEnds, town);
    return new Town(
        line(regionEnds.length + town),
        line(found < 0 ? -found - 1 : found + 1),
        latitudes[town] / STEPS_PER_DEGREE,
        longitudes[town] / STEPS_PER_DEGREE,
        population(sizes[town]));
  }

  private String line(int line) {
    return names.substring(starts[line], starts[line + 1] - 1);
  }
}
