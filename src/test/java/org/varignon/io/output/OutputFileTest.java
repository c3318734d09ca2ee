package org.varignon.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.model.InvalidInputException;

class OutputFileTest {
  @TempDir Path parent;

  private Path target() {
    return parent.resolve("a.csv");
  }

  private OutputFile staged(boolean overwrite) throws IOException {
    OutputFile file = OutputFile.open(OutputFolderTest.storage(target()), overwrite);
    try (Writer out = file.staging().writer()) {
      out.write("new");
    }
    return file;
  }

  @Test
  void theOldFileStandsUntilTheCommit() throws IOException {
    Files.writeString(target(), "old");
    staged(true).close();
    try (OutputFile file = staged(true)) {
      assertThat(target()).hasContent("old");
      file.commit();
    }
    assertThat(target()).hasContent("new");
    assertThat(parent.toFile().list()).containsExactly("a.csv");
  }

  @Test
  void aFileThatAppearsBeforeOrDuringTheRunNeedsOverwrite() throws IOException {
    String refusal =
        target() + " already exists. Give -o a new file, or add --overwrite to replace it.";
    try (OutputFile file = staged(false)) {
      Files.writeString(target(), "mine");
      assertThatThrownBy(file::commit).hasMessage(refusal);
    }
    assertThatThrownBy(() -> staged(false)).hasMessage(refusal);
    assertThat(target()).hasContent("mine");
  }

  @Test
  void aFolderIsNeverReplaced() throws IOException {
    Files.createDirectory(target());
    assertThatThrownBy(() -> staged(true))
        .hasMessage(target() + " is a folder. Give -o the name of a new file.");
  }

  @Test
  void aPlaceThatCannotBeWrittenIsRefusedBeforeAnyWork() throws IOException {
    Storage inside = OutputFolderTest.storage(Files.createFile(target()).resolve("b.csv"));
    assertThatThrownBy(() -> OutputFile.open(inside, false))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageStartingWith("Cannot write in " + target() + " (")
        .hasMessageEndingWith("). Give -o a place that you may write to.");
  }
}
