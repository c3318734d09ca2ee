package org.varignon.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files that go with the input: joined files, sites and links. */
class OtherFilesTest {
  private static final String CASES = "src/test/resources/cases/";
  private static final String PAIR = "x,y,weight\n0,0,3\n3,4,1\n";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  /** A workbook from the name and then the CSV text of each sheet. */
  private Path book(String name, String... sheets) throws IOException {
    try (OutputStream out = Files.newOutputStream(folder.resolve(name));
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (int at = 0; at < sheets.length; at += 2) {
        Worksheet sheet = book.newWorksheet(sheets[at]);
        List<String> lines = sheets[at + 1].lines().toList();
        for (int row = 0; row < lines.size(); row++) {
          String[] cells = lines.get(row).split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row, column, cells[column]);
          }
        }
      }
    }
    return folder.resolve(name);
  }

  private Cli run(String line, Object... values) {
    return Cli.run(line + " --no-report --overwrite -o " + folder.resolve("plan"), values);
  }

  private String summary(String field) throws IOException {
    return Cli.summary(folder.resolve("plan")).get(field).toString();
  }

  private void costs(double expected) throws IOException {
    assertThat(Double.parseDouble(summary("cost"))).isCloseTo(expected, within(1e-4));
  }

  private List<String> column(String file, String name) throws IOException {
    return Cli.rows(folder.resolve("plan/" + file)).stream().map(row -> row.get(name)).toList();
  }

  @Test
  void postcodesAreSolvedWithAJoin() throws IOException {
    Path zips = file("zips.csv", "code,lat,lon\n10001,0,1\n60601,0,2\n94105,0,50\n11111,5,5\n");
    Cli cli = run("solve ? -k 2 --join ? --on zip=code", CASES + "input/postcode.csv", zips);
    assertThat(cli.succeeds().err()).containsOnlyOnce("1 of its 4 keys matched no row");
    costs(10 * 6371.0088 * Math.PI / 180);
    assertThat(summary("input_notes")).contains("is matched with INPUT's 'zip'", "1 of its 4 keys");
    assertThat(column("assignments.csv", "id")).containsExactly("Ash", "Box", "Cob");
    assertThat(column("assignments.csv", "lon")).containsExactly("1", "2", "50");
  }

  @Test
  void rowsWithoutAMatchAreRejectedWithTheirKey() throws IOException {
    Path orders = file("orders.csv", "k;demand\na;1\nq;2\n");
    Path places = file("places.csv", "k,x,y\na,1,2\n");
    run("solve ? -k 1 --join ? --on k --bad-rows skip", orders, places).succeeds();
    assertThat(folder.resolve("plan/rejected.csv")).content().contains("'q'", "q;2");
  }

  @Test
  void aJoinedFileInTheOutputFolderIsNotReplaced() throws IOException {
    Path pair = file("pair.csv", PAIR);
    run("solve ? -k 1", pair).succeeds();
    run("solve ? -k 1 --join ? --on site", file("o.csv", "site\n1\n"), folder + "/plan/sites.csv")
        .fails(2, "holds the input");
  }

  @Test
  void linkTakesTheCustomersSitesFromAJoin() throws IOException {
    run(
            "link ? --links ? --join ? --on id",
            file("in.csv", "id,x,y,weight\na,0,0,9\nb,3,4,9\n"),
            file("links.csv", "from,to,weight\nA,B,2\n"),
            file("served.csv", "id,site\nb,B\na,A\n"))
        .succeeds();
    costs(10);
  }

  @Test
  void theCustomersSheetIsNotTakenForTheCandidates() throws IOException {
    String book = CASES + "input/sheet.xlsx";
    run("solve ? -k 1 --sheet customers --candidates ?", book, book).succeeds();
    assertThat(summary("input_notes"))
        .containsPattern("--candidates \\S+: Read the sheet '(?!cust)");
  }

  @Test
  void aSheetIsNamedAfterAHashWhereverAFileIs() throws IOException {
    Path book =
        book(
            "a#1.xlsx",
            "Orders",
            "k,weight\na,3\nb,1",
            "Places",
            "k,x,y\na,0,0\nb,3,4",
            "DC #2",
            "x,y\n3,4");
    run("evaluate ? --join ? --on k --sites ?", book + "#orders", book + "#2", book + "#DC #2")
        .succeeds();
    costs(15);
    run("solve ? -k 1", file("b#c.csv", PAIR)).succeeds();
    run("solve ? -k 1", folder + "/b#c.csv#d").fails(2, "has no sheets", "'#d'");
    run("solve ? -k 1 --sheet Orders", book + "#Places").fails(2, "Give only one");
  }

  @Test
  void whereNoOneSheetFitsTheRunShowsHowToNameOne() throws IOException {
    Path many = book("many.xlsx", "C", PAIR, "Old", "x,y\n1,1", "New", "x,y\n2,2");
    run("solve ? -k 1 --sheet C --candidates ?", many, many)
        .fails(2, "FILE#SHEET", "many.xlsx#Old or ", "many.xlsx#New");
    Path none = book("none.xlsx", "C", PAIR, "Notes", "a,b\n1,2");
    Path alias = Files.createSymbolicLink(folder.resolve("alias.xlsx"), none);
    run("solve ? -k 1 --candidates ?", none, alias).fails(2, "no other sheet", "FILE#SHEET");
    run("solve ? -k 1 --sheet C --candidates ?", none, many).fails(2, "many.xlsx", "FILE#NAME");
  }

  @Test
  void theCustomersMayBeTheCandidatesOnPurpose() throws IOException {
    Path book = book("two.xlsx", "C", PAIR, "S", "x,y\n9,9");
    Path single = book("one.xlsx", "C", PAIR);
    for (String own : List.of(book + "#C", single.toString(), file("c.csv", PAIR).toString())) {
      run("solve ? -k 1 --candidates ?", own, own).succeeds();
      costs(5);
      assertThat(summary("warnings")).isEqualTo("[]");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--candidates, cap, warnings, KEY=cap",
    "--candidates, Kapazität, warnings, KEY is capacity or min_load or fixed_cost or unit_cost or opening_cost or closing_cost.",
    "--existing, rent, warnings, KEY=rent",
    "--candidates, max_move, warnings, only in --existing",
    "--start, capacity, warnings, only in --existing",
    "--capacity 9 --start, capacity, input_notes, Not used",
    "--suppliers, capacity, warnings, among listed places",
    "--suppliers, product, warnings, among listed places",
    "--existing, option_of, warnings, only in --candidates",
    "--suppliers, percent, warnings, KEY is share"
  })
  void anUnusedColumnOfAmountsIsNamed(String flag, String name, String field, String remedy)
      throws IOException {
    Path sites = file("s.csv", "site,x,y," + name + "\nA,0,0,9\n");
    Cli cli = run("solve ? -k 1 " + flag + " ?", file("c.csv", PAIR), sites).succeeds();
    assertThat(cli.err()).contains("Not used: '" + name + "'");
    assertThat(summary(field)).contains("'" + name + "'", remedy);
  }

  @Test
  void columnsThatAreUsedEmptyOrHarmlessGiveNoWarning() throws IOException {
    Path sites =
        file("s.csv", "name,x,y,Capacity (t),capital,move limit,CAP\nA,0,0,9,Rome,,00184\n");
    run("solve ? -k 1 --existing ?", file("c.csv", PAIR), sites).succeeds();
    assertThat(summary("warnings")).isEqualTo("[]");
    assertThat(summary("input_notes"))
        .contains("Coordinates are from 'x', 'y'; names from 'name'; capacity from 'Capacity (t)'.")
        .contains("Not used: 'capital', 'move limit', 'CAP'.");
  }

  @Test
  void aFileOfSitesIsWarnedOfItsEncoding() throws IOException {
    Path sites = folder.resolve("s.csv");
    Files.writeString(sites, "site,x,y\nKöln,0,0\n", StandardCharsets.ISO_8859_1);
    run("evaluate ? --sites ?", file("c.csv", PAIR), sites).succeeds();
    assertThat(summary("warnings")).contains("s.csv: Line 2 is not UTF-8", "--encoding");
  }

  @Test
  void aNameInTheLinksMatchesInAnyCase() throws IOException {
    run("link ? --links ?", CASES + "plans/linked.csv", CASES + "plans/links-typo.csv").succeeds();
    costs(100);
    assertThat(summary("input_notes")).contains("'depot' is taken for the site 'Depot'");
  }

  @ParameterizedTest
  @CsvSource({
    "Plant-Depto;Depto-DC1, but some have 'Depot'",
    "Plant-Depots;Depots-DC1, but some have 'Depot'",
    "Plant-Store, trades only with 'Plant'",
    "Depot-depot, the same site"
  })
  void aSuspectNameInTheLinksStopsTheRun(String pairs, String message) throws IOException {
    link(pairs).fails(2, "links.csv", message);
  }

  @ParameterizedTest
  @CsvSource({"Hub", "DC2", "Yard B", "Yard West"})
  void aSiteMayOnlyTrade(String name) throws IOException {
    link("Plant-" + name + ";" + name + "-Depot").succeeds();
    assertThat(summary("input_notes")).contains("only trade: '" + name + "'");
  }

  private Cli link(String pairs) throws IOException {
    String links = "from,to,weight\n" + pairs.replace('-', ',').replace(";", ",1\n") + ",1\n";
    String served = "x,y,site\n0,0,Plant\n3,4,Depot\n5,5,DC1\n6,6,Yard A\n7,7,Yard East\n";
    return run("link ? --links ?", file("in.csv", served), file("links.csv", links));
  }
}
