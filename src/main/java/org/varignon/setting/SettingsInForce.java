package org.varignon.setting;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.varignon.model.Place;
import org.varignon.model.Settings;

/**
 * What a run's settings came to, for the summary, the report and the checkpoint.
 *
 * @param settings what the solver was told
 */
public record SettingsInForce(Options options, Settings settings) {
  /** The recorded settings that have a value, by the names of their fields in the summary. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Setting<?> setting : Catalogue.ALL) {
      if (setting.role() != Role.UNRECORDED) {
        fields.putAll(fields(setting));
      }
    }
    return fields;
  }

  private <T> Map<String, Object> fields(Setting<T> setting) {
    return value(setting, settings).map(setting::fields).orElse(Map.of());
  }

  private <T> Optional<T> value(Setting<T> setting, Settings stored) {
    return setting
        .property()
        .map(property -> property.get(stored))
        .orElseGet(() -> options.find(setting));
  }

  /**
   * A digest of all but the customers that decides the plan. It leaves out settings at their
   * defaults, so that a release with more settings computes the same one.
   */
  public String digest() {
    Map<String, Object> deciding = new TreeMap<>(Map.of("command", options.command().spelling()));
    for (Setting<?> setting : Catalogue.ALL) {
      if (setting.file().isPresent()) {
        // A file counts by its contents, whatever its name.
        setting
            .file()
            .get()
            .get(settings)
            .ifPresent(
                rows ->
                    deciding.put(
                        setting.key(),
                        setting.equals(CommandSettings.START) ? startAsItDecides() : rows));
      } else if (setting.role() == Role.DECIDES_PLAN && !isAtDefault(setting)) {
        deciding.putAll(fields(setting));
      }
    }
    try {
      byte[] text = deciding.toString().getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  /** The fixed and unit costs of the starting sites only price today's network. */
  private List<Place> startAsItDecides() {
    return settings.start().stream()
        .map(
            place -> {
              Place bare = Place.of(place.name(), place.coordinates());
              return place.closingCost().isEmpty()
                  ? bare
                  : bare.withClosingCost(place.closingCost().getAsDouble());
            })
        .toList();
  }

  private <T> boolean isAtDefault(Setting<T> setting) {
    Optional<T> byDefault =
        setting
            .property()
            .flatMap(property -> property.get(Settings.defaults()))
            .or(setting::defaultValue);
    return value(setting, settings).equals(byDefault);
  }
}
