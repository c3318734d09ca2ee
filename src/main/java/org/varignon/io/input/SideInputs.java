package org.varignon.io.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.engine.FlowRules;
import org.varignon.model.Constraints;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.TariffRow;
import org.varignon.model.Unit;
import org.varignon.model.Zone;
import org.varignon.network.CostMatrix;
import org.varignon.setting.CandidateFlags;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.CostSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.Options;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.Setting;
import org.varignon.setting.SideReader;
import org.varignon.setting.Syntax;
import org.varignon.setting.TripSettings;

/**
 * Reads the files that some options name, in the terms of their customers. What there is to say
 * goes to the customers' remarks.
 */
public final class SideInputs implements SideReader {
  private final Options options;
  private final Input customers;
  private final SiteColumnFlags columns;

  /** The existing sites and the candidates, which are read before the suppliers. */
  private Constraints places = Constraints.none();

  private List<Place> unforced = List.of();
  private @Nullable CostMatrix matrix;
  private @Nullable PreviousPlan previous;

  /** Reads nothing yet. */
  public SideInputs(Options options, Input customers) {
    this.options = options;
    this.customers = customers;
    columns = new SiteColumnFlags(options);
  }

  @Override
  public List<Place> places(Setting<?> setting) {
    List<String> known =
        matrix()
            .map(
                read ->
                    setting.equals(ObjectiveSettings.SUPPLIERS)
                        ? read.customerIds()
                        : read.siteNames())
            .orElse(null);
    SiteFile file = read(setting, known, customers.context());
    if (setting.equals(PlanningSettings.CANDIDATES)) {
      places =
          places.withCandidates(new CandidateFlags(options).applyTo(file.places, file.excluded));
      unforced = file.places.stream().filter(place -> !file.excluded.contains(place)).toList();
      return places.candidates();
    } else if (setting.equals(PlanningSettings.EXISTING)) {
      places = places.withExisting(file.places);
    }
    return List.copyOf(file.places);
  }

  /** The candidates that their file lets open, whatever {@code --open} and {@code --close} say. */
  public List<Place> unforced() {
    return unforced;
  }

  private SiteFile read(
      Setting<?> setting, @Nullable List<String> known, SideFile.Context context) {
    String path = options.get(setting).toString();
    SiteFile file =
        new SiteFile(
            customers,
            setting.flag(),
            options,
            columns,
            known == null ? null : Set.copyOf(known),
            setting.equals(ObjectiveSettings.SUPPLIERS)
                && !FlowRules.isAmongListedPlaces(
                    options.settings().withConstraints(places), options.command()));
    SideFile.read(setting.flag(), path, context, file);
    if (file.places.isEmpty()) {
      throw new InvalidInputException(
          path + ": It has no rows. Give a file with a row for each site.");
    }
    return file;
  }

  @Override
  public List<Zone> zones(Setting<?> setting) {
    return ZoneFile.read(setting.flag(), options.get(setting).toString(), customers);
  }

  @Override
  public List<TariffRow> tariff(Setting<?> setting) {
    return TariffFile.read(
        setting.flag(),
        options.get(setting).toString(),
        Syntax.spelling(options.find(CostSettings.UNIT).orElse(Unit.KM)),
        customers.context());
  }

  /** The cost matrix, if there is one. It is read once. */
  public Optional<CostMatrix> matrix() {
    if (matrix == null && options.find(TripSettings.COST_MATRIX).isPresent()) {
      matrix = MatrixFile.read(options, customers, this::siteNames);
    }
    return Optional.ofNullable(matrix);
  }

  /** The plan of {@code --previous}, if there is one. It is read once. */
  public Optional<PreviousPlan> previous() {
    if (previous == null && options.find(ChangeSettings.PREVIOUS).isPresent()) {
      previous = new PreviousPlan(options.get(ChangeSettings.PREVIOUS), customers.cluster());
      if (options.find(TripSettings.COST_MATRIX).isEmpty()) {
        previous.checkCoordinatesFit(customers.layout());
      }
    }
    return Optional.ofNullable(previous);
  }

  /** The names in the files of sites, as far as those tell them without the matrix. */
  private Set<String> siteNames() {
    Set<String> names = new HashSet<>();
    for (Setting<?> setting :
        List.of(PlanningSettings.EXISTING, PlanningSettings.CANDIDATES, CommandSettings.SITES)) {
      if (options.find(setting).isPresent()) {
        SiteFile file = read(setting, List.of(), customers.context().quiet());
        file.places.forEach(place -> names.add(place.name()));
      }
    }
    return names;
  }

  /** Refuses {@code --site-cols} if the files that were read had no use for a part of it. */
  public void checkColumnsAreUsed() {
    columns.checkAllFound();
  }
}
