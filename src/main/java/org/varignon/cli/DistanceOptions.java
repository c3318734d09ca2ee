package org.varignon.cli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Unit;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say how distance is measured. */
class DistanceOptions {
  @Option(
      names = "--distance",
      paramLabel = "NAME",
      converter = Distances.class,
      completionCandidates = Distances.class,
      description = "One of ${COMPLETION-CANDIDATES}. The default follows the columns.")
  private @Nullable Distance distance;

  @Option(names = "--p", paramLabel = "P", description = "Order of the lp distance, 1 to 20.")
  private @Nullable Double p;

  @Option(
      names = "--matrix",
      paramLabel = "A,B,B,C",
      description = "Positive definite matrix of the elliptic distance, row by row.")
  private @Nullable String matrix;

  @Option(
      names = "--unit",
      paramLabel = "km|mi",
      converter = Units.class,
      completionCandidates = Units.class,
      description = "Unit of distances between latitudes and longitudes. Default km.")
  @Nullable Unit unit;

  /** The costs, but for the unit, which a home range gives to its projection. */
  final Costs distance() {
    return new Given<>(Costs.defaults())
        .with(distance, Costs::withDistance)
        .with(p, Costs::withP)
        .with(matrix, (costs, text) -> costs.withMatrix(entries(text)))
        .value();
  }

  private static double[] entries(String text) {
    try {
      return Arrays.stream(text.strip().split("\\s*[,;]\\s*|\\s+", -1))
          .mapToDouble(Values::number)
          .toArray();
    } catch (TypeConversionException e) {
      throw new InvalidInputException(
          "--matrix is '" + text + "'. Give its entries row by row, such as 4,1,1,2.", e);
    }
  }

  static final class Distances extends Values.Choice<Distance> {
    Distances() {
      super(Distance.values());
    }
  }

  static final class Units extends Values.Choice<Unit> {
    Units() {
      super(Unit.values());
    }
  }
}
