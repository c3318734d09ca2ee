package org.varignon.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.Run;
import org.varignon.testing.Submit;

@Tag("ci")
class ModelExchangeIT {
  @TempDir Path folder;

  @Test
  void theLibraryAgreesOnSpark35And4AndEachLoadsTheOthersModel() throws Exception {
    List<String> first = run(Submit.onSpark35(folder), "from-3", "from-3");
    assertThat(first).hasSize(3).endsWith("largest 14");
    assertThat(first.get(0)).contains("[0]", "[1]", "[2]", "[3]");
    assertThat(first.get(1)).isEqualTo(first.get(0).replace("fitted", "loaded"));
    assertThat(run(Submit.onSpark4(folder), "from-4", "from-3")).isEqualTo(first);
    assertThat(run(Submit.onSpark35(folder), "unused", "from-4")).isEqualTo(first);
  }

  private static List<String> run(Submit submit, String save, String load) throws Exception {
    submit.conf("spark.master", "local[2]").mainClass(ModelExchange.class);
    try (Run run = submit.start(save, load)) {
      return run.succeeds()
          .stdout()
          .lines()
          .filter(line -> line.matches("(fitted|loaded|largest) .*"))
          .toList();
    }
  }
}
