package org.varignon.ml;

import java.util.Arrays;
import java.util.Locale;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators;
import org.varignon.model.Effort;
import org.varignon.model.Method;
import org.varignon.model.Settings;
import org.varignon.setting.Syntax;

/** Turns parameters into settings. Choices are strings, as spark.ml stores nothing richer. */
final class Choices {
  static final String GREAT_CIRCLE = "great-circle";

  private Choices() {}

  static void setDefaults(VarignonParams stage) {
    Settings defaults = Settings.defaults();
    stage.setDefault(stage.k(), 2);
    stage.setDefault(stage.seed(), defaults.seed());
    stage.setDefault(stage.featuresCol(), "features");
    stage.setDefault(stage.predictionCol(), "prediction");
    stage.setDefault(stage.distanceMeasure(), "euclidean");
    stage.setDefault(stage.method(), Syntax.spelling(defaults.method()));
    stage.setDefault(stage.effort(), Syntax.spelling(defaults.effort()));
    stage.setDefault(stage.bound(), defaults.bound());
  }

  static Settings settings(VarignonParams stage) {
    return Settings.defaults()
        .withK((Integer) stage.getOrDefault(stage.k()))
        .withSeed((Long) stage.getOrDefault(stage.seed()))
        .withMethod(Method.valueOf(constant(stage.getOrDefault(stage.method()))))
        .withEffort(Effort.valueOf(constant(stage.getOrDefault(stage.effort()))))
        .withBound((Boolean) stage.getOrDefault(stage.bound()));
  }

  static boolean geographic(VarignonParams stage) {
    return stage.getOrDefault(stage.distanceMeasure()).equals(GREAT_CIRCLE);
  }

  static Param<String> param(String uid, String name, String doc, String... allowed) {
    return new Param<>(
        uid, name, doc + ": " + String.join(", ", allowed), ParamValidators.inArray(allowed));
  }

  static String[] all(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Syntax::spelling).toArray(String[]::new);
  }

  private static String constant(String spelling) {
    return spelling.toUpperCase(Locale.ROOT).replace('-', '_');
  }
}
