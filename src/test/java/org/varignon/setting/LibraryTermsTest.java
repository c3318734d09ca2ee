package org.varignon.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.Customers;
import org.varignon.fixture.Typed;

class LibraryTermsTest {
  private static final LibraryTerms TERMS =
      new LibraryTerms(Command.SOLVE, Customers.class, List.of());

  /** The packages whose messages reach a caller of the library. */
  private static final List<String> SOLVER =
      List.of(
          "engine solve proof problem run result summary kernel network zone atlas cost numeric spark model"
              .split(" "));

  /**
   * The library has no checkpoints or scenarios, asks no further questions of a plan, and makes no
   * network files.
   */
  private static final List<String> COMMAND_LINE_ONLY =
      List.of(
          "--checkpoint",
          "--vehicle",
          "--open",
          "--close",
          "--matrix-rows",
          "--previous",
          "--export-model",
          "--scenarios",
          "--scenario-col",
          "--alternatives",
          "--lose-each");

  @Test
  void everyFlagThatTheSolverCanNameHasALibraryTerm() throws IOException {
    Pattern literal = Pattern.compile("\"(?:\\\\.|[^\"\\\\\\n])*+\"");
    Pattern flag = Pattern.compile("(?<=[\" (])(--[a-z][a-z0-9-]*|-[a-z])\\b");
    Set<String> named = new TreeSet<>();
    Catalogue.ALL.stream()
        .filter(setting -> setting.property().isPresent() || setting.file().isPresent())
        .forEach(setting -> named.add(setting.flag()));
    for (String name : SOLVER) {
      try (Stream<Path> files = Files.walk(Path.of("src/main/java/org/varignon", name))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          literal
              .matcher(Files.readString(file))
              .results()
              .flatMap(text -> flag.matcher(text.group()).results())
              .forEach(found -> named.add(found.group()));
        }
      }
    }
    named.removeAll(COMMAND_LINE_ONLY);

    assertThat(named)
        .contains("--lat-col")
        .filteredOn(each -> TERMS.reword(each).equals(each))
        .isEmpty();
  }

  @Test
  void everyTermIsAPublicMethodOfTheLibrary() throws ClassNotFoundException {
    for (String term :
        Catalogue.ALL.stream().flatMap(each -> each.libraryTerm().stream()).toList()) {
      String[] parts = term.split("\\W", -1);
      String home =
          parts[0].matches("Settings|Costs|Constraints") ? "org.varignon.model." : "org.varignon.";
      assertThat(Class.forName(home + parts[0]).getMethods())
          .as(term)
          .extracting(Method::getName)
          .contains(parts[1]);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          Raise --capacity or -k.      | Raise Constraints.withCapacity or Settings.withK.
          Give --co2 too | Give Costs.withCo2 too
          -k is 4 | Settings.withK is 4
          --nu and --nu-step           | Settings.withNu and Settings.withNuStep
          Try --effort thorough.       | Try Settings.withEffort(Effort.THOROUGH).
          --method weiszfeld-squared   | Settings.withMethod(Method.WEISZFELD_SQUARED)
          It meets --min-load 12.5.    | It meets Constraints.withMinLoad(12.5).
          --service 92.5%@300, or less | Constraints.withService(0.925, 300), or less
          with --x-col and --y-col.    | with Customers.cartesian.
          or --weight-col none.        | or no Customers.withWeights.
          --assignments none           | PlanFolder.withAssignments(false)
          --roads 2020                 | Costs.withRoads 2020
          the sites' min_load or -k    | the sites' Place.withMinLoad or Settings.withK
          top-k, k-d, -1 and --unknown | top-k, k-d, -1 and --unknown
          id 'O'Hare -k 2' needs -k    | id 'O'Hare -k 2' needs Settings.withK
          """)
  void aFlagAndItsValueBecomeTheCallThatSetsThem(String message, String reworded) {
    assertThat(TERMS.reword(message)).isEqualTo(reworded);
  }

  @Test
  void aSweepsKIsItsRange() {
    assertThat(new LibraryTerms(Command.SWEEP, Customers.class, List.of()).reword("Raise -k."))
        .isEqualTo("Raise Varignon.sweep's K.");
  }

  @Test
  void aValueOutOfRangeIsRefusedByTheNameItWasGivenUnder() {
    List<Setting<?>> refusing = new ArrayList<>();
    for (Setting<?> setting : Catalogue.of(Command.SOLVE)) {
      if (setting.property().isPresent()
          && List.of(Syntax.NUMBER, Syntax.COUNT).contains(setting.syntax())) {
        refusing.add(setting);
        assertThatThrownBy(Typed.options("solve in -o out " + setting + " -1")::settings)
            .hasMessageStartingWith(setting + " is -1. ")
            .cause()
            .hasMessageStartingWith(setting.libraryTerm().orElseThrow() + " is -1. ");
      }
    }
    assertThat(refusing).contains(CommandSettings.K, PlanningSettings.CAPACITY, CostSettings.P);
  }
}
