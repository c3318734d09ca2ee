package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.varignon.io.output.OutputFolderTest.namesIn;
import static org.varignon.io.output.OutputFolderTest.storage;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.FilterFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills at every step of a swap, on a store whose renames are not atomic. */
class FolderSwapTest {
  private static final List<String> FILES =
      List.of(
          "sites.csv", "summary.json", "assignments/part-0.parquet", "assignments/part-1.parquet");

  @TempDir Path parent;

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aFolderWithSuccessIsAlwaysWholeAndRecoveryMayDieToo(boolean replacing) throws IOException {
    int steps = 0;
    for (boolean died = true; died; steps++) {
      Path plan = parent.resolve(steps + "/plan");
      if (replacing) {
        write(plan, "old", Integer.MAX_VALUE);
      }
      died = !write(plan, "new", steps);
      String expected = checked(plan).equals("new") ? "new" : replacing ? "old" : "none";
      for (int more = 0; !recovers(plan, more); more++) {
        assertThat(checked(plan)).isIn(expected, "none");
      }
      assertThat(checked(plan)).as("after %d steps", steps).isEqualTo(expected);
      assertThat(Files.exists(plan)).isEqualTo(!expected.equals("none"));
      write(plan, "next", Integer.MAX_VALUE);
      assertThat(namesIn(plan.getParent())).containsExactly("plan");
    }
    assertThat(steps).isGreaterThan(15);
  }

  @Test
  void anOldFolderWithoutSuccessComesBackWithoutIt() throws IOException {
    int steps = 0;
    for (boolean swapped = false; !swapped; steps++) {
      Path plan = parent.resolve(steps + "/plan");
      write(plan, "old", Integer.MAX_VALUE);
      Files.delete(plan.resolve("_SUCCESS"));
      write(plan, "new", steps);
      recovers(plan, Integer.MAX_VALUE);
      swapped = Files.exists(plan.resolve("_SUCCESS"));
      assertThat(versionIn(plan)).isEqualTo(swapped ? "new" : "old");
    }
  }

  @Test
  void whatAUserPutsInTheFolderAfterAKillIsNeverLostOrMixedIn() throws IOException {
    int refusals = 0;
    for (int steps = 0; ; steps++) {
      Path plan = parent.resolve(steps + "/plan");
      write(plan, "old", Integer.MAX_VALUE);
      if (write(plan, "new", steps)) {
        break;
      } else if (checked(plan).equals("none")) {
        Path mine = Files.writeString(Files.createDirectories(plan).resolve("sites.csv"), "mine");
        refusals += catchThrowable(() -> recovers(plan, Integer.MAX_VALUE)) == null ? 0 : 1;
        assertThat(mine).hasContent("mine");
        assertThat(plan.resolve("_SUCCESS")).doesNotExist();
      }
    }
    assertThat(refusals).isGreaterThan(10);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan", ".plan.previous"})
  void halfOfAPlanIsNeverMarkedAfterAUserRemovesTheOther(String removed) throws IOException {
    int steps = 0;
    for (boolean died = true; died; steps++) {
      Path plan = parent.resolve(steps + "/plan");
      write(plan, "old", Integer.MAX_VALUE);
      died = !write(plan, "new", steps);
      storage(plan.resolveSibling(removed)).delete();
      OutputFolder.isTaken(storage(plan), Contents.PLAN);
      assertThat(checked(plan)).isIn("old", "new", "none");
    }
  }

  @Test
  void aRunWhoseFolderAnotherDiscardsInMidSwapFails() throws IOException {
    Path plan = parent.resolve("plan");
    write(plan, "old", Integer.MAX_VALUE);
    Storage target = storage(plan);
    var overtaken =
        new FilterFileSystem(target.files()) {
          @Override
          public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to)
              throws IOException {
            boolean renamed = super.rename(from, to);
            if (from.getName().contains("staging")) {
              OutputFolder.open(target, true, Contents.PLAN).close();
            }
            return renamed;
          }
        };
    try (OutputFolder folder =
        OutputFolder.open(new Storage(overtaken, target.path()), true, Contents.PLAN)) {
      folder.file("sites.csv").writer().close();
      assertThat(catchThrowable(folder::commit)).hasMessageContaining("Another run");
    }
    assertThat(checked(plan)).isEqualTo("old");
  }

  /** Checks the plan and the folder beside it, and says which plan has _SUCCESS. */
  private static String checked(Path plan) throws IOException {
    Path aside = plan.resolveSibling(".plan.previous");
    if (Files.exists(aside.resolve("_SUCCESS"))) {
      assertThat(versionIn(aside)).isEqualTo("old");
    }
    return Files.exists(plan.resolve("_SUCCESS")) ? versionIn(plan) : "none";
  }

  private static String versionIn(Path folder) throws IOException {
    String first = Files.readString(folder.resolve(FILES.get(0)));
    for (String name : FILES) {
      assertThat(folder.resolve(name)).hasContent(first);
    }
    return first.substring(first.indexOf(' ') + 1);
  }

  private static boolean write(Path plan, String version, int steps) throws IOException {
    try {
      OutputFolder folder = OutputFolder.open(on(plan, steps), true, Contents.PLAN);
      for (String name : FILES) {
        try (Writer out = folder.file(name).writer()) {
          out.write("\"varignon\" " + version);
        }
      }
      folder.commit();
      return true;
    } catch (IllegalStateException death) {
      return false;
    }
  }

  private static boolean recovers(Path plan, int steps) throws IOException {
    try {
      OutputFolder.open(on(plan, steps), true, Contents.PLAN).close();
      return true;
    } catch (IllegalStateException death) {
      return false;
    }
  }

  private static Storage on(Path plan, int steps) throws IOException {
    return new Storage(new ObjectStore(steps), storage(plan).path());
  }
}
