package org.varignon.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.apache.spark.ml.param.Param;
import org.varignon.io.input.BatchWithIds;
import org.varignon.io.input.columns.AxisFinder;
import org.varignon.ml.VarignonEstimator;
import org.varignon.setting.Catalogue;
import org.varignon.setting.Command;
import org.varignon.setting.Setting;
import org.varignon.setting.Syntax;

/**
 * What the Python package is built from: the settings, the Estimator's parameters and the names of
 * its own columns.
 */
final class Declarations {
  private Declarations() {}

  static JsonNode asJson() {
    ObjectNode all = ClientCall.JSON.createObjectNode();
    all.putObject("columns")
        .put("ROW", BatchWithIds.MARKS)
        .put("GEOMETRY", AxisFinder.ACTIVE_GEOMETRY);
    ObjectNode commands = all.putObject("commands");
    for (Command command : Command.values()) {
      ArrayNode flags = commands.putArray(command.spelling());
      for (Setting<?> setting : Catalogue.of(command)) {
        if (!setting.isPositional()) {
          flags
              .addObject()
              .put("keyword", setting.field())
              .put("label", setting.label())
              .put("kind", Syntax.spelling(setting.syntax().kind()))
              .put("help", setting.help(command))
              .putPOJO("choices", setting.syntax().choices());
        }
      }
    }
    ArrayNode parameters = all.putArray("parameters");
    VarignonEstimator stage = new VarignonEstimator();
    for (Param<?> param : stage.params()) {
      parameters
          .addObject()
          .put("name", param.name())
          .put("kind", param.getClass().getSimpleName())
          .put("help", param.doc())
          .putPOJO("default", stage.hasDefault(param) ? stage.getOrDefault(param) : null);
    }
    return all;
  }
}
