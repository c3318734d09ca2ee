package org.varignon.job;

import java.util.List;
import java.util.stream.Stream;
import org.varignon.answer.Backdrop;
import org.varignon.answer.RunDescription;
import org.varignon.answer.Travel;
import org.varignon.io.input.Input;
import org.varignon.io.input.Layout;
import org.varignon.model.Costs;
import org.varignon.model.Distance;
import org.varignon.model.Method;
import org.varignon.model.RoadCost;
import org.varignon.model.Settings;
import org.varignon.model.Unit;
import org.varignon.result.Outcome;
import org.varignon.setting.Catalogue;
import org.varignon.setting.CostSettings;
import org.varignon.setting.ObjectiveSettings;
import org.varignon.setting.SettingsInForce;
import org.varignon.setting.Syntax;
import org.varignon.solve.papers.GeneralizedWeiszfeld;

/**
 * Says what a run was asked, for its summary, its report and its checkpoint.
 *
 * @param settings what the solver was told
 */
record RunDescriber(PlanRequest request, Settings settings, Input input, Travel travel) {
  /** The settings, with the defaults that follow the input or the method filled in. */
  SettingsInForce inForce() {
    boolean geographic = input.layout().geographic();
    Costs costs = settings.costs();
    if (travel.kind() != Travel.Kind.DIRECT) {
      return new SettingsInForce(
          request.options(),
          travel.byRoad() ? settings.withCosts(TripSource.withDefaults(costs)) : settings);
    }
    costs =
        costs.withDistance(
            costs.distance().orElse(geographic ? Distance.GREAT_CIRCLE : Distance.EUCLIDEAN));
    Settings filled = settings.withCosts(geographic ? costs.withUnit(unit()) : costs);
    if (settings.method() == Method.WEISZFELD) {
      filled =
          filled
              .withNu(settings.nu().orElse(GeneralizedWeiszfeld.EXPONENT))
              .withNuStep(settings.nuStep().orElse(GeneralizedWeiszfeld.EXPONENT_STEP));
    }
    return new SettingsInForce(request.options(), filled);
  }

  RunDescription describe(Outcome outcome) {
    Layout layout = input.layout();
    // A file of sites may bring limits that no setting shows.
    boolean constrained =
        Catalogue.restrictionsIn(settings).stream()
                .anyMatch(setting -> !ObjectiveSettings.AIMS.settings().contains(setting))
            || outcome.limitsLoads();
    boolean mapped = outcome.siteResults().get(0).coordinates().length > 0;
    return new RunDescription(
        request.command(),
        Release.VERSION,
        request.commandLine(),
        request.input(),
        Stream.concat(layout.notes().stream(), input.remarks().notes().stream()).toList(),
        mapped ? layout.coordinateNames() : List.of(),
        mapped && layout.geographic(),
        layout.weighted(),
        input.scan().rejected(),
        unitOfTrips(),
        constrained,
        inForce().fields(),
        travel.byRoad() && !settings.constraints().candidates().isEmpty()
            ? new Travel(Travel.Kind.ROADS_FROM_CANDIDATES, travel.mainRoads())
            : travel,
        new Backdrop(
            settings.constraints().allowed(),
            settings.constraints().forbidden(),
            request.tiles(),
            unit()));
  }

  private String unitOfTrips() {
    if (travel.byRoad() && settings.costs().by().orElse(RoadCost.TIME) == RoadCost.TIME) {
      return RunDescription.MINUTES;
    }
    return input.layout().geographic() && travel.kind() != Travel.Kind.MATRIX
        ? Syntax.spelling(unit())
        : "";
  }

  /** A home range keeps its unit from the solver. */
  Unit unit() {
    return request.options().find(CostSettings.UNIT).or(settings.costs()::unit).orElse(Unit.KM);
  }
}
