package org.varignon.cli;

import java.util.List;
import org.varignon.setting.Command;

/**
 * What help says of a command, besides its flags.
 *
 * @param arguments those that it needs
 * @param examples the arguments of each
 */
record CommandHelp(String arguments, List<String> description, List<String> examples) {
  static CommandHelp of(Command command) {
    return switch (command) {
      case SOLVE ->
          new CommandHelp(
              "INPUT -k K -o DIR",
              List.of("Place K sites, and assign every customer."),
              List.of(
                  "customers.csv -k 8 -o plan",
                  "customers.csv -k 10 --existing depots.csv --capacity 5e6 -o plan",
                  "customers.csv --service 95%@300 -o plan",
                  "today.csv -k 8 --start plan/sites.csv --min-saving 0.5% -o plan --overwrite"));
      case EVALUATE ->
          new CommandHelp(
              "INPUT --sites FILE -o DIR",
              List.of("Find the cost, service and proven gap of your own sites. Nothing moves."),
              List.of("customers.csv --sites depots.csv -o today"));
      case SWEEP ->
          new CommandHelp(
              "INPUT -k FROM..TO -o DIR",
              List.of("Make a plan for each number of sites, and recommend one."),
              List.of(
                  "customers.csv -k 1..20 -o how-many",
                  "customers.csv -k 1..20 --site-cost 2e6 -o how-many"));
      case LINK ->
          new CommandHelp(
              "INPUT --links FILE -o DIR",
              List.of(
                  "Place sites that trade with each other.",
                  "INPUT's site column names the site that serves each customer."),
              List.of("customers.csv --links flows.csv -o network"));
      case HOME_RANGE ->
          new CommandHelp(
              "INPUT -k K -o DIR",
              List.of(
                  "Find centres of activity, and the contours that hold shares of the points.",
                  "The distance is mahalanobis unless you choose another."),
              List.of(
                  "fixes.csv -k 2 -o range",
                  "fixes.csv -k 3 --levels 50,75,95 --distance euclidean -o range"));
      case ASSIGN ->
          new CommandHelp(
              "INPUT --plan DIR -o DIR",
              List.of(
                  "Send new customers to the sites of a plan, by its own rule.",
                  "Nothing moves, and nothing is searched."),
              List.of(
                  "new.csv --plan plan -o assigned",
                  "new.csv --plan plan --roads region.roads -o assigned"));
      case COMPARE ->
          new CommandHelp(
              "DIR DIR... -o DIR",
              List.of(
                  "Set plans side by side, in a page, a workbook and a CSV file.",
                  "The first plan is the baseline, against which the others save."),
              List.of(
                  "today plan -o compared", "today six-sites eight-sites -o compared --overwrite"));
      case ROADS ->
          new CommandHelp(
              "EXTRACT -o FILE",
              List.of("Make a network file for --roads from OpenStreetMap."),
              List.of(
                  "region.osm.pbf -o region.roads",
                  "region.osm.pbf --vehicle truck -o trucks.roads"));
      case GENERATE ->
          new CommandHelp(
              "-n N -o PATH",
              List.of("Write seeded synthetic customers."),
              List.of(
                  "-n 5000 --geographic -o customers.csv", "-n 1e7 --shape uniform -o customers"));
    };
  }
}
