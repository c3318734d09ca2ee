package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.lang.ref.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.PlainSparkSuite;

/** The jar's side of the Python package, as far as the tests in src/test/python cannot reach it. */
class ClientCallTest extends PlainSparkSuite {
  @TempDir Path folder;

  private static JsonNode lastEvent(Map<String, Object> request) {
    List<JsonNode> events = new ArrayList<>();
    new ClientCall(events::add).answer(ClientCall.JSON.valueToTree(request).toString(), spark);
    return events.get(events.size() - 1);
  }

  @Test
  void itWritesAndDeletesOnlyInTheScratchFoldersThatItMade() throws IOException {
    Path mine = Files.writeString(folder.resolve("mine.txt"), "mine");
    spark.conf().set("spark.varignon.scratch", folder.toString());
    String scratch = lastEvent(Map.of("do", "scratch")).at("/reply/folder").asText();
    spark.conf().unset("spark.varignon.scratch");

    for (String action : List.of("put", "discard")) {
      for (String path : List.of(mine.toString(), scratch + "/../mine.txt")) {
        assertThat(lastEvent(Map.of("do", action, "path", path, "bytes", "")).has("failure"))
            .isTrue();
      }
    }
    assertThat(folder.toFile().list()).hasSize(2);
    lastEvent(Map.of("do", "discard", "path", scratch));

    assertThat(folder.toFile().list()).containsExactly("mine.txt");
    assertThat(mine).hasContent("mine");
  }

  @Test
  @Timeout(60)
  void theScratchFolderOfASessionGoesOnceTheSessionIsGarbage() throws Exception {
    SparkSession session = spark.newSession();
    session.conf().set("spark.varignon.scratch", folder.toString());
    new ClientCall(event -> {}).answer("{\"do\": \"scratch\"}", session);
    System.gc();
    assertThat(folder.toFile().list()).hasSize(1);
    Reference.reachabilityFence(session);

    session = null;
    while (folder.toFile().list().length > 0) {
      System.gc();
      Thread.sleep(20);
    }
  }

  @Test
  void aCancelledRunWritesNothing() {
    List<List<String>> options =
        List.of(
            List.of("input", Cli.CUSTOMERS),
            List.of("k", "5"),
            List.of("output", folder + "/plan"));
    List<JsonNode> events = new ArrayList<>();
    ClientCall call = new ClientCall(events::add);

    call.cancel();
    call.answer(
        ClientCall.JSON
            .valueToTree(Map.of("do", "run", "command", "solve", "options", options))
            .toString(),
        spark);

    assertThat(events.get(events.size() - 1).at("/failure/message").asText()).contains("cancelled");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aCopyNeverReplacesAFolderThatHoldsItsSource() {
    Cli.run("solve ? -k 1 --no-report -o ?", Cli.CUSTOMERS, folder + "/plan").succeeds();
    for (String to : List.of(folder.toString(), folder + "/plan", folder + "/plan/inner")) {
      assertThat(
              lastEvent(Map.of("do", "copy", "path", folder + "/plan", "to", to, "overwrite", true))
                  .at("/failure/message")
                  .asText())
          .contains("one holds the other");
    }
  }
}
