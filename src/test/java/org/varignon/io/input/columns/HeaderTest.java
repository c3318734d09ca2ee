package org.varignon.io.input.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varignon.io.input.columns.Headers.header;
import static org.varignon.io.input.columns.Headers.numbered;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.io.input.format.Head;
import org.varignon.text.Quotes;

/** Looks up columns by name, and names them in messages. */
class HeaderTest {
  @Test
  void quotedTextIsCutAt60CharactersAndLosesControlCharacters() {
    String longest = "a".repeat(60);
    assertThat(Quotes.of(longest)).isEqualTo("'" + longest + "'");
    assertThat(Quotes.of(longest + "b")).isEqualTo("'" + longest + "...'");
    assertThat(Quotes.of("a\tb\nc")).isEqualTo("'a b c'");
  }

  @Test
  void quotedTextIsNeverCutInsideASurrogatePair() {
    String pair = Character.toString(0x20BB7);
    assertThat(Quotes.of("a".repeat(59) + pair)).isEqualTo("'" + "a".repeat(59) + "...'");
    assertThat(Quotes.of("a".repeat(58) + pair + "b"))
        .isEqualTo("'" + "a".repeat(58) + pair + "...'");
  }

  @ParameterizedTest
  @CsvSource({
    "Annual_Demand2020 (kg), annual demand 2020",
    "_xCoord [m], x coord",
    "(kg), kg",
    "Długość, dlugosc",
    "2nd Sıra, 2 nd sira"
  })
  void aNameIsItsWordsWithoutCaseAccentsOrUnit(String text, String words) {
    assertThat(Name.of(text).words()).containsExactly(words.split(" ", -1));
  }

  @Test
  void aNameMatchesWholeByAnyWordOrByItsLastWord() {
    Name name = Name.of("Customer ID");
    assertThat(name.isOneOf(Set.of("customerid"))).isTrue();
    assertThat(name.isOneOf(Set.of("customer"))).isFalse();
    assertThat(name.hasOneOf(Set.of("customer"))).isTrue();
    assertThat(name.hasOneOf(Set.of("customerid"))).isFalse();
    assertThat(name.endsWithOneOf(Set.of("id"))).isTrue();
    assertThat(name.endsWithOneOf(Set.of("customer"))).isFalse();
    assertThat(Name.of("").endsWithOneOf(Set.of("id"))).isFalse();
    assertThat(Name.of("a".repeat(201)).joined()).hasSize(200);
  }

  @ParameterizedTest
  @CsvSource({
    "a,0",
    "A,1",
    "demand (T),2",
    "demand,2",
    "Demand (kg),-1",
    "Demand [kg],-1",
    "unit_cost,3",
    "UNIT COST,3",
    "%,-1",
    "b,-1"
  })
  void theClosestSpellingIsFound(String name, int column) {
    assertThat(header("a;A;Demand (t);Unit Cost;#").find(name)).isEqualTo(column);
  }

  @Test
  void twoColumnsOfOneNameAreRefused() {
    assertThatThrownBy(() -> header("a;b;a").find("a"))
        .hasMessage(
            "More than one column could be 'a': 'a', 'a'. Rename one, or give its number, counted from 1.");
  }

  @Test
  void aFlagGivesANameOrElseANumberFromOne() {
    Header header = header("a;1;c");
    assertThat(header.require("1", "--id-col")).isEqualTo(1);
    assertThat(header.require("3", "--id-col")).isEqualTo(2);
    for (String name : List.of("0", "4", "d")) {
      assertThatThrownBy(() -> header.require(name, "--id-col"))
          .hasMessage("There is no column '%s' for --id-col. Its columns are 'a', '1', 'c'.", name);
    }
  }

  @Test
  void aListingNamesAtMost40Columns() {
    assertThat(new Header(Head.of(List.of(), column -> List.of())).listing())
        .isEqualTo("It has no columns.");
    assertThat(numbered("5;6").listing())
        .isEqualTo("It has no header, so its columns are numbered 1 to 2.");
    assertThat(numbered("5;6").label(1)).isEqualTo("column 2");
    assertThat(header("a;").listing()).isEqualTo("Its columns are 'a', column 2.");
    assertThat(header("a;".repeat(39) + "y").listing()).endsWith("'a', 'y'.");
    assertThat(header("a;".repeat(39) + "y;z").listing()).endsWith("'a', 'y' and more.");
  }

  @ParameterizedTest
  @CsvSource({"0,0,true", "1,1,true", "2,1,false", "25,25,true", "26,100,false"})
  void mostlyMeansHalfOfTheFirst50Values(int failing, int passing, boolean mostly) {
    Header header = header("a", ("no ".repeat(failing) + "yes ".repeat(passing)).split(" ", -1));
    assertThat(header.mostly(0, "yes"::equals)).isEqualTo(mostly);
  }
}
