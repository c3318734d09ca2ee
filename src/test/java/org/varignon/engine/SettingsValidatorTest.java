package org.varignon.engine;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.fixture.Typed;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.setting.Command;

class SettingsValidatorTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SOLVE      | -k 2 --distance lp                             | --distance lp and --p go together
      SOLVE      | -k 2 --nu 2                                    | --nu and --nu-step set the exponent
      SOLVE      | -k 2 --nu-step 2 --method cooper               | --nu and --nu-step set the exponent
      SOLVE      | -k 2 --min-saving 1%                           | --min-saving compares with
      SOLVE      | -k 2 --capacity 1 --method cooper-nb           | --capacity does not combine with --method cooper-nb.
      SOLVE      | -k 2 --existing two --power 2                  | --existing works with Euclidean
      SOLVE      | -k 2 --service 1%@1 --fare-distance 2          | --service works with Euclidean
      SOLVE      | -k 2 --max-distance 1 --distance lp --p 1      | --max-distance works with Euclidean
      SOLVE      | -k 2 --candidates two --distance mahalanobis   | --candidates works with Euclidean
      SOLVE      | -k 2 --distance mahalanobis --method hybrid    | --distance mahalanobis does not combine with --method hybrid.
      SOLVE      | -k 1 --existing two                            | -k is 1, but it counts the 2 existing sites too
      SOLVE      | --candidates two                               | The number of sites is missing
      SOLVE      | --site-cost 1 --method cooper                  | Only --method auto chooses
      SOLVE      | --site-cost 1 --distance mahalanobis           | Only --method auto chooses
      HOME_RANGE | --seed 1                                       | home-range needs -k
      HOME_RANGE | -k 2 --capacity 1                              | home-range needs -k
      HOME_RANGE | -k 2 --site-cost 1                             | home-range needs -k
      SWEEP      | --start two                                    | sweep starts each K from its neighbours
      SWEEP      | --distance mahalanobis                         | sweep does not combine with --distance mahalanobis
      SWEEP      | --method cooper                                | sweep does not combine with --method cooper
      EVALUATE   | --capacity 1 --existing two                    | evaluate moves no site, so of the planning
      EVALUATE   | --method cooper                                | evaluate moves no site, so it takes no
      EVALUATE   | --start two                                    | evaluate moves no site, so it takes no
      LINK       | --capacity 1                                   | link has one method
      LINK       | --method cooper                                | link has one method
      LINK       | --start two                                    | link has one method
      LINK       | --starts 2                                     | link has one method
      LINK       | --power 0.9                                    | link does not combine
      LINK       | --fare-distance 1                              | link does not combine
      LINK       | --distance mahalanobis                         | link does not combine
      """)
  void aSettingThatWouldBeIgnoredIsRefused(Command command, String flags, String message) {
    assertThatThrownBy(() -> SettingsValidator.check(settings(flags), command))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SOLVE      | -k 2 --existing two --capacity 1 --distance elliptic --matrix 1
      SOLVE      | -k 2 --distance mahalanobis --method weiszfeld --nu 2 --nu-step 1
      SOLVE      | -k 2 --distance mahalanobis --method weiszfeld-squared
      SOLVE      | --max-distance 1 --start two --min-saving 1%
      SOLVE      | --service 1%@1
      SOLVE      | --site-cost 1 --power 2
      HOME_RANGE | -k 2 --distance mahalanobis --start two
      SWEEP      | --existing two --site-cost 1
      EVALUATE   | --capacity 1 --site-cost 1 --max-distance 1
      LINK       | --power 1 --distance lp --p 1
      """)
  void settingsThatGoTogetherPass(Command command, String flags) {
    assertThatNoException().isThrownBy(() -> SettingsValidator.check(settings(flags), command));
  }

  /** The library can give any command the settings of solve. */
  private static Settings settings(String flags) {
    return Typed.options("solve in -o out " + flags)
        .settings(Typed.files(file -> List.of(Place.of("A", 0, 0), Place.of("B", 1, 1))));
  }
}
