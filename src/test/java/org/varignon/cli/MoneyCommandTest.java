package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MoneyCommandTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Cli run(String command, String flags) throws IOException {
    return Cli.run(
        command + " ? " + flags + " --no-report -o ?",
        file("in.csv", "x,y,weight\n0,0,1\n1,0,1\n2,0,1\n2,6,1\n"),
        folder.resolve("plan"));
  }

  @Test
  void evaluateKeepsTheLongestTripShortWhereACapacityTurnsCustomersAway() throws IOException {
    // Least cost sends the far customer on to B, at 11.7. Sending the one at 2 makes it 10.
    run(
            "evaluate",
            "--objective longest-trip --sites "
                + file("s.csv", "site,x,y,capacity\nA,0,0,3\nB,12,0,3\n"))
        .succeeds();

    assertThat(Cli.summary(folder.resolve("plan")).at("/objective/value").asDouble()).isEqualTo(10);
  }

  @Test
  void evaluateSaysThatItsProofIsForSitesWithTheSameCosts() throws IOException {
    assertThat(
            run("evaluate", "--sites " + file("s.csv", "site,x,y,fixed_cost\nA,0,0,3\n"))
                .succeeds()
                .out())
        .contains("No placement of 1 site with the fixed and handling costs of these can be");
  }

  @Test
  void sharesWithAndWithoutAPercentSignAreRefused() throws IOException {
    run("solve", "-k 1 --suppliers " + file("s.csv", "name,x,y,share\nA,0,0,40%\nB,9,0,60\n"))
        .fails(2, "some shares have a percent sign");
  }
}
