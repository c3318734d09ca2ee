package org.varignon.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.Test;
import org.varignon.fixture.Typed;
import org.varignon.model.Place;
import org.varignon.model.Settings;

class OptionsTest {
  private static final String SOLVE = "solve in -o out -k 3 ";

  @Test
  void noCommandHasTwoSettingsOfOneName() {
    for (Command command : Command.values()) {
      assertThat(Catalogue.of(command).stream().flatMap(setting -> setting.names().stream()))
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void aMissingOrMistypedValueIsNamedWithItsCommand() {
    assertThatThrownBy(() -> Typed.options("home-range in -o out"))
        .hasMessage(
            "home-range needs -k K, the number of centres. See 'varignon home-range --help'.");
    assertThatThrownBy(
            () ->
                Options.parse(
                    Command.SOLVE, Map.of(CommandSettings.INPUT, "in", CommandSettings.FOLDER, "")))
        .hasMessageStartingWith("solve needs -o DIR, the folder to write.");
    assertThatThrownBy(() -> Typed.options("solve -o out"))
        .hasMessageStartingWith("solve needs INPUT, the file of customers.");
    assertThatThrownBy(() -> Typed.options(SOLVE + "--unit m"))
        .hasMessage(
            "Invalid value for option '--unit': 'm' is not known. Give one of km, mi. See 'varignon solve --help'.");
  }

  @Test
  void helpListsChoicesUnlessTheLabelDoes() {
    assertThat(SearchSettings.EFFORT.help(Command.SOLVE))
        .isEqualTo("One of quick, normal, thorough. Default normal.");
    assertThat(CostSettings.UNIT.help(Command.SOLVE)).startsWith("Unit of");
    assertThat(CommandSettings.K.help(Command.SOLVE)).startsWith("Number of sites");
    assertThat(CommandSettings.K.help(Command.HOME_RANGE)).isEqualTo("Number of centres.");
  }

  @Test
  void aDefaultHoldsOnlyForTheCommandsThatTakeTheSetting() {
    assertThat(Typed.options("home-range in -o out -k 1").find(CommandSettings.LEVELS))
        .contains(List.of(0.5, 0.95));
    assertThat(Typed.options(SOLVE).find(CommandSettings.LEVELS)).isEmpty();
  }

  @Test
  void aValueIsFilledInOnlyWhereThereIsNone() {
    Options options = Typed.options(SOLVE);
    assertThat(options.orElse(CommandSettings.K, 9).get(CommandSettings.K)).isEqualTo(3);
    assertThat(
            options.without(CommandSettings.K).orElse(CommandSettings.K, 9).get(CommandSettings.K))
        .isEqualTo(9);
  }

  @Test
  void restrictionsAreThoseThatNarrowThePlans() {
    Options options =
        Typed.options(
            SOLVE
                + "--service 9%@1 --site-cost 1 --existing e --start s --max-distance 2 --capacity 3 --candidates c");
    assertThat(Catalogue.restrictionsIn(inForce(options, Place.of("A", 0, 0)).settings()))
        .map(Setting::key)
        .containsExactly("existing", "candidates", "capacity", "max-distance", "service");
    assertThat(Catalogue.restrictionsIn(Settings.defaults().withK(2))).isEmpty();
    assertThat(options.sideFiles())
        .map(Setting::key)
        .containsExactly("start", "existing", "candidates");
  }

  @Test
  void theDigestFollowsTheSitesInAFileAndNotItsName() {
    Place place = Place.of("A", 1, 2);
    Options options = Typed.options(SOLVE + "--existing here");
    assertThat(
            Stream.of(
                    place,
                    Place.of("B", 1, 2),
                    Place.of("A", 2, 1),
                    place.withCapacity(5),
                    place.withMaxMove(5))
                .map(each -> inForce(options, each).digest()))
        .doesNotHaveDuplicates();
    assertThat(inForce(Typed.options(SOLVE + "--existing there"), place).digest())
        .isEqualTo(inForce(options, place).digest());
  }

  @Test
  void theDigestTellsCommandsApartAndIgnoresDefaults() {
    String digest = inForce(Typed.options(SOLVE), null).digest();
    assertThat(inForce(Typed.options(SOLVE + "--seed 1 --power 1"), null).digest())
        .isEqualTo(digest);
    assertThat(inForce(Typed.options("home-range in -o out -k 3"), null).digest())
        .isNotEqualTo(digest);
    assertThat(digest).isEqualTo(DigestUtils.sha256Hex("{command=solve, k=3}"));
  }

  private static SettingsInForce inForce(Options options, Place place) {
    return new SettingsInForce(options, options.settings(Typed.files(file -> List.of(place))));
  }
}
