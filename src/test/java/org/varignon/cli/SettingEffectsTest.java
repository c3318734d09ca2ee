package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.cli.SettingCases.Case;
import org.varignon.fixture.Typed;
import org.varignon.job.Launch;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.Catalogue;
import org.varignon.setting.Command;
import org.varignon.setting.Options;
import org.varignon.setting.OutputSettings;
import org.varignon.setting.Role;
import org.varignon.setting.Setting;
import org.varignon.setting.SettingsInForce;

/** Holds every declared setting to its case in {@link SettingCases}. */
class SettingEffectsTest {
  @TempDir Path folder;

  static List<Setting<?>> declared() {
    return Catalogue.ALL;
  }

  @BeforeAll
  static void listenToSpark() {
    System.setProperty("spark.extraListeners", SettingCases.StageSizes.class.getName());
  }

  @AfterAll
  static void stopListening() {
    System.clearProperty("spark.extraListeners");
    Logging.show(false, Launch.EMBEDDED);
  }

  @ParameterizedTest
  @MethodSource("declared")
  void theFlagAndTheConfigKeyHaveTheirEffectAndLeavingThemOutShows(Setting<?> setting)
      throws IOException {
    Case example = exampleOf(setting);
    Ran control = run(setting, "control", "", null);
    assertThatThrownBy(() -> example.check().of(control))
        .as("the check, on a run without " + setting)
        .isInstanceOf(AssertionError.class);

    example.check().of(run(setting, "flag", typed(setting), control));
    if (!setting.equals(OutputSettings.CONFIG)) {
      String value =
          example.value().isEmpty()
              ? "true"
              : example.value().replace("~", folder.resolve("key").toString());
      Path config =
          Files.writeString(folder.resolve("setting.conf"), setting.key() + " = " + value);
      example.check().of(run(setting, "key", "--config " + config, control));
    }
  }

  @ParameterizedTest
  @MethodSource("declared")
  void everyCommandThatTakesASettingReadsIt(Setting<?> setting) {
    for (Command command : Command.values()) {
      if (setting.appliesTo(command)) {
        var parsed = Commands.all().parseArgs(Cli.words(command.spelling() + " " + typed(setting)));
        String value = exampleOf(setting).value();
        assertThat(Commands.texts(parsed.subcommand()))
            .isEqualTo(Map.of(setting, value.isEmpty() ? "true" : value));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("declared")
  void theSummaryAndTheDigestFollowASettingAsItsRoleSays(Setting<?> setting) {
    SettingsInForce with = inForce(setting, true);
    SettingsInForce without = inForce(setting, false);
    assertThat(with.fields().equals(without.fields())).isEqualTo(setting.role() == Role.UNRECORDED);
    assertThat(with.digest().equals(without.digest()))
        .isEqualTo(setting.role() != Role.DECIDES_PLAN);
  }

  @Test
  void everyFieldOfTheLibrarysSettingsIsSetByADeclarationThatDecidesThePlan()
      throws IllegalAccessException {
    List<Settings> changed =
        Catalogue.ALL.stream()
            .filter(setting -> setting.role() == Role.DECIDES_PLAN)
            .map(setting -> inForce(setting, true).settings())
            .toList();
    for (Function<Settings, Object> part :
        List.<Function<Settings, Object>>of(all -> all, Settings::costs, Settings::constraints)) {
      Object defaults = part.apply(Settings.defaults());
      for (Field field : defaults.getClass().getDeclaredFields()) {
        if (!Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          Set<String> values = new HashSet<>();
          for (Settings settings : changed) {
            values.add(Arrays.deepToString(new Object[] {field.get(part.apply(settings))}));
          }
          assertThat(values).as(field.toString()).hasSizeGreaterThan(1);
        }
      }
    }
  }

  /** A run's settings with or without the example's value; one that is required gets another. */
  private static SettingsInForce inForce(Setting<?> setting, boolean given) {
    String command = exampleOf(setting).rest().split(" ")[0];
    String required =
        switch (command) {
          case "generate" -> "-n 1 -o out";
          case "sweep" -> "in -o out -k 1..9";
          case "evaluate" -> "in -o out --sites other";
          case "assign" -> "in -o out --plan other";
          case "link" -> "in -o out --links other";
          case "home-range" -> "in -o out -k 9";
          default -> "in -o out";
        };
    Options options = Typed.options(command + " " + required + " " + (given ? typed(setting) : ""));
    return new SettingsInForce(
        options,
        options.settings(
            Typed.files(file -> List.of(Place.of(options.get(file).toString(), 0, 0)))));
  }

  private static Case exampleOf(Setting<?> setting) {
    assertThat(SettingCases.ALL)
        .as("Every setting needs a case in SettingCases")
        .containsKey(setting);
    return SettingCases.ALL.get(setting);
  }

  private static String typed(Setting<?> setting) {
    return (setting.isPositional() ? "" : setting.flag() + " ") + exampleOf(setting).value();
  }

  private Ran run(Setting<?> setting, String name, String more, Ran control) throws IOException {
    Path own = folder.resolve(name);
    SettingFiles.write(own);
    SettingCases.StageSizes.SEEN.clear();
    String line = exampleOf(setting).rest() + " " + more;
    line += line.contains(" -o ") || setting.key().equals("output") ? "" : " -o ~/plan";
    line +=
        line.startsWith("generate")
                || line.startsWith("roads")
                || line.startsWith("assign")
                || line.startsWith("compare")
                || setting.equals(OutputSettings.NO_REPORT)
                || setting.equals(OutputSettings.TILES)
                || setting.equals(OutputSettings.TILES_CREDIT)
            ? ""
            : " --no-report";
    return new Ran(Cli.run(line.replace("~", own.toString())), own.resolve("plan"), control);
  }
}
