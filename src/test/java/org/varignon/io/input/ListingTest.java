package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListingTest extends InputSuite {
  private static final String ROWS = "x,y\n1,2\n";

  private List<String> labels(String input) throws IOException {
    return Listing.of(folder + "/" + input, DRIVER.conf()).stream()
        .map(file -> file.label().substring(folder.toString().length() + 1))
        .toList();
  }

  private void files(String... names) {
    for (String name : names) {
      file(name, ROWS);
    }
  }

  @Test
  void aFolderGivesItsVisibleFilesInTheOrderOfTheirPaths() throws IOException {
    files("in/c", "in/b/z", "in/a", "in/_day=2/d", "in/.a", "in/~$a", "in/_SUCCESS", "in/_tmp/e");
    file("in/empty", "");
    assertThat(labels("in")).containsExactly("in/_day=2/d", "in/a", "in/b/z", "in/c");
  }

  @ParameterizedTest
  @ValueSource(strings = {"*.csv", "?.csv", "[ab].csv", "{b,a}.csv"})
  void aGlobGivesTheVisibleFilesThatMatch(String glob) throws IOException {
    files("b.csv", "a.csv", "_.csv", "c.txt");
    assertThat(labels(glob)).containsExactly("a.csv", "b.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a[1].csv", "_a.csv", "orders 12:00.csv", "./a1.csv"})
  void aNameThatExistsIsTakenAndShownAsTyped(String name) throws IOException {
    files("a1.csv", name);
    assertThat(labels(name)).containsExactly(name);
  }

  @Test
  void filesThatShareTheEndOfTheInputsNameKeepTheirOwnNames() throws IOException {
    files("2024/orders.csv", "2025/orders.csv", "all.csv/l.csv");
    assertThat(labels("202?/orders.csv")).containsExactly("2024/orders.csv", "2025/orders.csv");
    assertThat(labels("all.csv")).containsExactly("all.csv/l.csv");
  }

  @Test
  void aFileThatAGlobMatchesTwiceIsReadOnce() throws IOException {
    files("in/a.csv", "in/b.csv");
    assertThat(labels("{in,in/a.csv}")).containsExactly("in/a.csv", "in/b.csv");
  }

  @Test
  void aGlobThatHadoopCannotExpandIsRefused() {
    files("in/orders 12:00.csv");
    assertRefused(() -> open(folder + "/in/*.csv"), "*.csv: ", "colon", "Give the folder");
    assertRefused(() -> open(folder + "/in/{a*.csv"), "{a*.csv: It is not a valid pattern.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ' '                | The path is empty. Give a file, a folder or a glob.
          :/a                | It is not a valid path. Check its spelling.
          missing 12:00.csv  | No such file or folder. Check the path.
          nosuchscheme:/a    | Hadoop has no file system for this kind of address.
          FOLDER/missing.csv | No such file or folder. Check the path.
          FOLDER/*.tsv       | No file matches it. Check the pattern.
          FOLDER/empty.csv   | It is empty. Give a file with a row for each place.
          FOLDER/hudi        | It is a Delta or Hudi table
          """)
  void aPathWithoutCustomersIsRefused(String input, String cause) {
    file("empty.csv", "");
    files("hudi/.hoodie/log", "hudi/a.csv");
    String path = input.replace("FOLDER", folder.toString());
    assertRefused(() -> open(path), path + ": " + cause);
  }
}
