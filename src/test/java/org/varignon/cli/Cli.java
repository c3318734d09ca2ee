package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varignon.job.Launch;

/** A command that ran in this JVM, and readers for what it wrote. */
record Cli(int status, String out, String err) {
  static final String CUSTOMERS = "data-samples/customers.csv";

  /** Runs a command line whose words are split at blanks. Each {@code ?} takes the next value. */
  static Cli run(String line, Object... values) {
    return run(Launch.EMBEDDED, line, values);
  }

  static Cli run(Launch launch, String line, Object... values) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console = new Console(new PrintWriter(out), new PrintWriter(err), false);
    int status = new Invocation(console, launch).run(List.of(words(line, values)));
    return new Cli(status, out.toString(), err.toString());
  }

  static String[] words(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return Arrays.stream(line.split(" "))
        .filter(word -> !word.isEmpty())
        .map(word -> word.equals("?") ? next.next().toString() : word)
        .toArray(String[]::new);
  }

  Cli succeeds() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Checks for this status, and for one message with these parts and no stack trace. */
  void fails(int expected, String... parts) {
    assertThat(status).as(err).isEqualTo(expected);
    assertThat(err).containsOnlyOnce("Error: ").contains(parts).doesNotContain("\tat ");
    assertThat(out).isEmpty();
  }

  static JsonNode summary(Path plan) throws IOException {
    return new ObjectMapper().readTree(plan.resolve("summary.json").toFile());
  }

  /** The rows of a CSV file that has no quoted commas. */
  static List<Map<String, String>> rows(Path file) throws IOException {
    List<String> lines = Files.readAllLines(file);
    String[] header = lines.get(0).split(",", -1);
    List<Map<String, String>> rows = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)", -1);
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < header.length; i++) {
        row.put(header[i], cells[i].replaceAll("^\"|\"$", ""));
      }
      rows.add(row);
    }
    return rows;
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
