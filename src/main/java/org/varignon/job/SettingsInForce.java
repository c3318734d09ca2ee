package org.varignon.job;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.Input;
import org.varignon.model.Constraints;
import org.varignon.model.Costs;
import org.varignon.model.Method;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.solve.papers.GeneralizedWeiszfeld;

/** A run's settings by the names of their flags: for the summary, the report and the checkpoint. */
public final class SettingsInForce {
  private final Map<String, Object> values = new LinkedHashMap<>();

  private SettingsInForce(Settings settings) {
    put("k", settings.k());
    put("method", settings.method());
    put("effort", settings.effort());
    put("seed", settings.seed());
    put("time_limit_seconds", settings.timeLimit().map(t -> t.toMillis() / 1000.0).orElse(null));
    put("starts", settings.starts());
    put("min_saving", settings.minSaving());
    if (settings.method() == Method.WEISZFELD) {
      put("nu", settings.nu().orElse(GeneralizedWeiszfeld.EXPONENT));
      put("nu_step", settings.nuStep().orElse(GeneralizedWeiszfeld.EXPONENT_STEP));
    }
    put("tolerance", settings.tolerance());
    put("max_iterations", settings.maxIterations());
    put("bound", settings.bound());
    add(settings.costs());
    add(settings.constraints());
  }

  /** The settings of a request that have a value. */
  static Map<String, Object> of(PlanRequest request, Settings settings, Input input) {
    SettingsInForce all = new SettingsInForce(settings);
    Question question = request.question();
    if (question instanceof Question.Evaluate asked) {
      all.put("sites", asked.sites());
    } else if (question instanceof Question.Linked asked) {
      all.put("links", asked.links());
    } else if (question instanceof Question.HowMany range) {
      all.put("k_range", List.of(range.from(), range.to()));
    } else if (question instanceof Question.Contours contours) {
      all.put("levels", Arrays.stream(contours.shares()).boxed().toList());
    }
    all.put("start", request.siteFiles().start());
    all.put("existing", request.siteFiles().existing());
    all.put("candidates", request.siteFiles().candidates());
    all.put("assignments", request.output().assignmentsFor(input));
    all.put("membership", request.output().membership());
    all.put("report", request.output().report());
    all.put("checkpoint", request.checkpoint());
    all.put("partitions", request.partitions());
    return all.values;
  }

  /** An enum's constant as it is typed on the command line. */
  public static String flagValue(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private void add(Costs costs) {
    put("distance", costs.distance().orElse(null));
    put("unit", costs.unit().orElse(null));
    put("p", costs.p());
    put("power", costs.power());
    put(
        "matrix",
        costs.matrix().length == 0 ? null : Arrays.stream(costs.matrix()).boxed().toList());
    put("fare_distance", costs.fareDistance());
    put("circuity", costs.circuity());
  }

  private void add(Constraints constraints) {
    put("capacity", constraints.capacity());
    put("max_distance", constraints.maxDistance());
    put("service_share", constraints.serviceShare());
    put("service_distance", constraints.serviceDistance());
    put("site_cost", constraints.siteCost());
  }

  /** Adds a setting, unless it has no value. */
  private void put(String name, @Nullable Object value) {
    if (value instanceof OptionalInt number) {
      number.ifPresent(present -> values.put(name, present));
    } else if (value instanceof OptionalDouble number) {
      number.ifPresent(present -> values.put(name, present));
    } else if (value != null) {
      values.put(name, value instanceof Enum<?> constant ? flagValue(constant) : value);
    }
  }

  /** A digest of the settings, the places that they hold, and whatever else decides the plan. */
  static String digest(Settings settings, Object... others) {
    StringBuilder text = new StringBuilder(Arrays.toString(others));
    text.append(new SettingsInForce(settings).values);
    Constraints constraints = settings.constraints();
    for (List<Place> places :
        List.of(settings.start(), constraints.existing(), constraints.candidates())) {
      text.append(places.stream().map(p -> List.of(p, p.maxMove(), p.capacity())).toList());
    }
    try {
      byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
