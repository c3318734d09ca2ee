package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.InvalidInputException;

class OutputFolderTest {
  @TempDir Path parent;
  private Path plan;

  @BeforeEach
  void nameThePlan() {
    plan = parent.resolve("my plan [1]");
  }

  @Test
  void nothingAppearsUntilTheCommit() throws IOException {
    try (OutputFolder folder = staged(storage(plan), false, "new")) {
      assertThat(plan).doesNotExist();
      folder.commit();
    }
    assertThat(namesIn(plan)).containsExactly("_SUCCESS", "sites.csv", "summary.json");
    assertThat(namesIn(parent)).containsExactly("my plan [1]");
  }

  @Test
  void successBearsTheTimeOfTheCommit() throws IOException {
    FileTime anHourAgo = FileTime.from(Instant.now().minusSeconds(3600));
    try (OutputFolder folder = staged(storage(plan), false, "new")) {
      Files.setLastModifiedTime(Path.of(folder.file(OutputFolder.CLAIM).toString()), anHourAgo);
      folder.commit();
    }

    assertThat(Files.getLastModifiedTime(plan.resolve("_SUCCESS")).toInstant())
        .isAfter(anHourAgo.toInstant().plusSeconds(3500));
  }

  @Test
  void anExistingFolderIsRefusedWithoutOverwrite() throws IOException {
    write("old");
    assertThatThrownBy(() -> OutputFolder.open(storage(plan), false, Contents.PLAN))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("--overwrite");
  }

  @Test
  void overwriteRefusesAFolderThatAnotherProgramWrote() throws IOException {
    Files.createDirectory(plan);
    Files.writeString(plan.resolve("_SUCCESS"), "");
    Files.writeString(plan.resolve("summary.json"), "{\"format_version\": 1}");
    assertThatThrownBy(() -> write("new")).hasMessageContaining("not a plan that Varignon wrote");
  }

  @Test
  void overwriteRefusesToDeleteAFileThatTheUserAdded() throws IOException {
    write("old");
    Files.writeString(plan.resolve(".DS_Store"), "");
    write("newer");
    Files.writeString(plan.resolve("notes.txt"), "mine");
    assertThatThrownBy(() -> write("newest")).hasMessageContaining("notes.txt");
    assertThat(plan.resolve("sites.csv")).hasContent("newer");
  }

  @Test
  void aRunThatFailsLeavesOnlyTheOldPlan() throws IOException {
    write("old");
    staged(storage(plan), true, "new").close();
    assertThat(plan.resolve("sites.csv")).hasContent("old");
    assertThat(namesIn(parent)).containsExactly("my plan [1]");
  }

  @Test
  void overwriteReplacesWhatASymbolicLinkPointsTo() throws IOException {
    write("old");
    Path link = Files.createSymbolicLink(parent.resolve("latest"), plan);
    try (OutputFolder folder = staged(storage(link), true, "new")) {
      folder.commit();
    }
    assertThat(link).isSymbolicLink();
    assertThat(plan.resolve("sites.csv")).hasContent("new");
  }

  @Test
  void ofTwoOverlappingRunsTheSlowerFailsAndTheFasterStands() throws IOException {
    try (OutputFolder slower = staged(storage(plan), true, "slower")) {
      write("faster");
      slower.file("report.html").writer().close();
      assertThatThrownBy(slower::commit).hasMessageContaining("Another run");
    }
    assertThat(plan.resolve("sites.csv")).hasContent("faster");
  }

  @Test
  void aFileOrARootIsNoPlaceForAFolder() throws IOException {
    Files.writeString(plan, "mine");
    assertThatThrownBy(() -> write("new"))
        .hasMessage(plan + " is a file. Give -o the name of a new folder.");
    assertThatThrownBy(() -> OutputFolder.open(storage(plan.getRoot()), false, Contents.PLAN))
        .hasMessageContaining("root of a file system");
  }

  @Test
  void overwriteReplacesAnEmptyFolderButNotOneWithoutASummary() throws IOException {
    Files.createDirectory(plan);
    write("new");
    Files.delete(plan.resolve("summary.json"));
    assertThatThrownBy(() -> write("newer")).hasMessageContaining("is not a plan");
  }

  @Test
  void filesAddedDuringTheRunStopTheCommitAndFiveAreNamed() throws IOException {
    write("old");
    try (OutputFolder folder = staged(storage(plan), true, "new")) {
      for (String name : List.of("a", "b", "c", "d", "e", "f")) {
        Files.createFile(plan.resolve(name));
      }
      assertThatThrownBy(folder::commit).hasMessageContaining("would delete: a, b, c, d, e. Move");
    }
    assertThat(plan.resolve("sites.csv")).hasContent("old");
  }

  @Test
  void onlyMarkedCustomersAreReplacedByCustomers() throws IOException {
    try (OutputFolder folder = OutputFolder.open(storage(plan), false, Contents.CUSTOMERS)) {
      folder.staging().child("part-000000.parquet").writer().close();
      folder.commit();
    }
    assertThatThrownBy(() -> OutputFolder.open(storage(plan), true, Contents.CUSTOMERS))
        .hasMessageContaining("is not a set of customers that Varignon wrote");
    Files.createFile(plan.resolve(Contents.GENERATED));
    OutputFolder.open(storage(plan), true, Contents.CUSTOMERS).close();
  }

  @Test
  void aCommitLeavesTheRunsOfOtherFoldersAlone() throws IOException {
    Path other = parent.resolve(plan.getFileName() + ".staging-area");
    try (OutputFolder folder = staged(storage(other), false, "other")) {
      write("new");
      folder.commit();
    }
    assertThat(other.resolve("sites.csv")).hasContent("other");
  }

  @Test
  void anOldPlanThatWasMovedAsideIsKeptWhileItsPlaceIsTaken() throws IOException {
    write("old");
    Path aside = Files.move(plan, parent.resolve(".my plan [1].previous"));
    Files.createDirectory(plan);
    assertThatThrownBy(() -> write("new"))
        .hasMessageContaining(
            "left its old output in " + aside + ", and " + plan + " is in the way");
    Files.delete(aside.resolve("_SUCCESS"));
    write("new");
    assertThat(namesIn(parent)).containsExactly("my plan [1]");
  }

  private void write(String sites) throws IOException {
    try (OutputFolder folder = staged(storage(plan), true, sites)) {
      folder.commit();
    }
  }

  private static OutputFolder staged(Storage target, boolean overwrite, String sites)
      throws IOException {
    OutputFolder folder = OutputFolder.open(target, overwrite, Contents.PLAN);
    try (Writer csv = folder.file("sites.csv").writer();
        Writer json = folder.file("summary.json").writer()) {
      csv.write(sites);
      json.write("{\"format_version\": 1, \"generator\": \"varignon\"}");
    }
    return folder;
  }

  static Storage storage(Path path) throws IOException {
    return Storage.of(path.toString(), new Configuration(false));
  }

  static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).sorted().toList();
    }
  }
}
