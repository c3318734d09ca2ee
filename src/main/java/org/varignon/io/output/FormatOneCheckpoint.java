package org.varignon.io.output;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;
import org.varignon.model.Constraints;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.Command;

/**
 * Reads the checkpoints of format 1, which only release 1.0.0 wrote. This class describes that
 * release, so it never follows a change elsewhere.
 *
 * @param settings the digest that it would have written for this run
 * @param dimension the working coordinates of a site
 * @param k the number of sites; 0 if the run chooses it
 */
public record FormatOneCheckpoint(String settings, int dimension, int k) {
  /** The fields of summary.json's settings that it digested, in its order. */
  private static final List<String> DIGESTED =
      List.of(
          ("k method effort seed time_limit_seconds starts min_saving nu nu_step tolerance"
                  + " max_iterations bound distance unit p power matrix fare_distance circuity capacity"
                  + " max_distance service_share service_distance site_cost")
              .split(" ", -1));

  /**
   * The format for a run.
   *
   * @param fields the settings in force, as summary.json has them
   */
  public static FormatOneCheckpoint of(
      Command command, Map<String, Object> fields, Settings settings, int dimension) {
    Object question =
        fields.get("k_range") instanceof List<?> range
            ? "HowMany[from=" + range.get(0) + ", to=" + range.get(1) + "]"
            : command;
    Object partitions =
        fields.containsKey("partitions") ? "[" + fields.get("partitions") + "]" : ".empty";
    StringBuilder text =
        new StringBuilder("[1.0.0, " + question + ", [], , OptionalInt" + partitions + "]");
    text.append(
        DIGESTED.stream()
            .filter(fields::containsKey)
            .map(name -> name + "=" + fields.get(name))
            .collect(Collectors.joining(", ", "{", "}")));
    Constraints constraints = settings.constraints();
    for (List<Place> places :
        List.of(settings.start(), constraints.existing(), constraints.candidates())) {
      text.append(places.stream().map(FormatOneCheckpoint::digested).toList());
    }
    return new FormatOneCheckpoint(
        DigestUtils.sha256Hex(text.toString()), dimension, settings.k().orElse(0));
  }

  private static List<Object> digested(Place place) {
    return List.of(
        place.name() + Arrays.toString(place.coordinates()), place.maxMove(), place.capacity());
  }

  /**
   * The sets of sites in one step.
   *
   * @param name such as "3-refine-5e1f0c2a"
   * @param saved the number of its iterations, its stop reason, the cost at each iteration, and a
   *     state whose layout depends on the step
   */
  List<double[]> sitesIn(String name, double[] saved) {
    double[] state = Arrays.copyOfRange(saved, 2 + (int) saved[0], saved.length);
    int length = state.length;
    return switch (name.split("-", -1)[1]) {
      case "search", "cooper" -> List.of(state);
      // The sites and those before them, the relaxation, and a count.
      case "refine" -> List.of(Arrays.copyOf(state, (length - 2) / 2));
      // The sites and their cost.
      case "finish" -> List.of(Arrays.copyOf(state, length - 1));
      // The sites and their prices.
      case "capacity" -> List.of(Arrays.copyOf(state, length / (dimension + 1) * dimension));
      // The sites, their cost, and a matrix for each.
      case "shapes" -> List.of(Arrays.copyOf(state, k * dimension));
      case "weiszfeld" -> List.of(bestOfStarts(state));
      default -> List.of();
    };
  }

  /** Each start has its last sites, its best sites, their cost, and two more numbers. */
  private double[] bestOfStarts(double[] state) {
    int size = k * dimension;
    int best = 0;
    for (int at = 0; at < state.length; at += 2 * size + 3) {
      best = state[at + 2 * size] < state[best + 2 * size] ? at : best;
    }
    return Arrays.copyOfRange(state, best + size, best + 2 * size);
  }
}
