package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.Run;

class LauncherIT {
  private static final Path LAUNCHER = Run.PROJECT.resolve("scripts/varignon");

  @TempDir Path folder;

  @Test
  void runsThroughAChainOfLinksFromAFolderWithASpace() throws Exception {
    Path here = Files.createDirectory(folder.resolve("my plans"));
    Files.createSymbolicLink(folder.resolve("first link"), LAUNCHER);
    Files.createSymbolicLink(here.resolve("v"), Path.of("../first link"));
    Files.copy(Run.PROJECT.resolve("data-samples/papers/square.csv"), here.resolve("a b.csv"));
    Run run = Run.in(here, "./v", "solve", "a b.csv", "-k", "2", "-o", "the plan").succeeds();
    assertThat(here.resolve("the plan/_SUCCESS")).exists();
    assertThat(run.stderr()).doesNotContain("WARN", "SLF4J", "Building");
  }

  @Test
  void opensAnAccentedNameInTheLocaleOfCron() throws Exception {
    Files.copy(Run.PROJECT.resolve("data-samples/papers/square.csv"), folder.resolve("a.csv"));
    String script = "f=$'s\\xc3\\xad.csv'; mv a.csv $f; LC_ALL=C \"$0\" solve $f -k 1 -o plan";
    Run.in(folder, "bash", "-c", script + " && rm $f", LAUNCHER.toString()).succeeds();
    assertThat(folder.resolve("plan/_SUCCESS")).exists();
  }

  @Test
  void passesOnTheExitStatus() throws Exception {
    assertThat(Run.in(folder, LAUNCHER.toString(), "solve", "--no-such-flag").status())
        .isEqualTo(2);
  }

  @Test
  void setsTheHeapOrRefusesItsSize() throws Exception {
    assertThat(versionWithHeap("768m").succeeds().stdout()).contains("MaxHeapSize=" + (768 << 20));
    Run refused = versionWithHeap("8 GB");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.stderr()).contains("VARIGNON_MEMORY is '8 GB'");
  }

  @Test
  void theJarIsSmallAndHoldsNoClassOutsideItsOwnPackages() throws IOException {
    Path jar = Run.PROJECT.resolve("target/varignon.jar");
    assertThat(Files.size(jar)).isLessThan(15_000_000);
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("org/varignon/") && !name.contains("/bench/"));
    }
  }

  private Run versionWithHeap(String size) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(LAUNCHER.toString(), "--version");
    builder.environment().put("VARIGNON_MEMORY", size);
    builder.environment().put("VARIGNON_JAVA_OPTS", "-XX:+PrintCommandLineFlags");
    return Run.start(builder, folder);
  }
}
