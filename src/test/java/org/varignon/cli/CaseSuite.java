package org.varignon.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands on the files in one folder of cases, and on those that a test writes. */
abstract class CaseSuite {
  private final Path cases;
  @TempDir Path folder;

  CaseSuite(String cases) {
    this.cases = Path.of("src/test/resources/cases", cases);
  }

  /** In the line, @ stands for the folder of cases and ~ for the test's own. */
  Cli run(String line) {
    return Cli.run(
        line.replace(" @", " " + cases + "/").replace(" ~", " " + folder + "/")
            + " --no-report --overwrite -o ?",
        folder.resolve("plan"));
  }

  void file(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  JsonNode summary() throws IOException {
    return Cli.summary(folder.resolve("plan"));
  }

  double figure(String pointer) throws IOException {
    return summary().at(pointer).asDouble(Double.NaN);
  }

  List<String> column(String file, String name) throws IOException {
    return Cli.rows(folder.resolve("plan").resolve(file)).stream()
        .map(row -> row.get(name))
        .toList();
  }

  List<String> sites() throws IOException {
    return column("sites.csv", "site");
  }
}
