package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.model.InvalidInputException;

class StorageTest {
  private static final Configuration HADOOP = new Configuration(false);

  @TempDir java.nio.file.Path folder;

  private Storage inFolder(String name) throws IOException {
    return Storage.of(folder.toString(), HADOOP).child(name);
  }

  @Test
  void aColonInARelativeNameMakesNoScheme() throws IOException {
    assertThat(Storage.of("plan 02:30", HADOOP))
        .hasToString(new java.io.File("plan 02:30").getCanonicalPath());
    assertThat(inFolder("a:b")).hasToString(folder + "/a:b");
  }

  @Test
  void aFileUriIsShownAsAPlainPath() throws IOException {
    assertThat(Storage.of("file://" + folder + "/a/../b", HADOOP)).hasToString(folder + "/b");
  }

  @Test
  void anEmptyLocationIsRefused() {
    assertThatThrownBy(() -> Storage.of("", HADOOP))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("'' is not a path. Check its spelling.");
  }

  /** No file system is asked, so the addresses are only compared. */
  @ParameterizedTest
  @CsvSource({
    "a://one/plan, true",
    "a://one:8020/plan/in.csv, true",
    "a://one/plans, false",
    "a://one/, false",
    "a://two/plan, false",
    "b://one/plan, false"
  })
  void aFolderHoldsItselfAndWhatLiesBelowIt(String other, boolean held) {
    RawLocalFileSystem unused = new RawLocalFileSystem();
    Storage plan = new Storage(unused, new Path("a://one/plan"));
    assertThat(plan.holds(new Storage(unused, new Path(other)))).isEqualTo(held);
    assertThat(plan).hasToString("a://one/plan");
  }

  @Test
  void textIsReplacedInUtf8WithoutAChecksumFile() throws IOException {
    Files.writeString(folder.resolve("a"), "something longer");
    try (Writer out = inFolder("a").writer()) {
      out.write("Łódź");
    }
    assertThat(Files.readString(folder.resolve("a"))).isEqualTo("Łódź");
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void nothingIsMovedOntoWhatExists() throws IOException {
    Files.createDirectory(folder.resolve("a"));
    Files.createDirectory(folder.resolve("b"));
    assertThatThrownBy(() -> inFolder("a").moveTo(inFolder("b")))
        .hasMessage("Cannot rename " + folder + "/a to " + folder + "/b");
  }

  @Test
  void aFileSystemThatAnswersFalseHasFailed() throws IOException {
    Storage file = inFolder("a");
    file.writer().close();
    FilterFileSystem unwilling =
        new FilterFileSystem(file.files()) {
          @Override
          public boolean delete(Path path, boolean recursive) {
            return false;
          }

          @Override
          public boolean rename(Path from, Path to) {
            return false;
          }
        };
    Storage stuck = new Storage(unwilling, file.path());
    assertThatThrownBy(stuck::delete).hasMessageStartingWith("Cannot delete ");
    assertThatThrownBy(() -> stuck.moveTo(inFolder("b"))).hasMessageStartingWith("Cannot rename ");
  }
}
