package org.varignon.io.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.varignon.io.input.InputSuite;
import org.varignon.io.output.ObjectStore;

class PartFilesTest extends InputSuite {
  private static void write(PartFiles files, int number, String text) throws IOException {
    files.write(number, DRIVER.conf(), out -> out.write(text.getBytes(UTF_8)));
  }

  private void join(int count, IOConsumer<PartFiles> writers) throws IOException {
    PartFiles.csv(new Path(folder + "/a.csv"), List.of("h"), count, DRIVER.conf(), writers);
  }

  @Test
  void partsAreJoinedByNumberAndARepeatedTaskCountsOnce() throws IOException {
    join(
        2,
        files -> {
          write(files, 1, "second\n");
          write(files, 0, "first\n");
          write(files, 1, "second\n");
        });
    assertThat(folder.resolve("a.csv")).hasContent("h\nfirst\nsecond\n");
    assertThat(folder.toFile().list()).containsExactly("a.csv");
  }

  @Test
  void aRepeatedTaskSucceedsWhereRenamingOntoAFileThrows() throws IOException {
    Configuration store = new Configuration(false);
    store.set("fs.file.impl", ObjectStore.class.getName());
    store.setBoolean("fs.file.impl.disable.cache", true);
    join(
        1,
        files -> {
          write(files, 0, "row\n");
          files.write(0, store, out -> out.write("row\n".getBytes(UTF_8)));
        });
    assertThat(folder.resolve("a.csv")).hasContent("h\nrow\n");
  }

  @Test
  void aMissingPartLeavesNoFile() {
    assertThatThrownBy(() -> join(2, files -> write(files, 0, "first\n")))
        .hasMessageContaining("part-000001.csv");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aTaskThatFailsLeavesNoPart() throws IOException {
    IOConsumer<FSDataOutputStream> failing =
        out -> {
          out.write(1);
          throw new IOException("Disk full");
        };
    PartFiles.parquet(
        new Path(folder.toString()),
        DRIVER.conf(),
        files ->
            assertThatThrownBy(() -> files.write(0, DRIVER.conf(), failing))
                .hasMessage("Disk full"));
    assertThat(folder).isEmptyDirectory();
  }
}
