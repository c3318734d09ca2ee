package org.varignon.report;

import org.varignon.answer.Answer;
import org.varignon.answer.RunDescription;
import org.varignon.answer.Travel;
import org.varignon.cost.CostModel;

/** The words of the page and the terminal that depend on the run. */
public record Words(Answer answer) {
  /** What the reader calls a site. */
  String site() {
    return answer.homeRange() == null ? "site" : "centre";
  }

  /** What the reader calls a customer. */
  String customer() {
    return answer.homeRange() == null ? "customer" : "point";
  }

  /** A distance with its unit. */
  String distance(double value) {
    String unit = answer.run().unit();
    return Figures.number(value) + (unit.isEmpty() ? "" : "\u00a0" + unit);
  }

  /** The heading of a column of distances. */
  String withUnit(String label) {
    return answer.run().unit().isEmpty() ? label : label + " (" + answer.run().unit() + ")";
  }

  /** An area with its unit. */
  String area(double value) {
    String unit = answer.run().unit();
    return Figures.brief(value) + "\u00a0" + (unit.isEmpty() ? "units" : unit) + "²";
  }

  /** Whether trips are measured by the user's own costs, which may be money and have no length. */
  public boolean byMatrix() {
    return answer.run().travel().kind() == Travel.Kind.MATRIX;
  }

  /** Says that trips measure at most this. */
  public String within(double value) {
    return (byMatrix() ? "at a trip cost of up to " : "within ") + distance(value);
  }

  /** The word for the greatest measure of a trip. */
  String greatest() {
    return byMatrix()
        ? "highest"
        : answer.run().measure().equals("distance") ? "farthest" : "longest";
  }

  /** What the trip of the greatest measure is called. */
  public String worstTrip() {
    return byMatrix() ? "highest trip cost" : "longest trip";
  }

  /** The unit of the cost of trips, before any rate turns it into money. */
  public String costUnit() {
    RunDescription run = answer.run();
    CostModel ranking = answer.outcome().assignment().model();
    if (!new CostModel(ranking.metric(), ranking.tariff().base()).counted().isLinear()) {
      return "demand × trip cost";
    }
    return "demand × " + (run.unit().isEmpty() ? run.measure() : run.unit());
  }

  /** The text with a capital first letter. */
  public static String capital(String text) {
    return Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** A site's name in a sentence: on one line, and not a bare number. */
  public static String name(String site) {
    return site.matches("[0-9]+") ? "site " + site : site.replaceAll("\\p{Cc}", " ");
  }
}
