package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varignon.testing.Run;
import org.varignon.testing.Submit;

/** The data source in the packaged jar, from each kind of client. */
@Tag("ci")
class DataSourceIT {
  private static final String CUSTOMERS = Run.PROJECT.resolve(Cli.CUSTOMERS).toString();

  @TempDir static Path folder;

  @BeforeAll
  static void solveOnTheCommandLine() throws Exception {
    String launcher = Run.PROJECT.resolve("scripts/varignon").toString();
    Run.in(folder, launcher, "solve", CUSTOMERS, "-k", "4", "--effort", "quick", "-o", "line")
        .succeeds();
  }

  @Test
  void onSpark35WithExecutorsOfItsOwn() throws Exception {
    check(
        Submit.onSpark35(folder)
            .mainClass(DataSourceClient.class)
            .start(CUSTOMERS, folder + "/three"),
        "three");
  }

  @Test
  void onSpark4InTheDriversOwnSession() throws Exception {
    check(
        Submit.onSpark4(folder)
            .conf("spark.master", "local[2]")
            .mainClass(DataSourceClient.class)
            .start(CUSTOMERS, folder + "/four"),
        "four");
  }

  @Test
  void onSpark4FromAConnectClient() throws Exception {
    String classes =
        Run.PROJECT + "/target/test-classes:" + Submit.jarsOf("connect-client", folder) + "/*";
    int port = Run.freePort();
    Submit submit =
        Submit.onSpark4(folder)
            .conf("spark.master", "local[2]")
            .conf("spark.kryo.registrationRequired", "false");
    try (Run server = submit.connectServer(port).start()) {
      server.awaitPort(port);
      check(
          Run.java(
              folder,
              Map.of("SPARK_REMOTE", "sc://127.0.0.1:" + port),
              classes,
              DataSourceClient.class.getName(),
              CUSTOMERS,
              folder + "/connect"),
          "connect");
    }
  }

  private static void check(Run client, String plan) throws InterruptedException {
    try (client) {
      assertThat(client.succeeds().stdout())
          .contains("Invalid value for option '-k'", "column 'demand' has '-3'")
          .doesNotContain("\tat ");
    }
    assertThat(folder.resolve(plan + "/sites.csv"))
        .hasSameTextualContentAs(folder.resolve("line/sites.csv"));
  }
}
