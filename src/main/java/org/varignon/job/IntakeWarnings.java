package org.varignon.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varignon.answer.SiteIntake;
import org.varignon.answer.SupplierIntake;
import org.varignon.io.input.Layout;
import org.varignon.model.InvalidInputException;
import org.varignon.problem.Limits;
import org.varignon.report.Figures;
import org.varignon.run.RunListener;
import org.varignon.setting.ChangeSettings;
import org.varignon.setting.FlowSettings;
import org.varignon.setting.PlanningSettings;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.ScenarioSettings;
import org.varignon.setting.Setting;
import org.varignon.text.Names;
import org.varignon.text.Quotes;

/** What {@code assign} has to say of customers that do not suit their plan. */
record IntakeWarnings(PlanRule rule, RunListener listener) {
  private static final int SITES_NAMED = 5;

  /** A mean trip of this many times the plan's longest is a sign of other coordinates. */
  private static final int SUSPECT_FACTOR = 10;

  /** Whether the plan counts loads that these customers were not given. */
  boolean lacksLoads() {
    return rule.plan().hasLoads() && rule.options().find(ReadingSettings.LOAD_COL).isEmpty();
  }

  /** Compares the input's columns with those that the plan was made from. */
  void ofColumns(Layout layout) {
    List<String> axes = rule.plan().coordinateNames();
    if (!axes.equals(layout.coordinateNames())
        && Set.copyOf(axes).equals(Set.copyOf(layout.coordinateNames()))) {
      throw new InvalidInputException(
          "The plan has these coordinates in another order. Give --coord-cols "
              + String.join(",", axes)
              + ".");
    }
    Object weights = rule.plan().settings().get(ReadingSettings.WEIGHT_COL.field());
    if (weights != null
        && rule.options().find(ReadingSettings.WEIGHT_COL).isEmpty()
        && !Objects.requireNonNullElse(layout.weightName(), "none")
            .equalsIgnoreCase(weights.toString())) {
      listener.warn(
          "The plan was made with --weight-col %s, and these customers are weighed otherwise. Give --weight-col, so that their demand is in the plan's unit."
              .formatted(Quotes.of(weights.toString())));
    }
    if (rule.plan().scenarios().exist()
        && !rule.plan().settings().containsKey(ScenarioSettings.SCENARIO_COL.field())
        && !layout.weighted()
        && rule.options().find(ReadingSettings.WEIGHT_COL).isEmpty()) {
      listener.warn(
          "The plan was made from a column of weights for each scenario, and these customers weigh 1 each. Name one column with --weight-col.");
    }
    if (lacksLoads()) {
      listener.warn(
          "The plan counts loads, so the load that is added and the room that is left are not known, and each customer pays the prices of an average one. Name the column of loads with --load-col.");
    }
  }

  /** Sentences on what decided the plan's own assignments, and is no part of its rule. */
  List<String> notes() {
    Map<String, Object> recorded = rule.plan().settings();
    List<String> notes = new ArrayList<>();
    if (rule.plan().scenarios().exist()) {
      notes.add(
          "The plan has scenarios. These customers count as one demand, and pay the prices of %s. A site's room is what its fullest scenario leaves%s."
              .formatted(
                  Quotes.of(rule.plan().scenarios().leading()),
                  rule.plan().flows().filter(flows -> !flows.suppliers().isEmpty()).isPresent()
                      ? ", and a supplier's what their mean leaves"
                      : ""));
    }
    if (Stream.of(ChangeSettings.CURRENT_COL, ChangeSettings.PREVIOUS)
        .map(Setting::field)
        .anyMatch(recorded::containsKey)) {
      notes.add(
          "The plan may have kept customers at the sites that served them before. Here every customer is a new one.");
    }
    if (rule.prices().length > 0
        && rule.plan().distancePrices().isEmpty()
        && recorded.keySet().stream().anyMatch(name -> name.matches("service.*|within"))) {
      notes.add(
          "The plan may have sent customers to nearer sites for the sake of service or coverage. Here only prices and costs decide.");
    }
    return notes;
  }

  /** Names the farthest customer beyond the plan's limit, and the first that has no trip. */
  void ofCustomers(FarCustomers beyond, FarCustomers unserved) {
    if (beyond.count > 0) {
      listener.warn(
          "Found %s beyond the plan's --max-distance of %s. The farthest is %s, at %s. Plan again to serve them within it."
              .formatted(
                  Figures.count(beyond.count, "customer"),
                  Figures.number(rule.options().get(PlanningSettings.MAX_DISTANCE)),
                  name(beyond),
                  Figures.number(beyond.distance)));
    }
    if (unserved.count > 0 && rule.options().find(FlowSettings.UNSERVED_COST).isPresent()) {
      listener.warn(
          "The plan's rule leaves %s unserved, such as %s, since no site can serve them for less than --unserved-cost at the plan's prices. Their site is left empty."
              .formatted(Figures.count(unserved.count, "customer"), name(unserved)));
    } else if (unserved.count > 0) {
      listener.warn(
          "No site of the plan has a trip to %s, such as %s. Their site is left empty. %s, or plan again."
              .formatted(
                  Figures.count(unserved.count, "customer"),
                  name(unserved),
                  rule.hasMatrix() ? "Add their costs to the matrix" : "Price those trips"));
    }
  }

  private String name(FarCustomers found) {
    return listener.idOf(found.row).map(id -> "customer " + id).orElse("one without an id");
  }

  /**
   * Names the sites that are over capacity, the worst first, and warns of customers that are
   * nowhere near any.
   */
  void ofSites(List<SiteIntake> sites) {
    List<SiteIntake> over =
        sites.stream()
            .filter(site -> site.addedLoad() > 0 && site.room() < -Limits.SLACK * site.capacity())
            .sorted(Comparator.comparingDouble(SiteIntake::room))
            .toList();
    if (!over.isEmpty()) {
      listener.warn(
          "On top of the plan's own load, these customers put %s over capacity: %s%s. Plan again to share the load out."
              .formatted(
                  Figures.count(over.size(), "site"),
                  over.stream()
                      .limit(SITES_NAMED)
                      .map(
                          each ->
                              Quotes.of(each.site().name()) + " by " + Figures.number(-each.room()))
                      .collect(Collectors.joining(", ")),
                  over.size() > SITES_NAMED ? ", and more in sites.csv" : ""));
    }
    double longest = rule.plan().longestTrip();
    if (longest > 0
        && sites.stream()
            .allMatch(site -> site.demand() == 0 || site.meanDistance() > SUSPECT_FACTOR * longest)
        && sites.stream().anyMatch(site -> site.demand() > 0)) {
      listener.warn(
          "These customers' trips are over %d times the plan's longest. Check that their coordinates are in the plan's reference system and order."
              .formatted(SUSPECT_FACTOR));
    }
  }

  /** Names the suppliers that are over capacity, the worst first. */
  void ofSuppliers(List<SupplierIntake> suppliers) {
    List<String> over =
        suppliers.stream()
            .filter(each -> each.demand() > 0 && each.room() < -Limits.SLACK * each.capacity())
            .sorted(Comparator.comparingDouble(SupplierIntake::room))
            .map(each -> Quotes.of(each.name()) + " by " + Figures.number(-each.room()))
            .toList();
    if (!over.isEmpty()) {
      listener.warn(
          "On top of what they send in the plan, these customers put %s over capacity: %s. Plan again to share the supply out."
              .formatted(Figures.count(over.size(), "supplier"), Names.list(over, SITES_NAMED)));
    }
  }
}
