package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.testing.Run;

/**
 * Runs the {@code scripts/varignon} and {@code scripts/nightly} lines in the manual's code blocks,
 * each page in a folder of its own. A line that is to fail ends in a comment such as "# exit 3".
 */
@Tag("ci")
class ManualIT {
  private static final Pattern STATUS = Pattern.compile("# exit (\\d)");

  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    for (String folder : List.of(".", "docs")) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(Path.of(folder), "*.md")) {
        for (Path page : files) {
          if (!commands(page).isEmpty()) {
            pages.add(page);
          }
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theCommandsOfAPageWork(Path page, @TempDir Path folder) throws Exception {
    for (String copied : List.of("data-samples", "conf")) {
      FileUtils.copyDirectory(
          Run.PROJECT.resolve(copied).toFile(), folder.resolve(copied).toFile());
    }
    for (String command : commands(page)) {
      Matcher status = STATUS.matcher(command);
      String small = command.replaceAll(" -n (\\d{6,}|\\S+e\\d+)", " -n 20000");
      try (Run run = Run.in(folder, "bash", "-c", "\"$0\"/" + small, Run.PROJECT.toString())) {
        assertThat(run.status())
            .as(() -> command + "\n" + run.stderr())
            .isEqualTo(status.find() ? Integer.parseInt(status.group(1)) : 0);
      }
    }
  }

  private static List<String> commands(Path page) throws IOException {
    List<String> commands = new ArrayList<>();
    boolean inCode = false;
    for (String line : Files.readString(page).replace("\\\n", " ").lines().toList()) {
      String text = line.strip().replaceFirst("^\\$ ", "");
      if (text.startsWith("```")) {
        inCode = !inCode;
      } else if (inCode && text.matches("scripts/(varignon|nightly) .*")) {
        commands.add(text);
      }
    }
    return commands;
  }
}
