package org.varignon.io.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest extends InputSuite {
  private static final String CLEAN =
      "id,lat,lon,demand\n007,47.5,8.25,1200.5\nSão,-23.5,-46.75,25000\n";
  private static final List<Customer> EXPECTED =
      List.of(new Customer("007", 47.5, 8.25, 1200.5), new Customer("São", -23.5, -46.75, 25000));

  static Stream<Named<String>> forms() {
    String semicolons = CLEAN.replace(',', ';');
    return Stream.of(
        named("clean", CLEAN),
        named("semicolons", semicolons),
        named("tabs", CLEAN.replace(',', '\t')),
        named("pipes", CLEAN.replace(',', '|')),
        named("aligned with blanks", CLEAN.replace(",", "   ").replace("\n", " \n  ")),
        named("CRLF", CLEAN.replace("\n", "\r\n")),
        named("CR", CLEAN.replace('\n', '\r')),
        named("no last line end", CLEAN.strip()),
        named("sep line", "sep=~\n" + CLEAN.replace(',', '~')),
        named("titles", "Customers by lat and lon\nAs of 2024;;;\n\n" + semicolons),
        named("blank rows", CLEAN.replace("\n", "\n\n,,,\n  \n")),
        named("trailing delimiters", CLEAN.replace("\n", ",\n")),
        named("padding", CLEAN.replace(",", " ,\t ")),
        named("all quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
        named("decimal commas", semicolons.replace('.', ',')),
        named("quoted decimal commas", CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\"")),
        named(
            "thousands", CLEAN.replace("1200.5", "\" $1,200.50 \"").replace("25000", "\"25,000\"")),
        named(
            "German thousands",
            semicolons
                .replace('.', ',')
                .replace("1200,5", "1.200,50 €")
                .replace("25000", "25.000")),
        named(
            "French and Swiss thousands",
            CLEAN.replace("1200", "1\u202f200").replace("25000", "25'000")),
        named("exponents", CLEAN.replace("25000", "2.5E+4")),
        named(
            "case and units",
            CLEAN.replace("id,lat,lon,demand", "ID,LATITUDE (deg),Lng [°],Annual Demand kg")),
        named(
            "German",
            CLEAN.replace("id,lat,lon,demand", "Kundennummer,Breitengrad,Längengrad,Menge")),
        named("Spanish", CLEAN.replace("id,lat,lon,demand", "Código,Latitud,Longitud,Demanda")),
        named(
            "Polish",
            CLEAN.replace(
                "id,lat,lon,demand", "Nazwa,Szerokość geograficzna,Długość geograficzna,Ilość")),
        named("longitudes to 360", CLEAN.replace("-46.75", "313.25")),
        named(
            "sides",
            CLEAN.replace("47.5,8.25", "47.5N,E 8.25").replace("-23.5,-46.75", "23.5° S,46.75 w")),
        named(
            "minutes",
            CLEAN
                .replace("47.5,8.25", "47°30'00\"N,8°15′E")
                .replace("-23.5,-46.75", "-23:30,46 45 W")),
        named(
            "one column",
            "id,\"lat, lon\",demand\n007,\"47.5, 8.25\",1200.5\nSão,\"(-23.5,-46.75)\",25000"),
        named(
            "one column, longitude first",
            "id;lon_lat;demand\n007;8.25 47.5;1200.5\nSão;-46.75 -23.5;25000"),
        named(
            "well-known text",
            "id,shape,demand\n007,POINT (8.25 47.5),1200.5\nSão,SRID=4326;Point(-46.75 -23.5),25000"),
        named(
            "quoted line breaks",
            "note,id,lat,lon,demand\n\"a\n1,2,3,4,\"\"5\"\"\r\n\",007,47.5,8.25,1200.5\n6\" pipe,São,-23.5,-46.75,25000"));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyFormGivesTheCleanResult(String text) {
    Input input = csv(text);
    assertThat(customers(input)).isEqualTo(EXPECTED);
    assertThat(input.layout().geographic()).isTrue();
    assertThat(input.scan().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aByteOrderMarkNamesTheEncoding(String charset) {
    assertThat(
            customers(open(file("in.csv", ("\ufeff" + CLEAN).getBytes(Charset.forName(charset))))))
        .isEqualTo(EXPECTED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "windows-1252"})
  void commonEncodingsNeedNoMark(String charset) {
    assertThat(customers(open(file("in.csv", CLEAN.getBytes(Charset.forName(charset))))))
        .isEqualTo(EXPECTED);
  }

  @Test
  void aCodePageIsNeverGuessedInSilence() {
    String text = "id,x,y\n" + "a,1,2\n".repeat(5000) + "Łódź,3,4\n";
    String path = file("in.csv", text.getBytes(Charset.forName("windows-1250")));
    assertThat(open(path).scan().warnings())
        .singleElement()
        .asString()
        .contains("line 5002", "--encoding");
    assertThat(customers(open(path, flags().encoding("cp1250"))).get(5000).id()).isEqualTo("Łódź");
    assertRefused(() -> open(path, flags().encoding("utf-8")).scan(), "not UTF-8", "--encoding");
  }

  @Test
  void gzipIsUnpackedAndACutArchiveIsRefused() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(CLEAN.getBytes(UTF_8));
    }
    assertThat(customers(open(file("in.csv.gz", packed.toByteArray())))).isEqualTo(EXPECTED);
    String cut = file("cut.csv.gz", Arrays.copyOf(packed.toByteArray(), packed.size() - 12));
    assertRefused(() -> open(cut).scan(), "cut.csv.gz", "cut short");
  }

  @Test
  void aNumberThatReadsBothWaysNeedsTheFlag() {
    String text = "x;y;weight\n1;2;1,234\n3;4;5\n";
    assertRefused(() -> csv(text), "'1,234'", "'weight'", "--decimal");
    assertRefused(() -> csv(text.replace(',', '.')), "'1.234'", "--decimal");
    assertThat(weights(csv(text, flags().decimal(",")))).containsExactly(1.234, 5.0);
    assertThat(weights(csv(text, flags().decimal("point")))).containsExactly(1234.0, 5.0);
  }

  @Test
  void aMarkTakenFromOtherColumnsIsReported() {
    Input input = csv("lat;lon;weight\n48,125;2,375;1.234\n");
    assertThat(customers(input)).containsExactly(new Customer("1", 48.125, 2.375, 1234));
    assertThat(input.layout().notes())
        .anyMatch(note -> note.contains("'1.234' in 'weight' is read as 1234"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2.5>2,5", "2,5>2.5", "2>1,234", "2>1.234", "2>2,5"})
  void lateRowsThatContradictTheFirstAreNotMisread(String earlyAndLate) {
    String[] weights = earlyAndLate.split(">");
    String text = "x;y;weight\n" + ("1;2;" + weights[0] + "\n").repeat(3000) + "1;2;" + weights[1];
    assertRefused(() -> csv(text).scan(), "line 3002", "'" + weights[1] + "'", "--decimal");
  }

  @Test
  void withoutAHeaderColumnsGoByPosition() {
    assertThat(customers(csv("1.5 2\n3 4\n")))
        .containsExactly(new Customer("1", 1.5, 2, 1), new Customer("2", 3, 4, 1));
    assertThat(customers(csv("# made by hand\n1,5;2;7\n")))
        .containsExactly(new Customer("1", 1.5, 2, 7));
    assertThat(customers(csv("New York,1,2,7\n")))
        .containsExactly(new Customer("New York", 1, 2, 7));
    assertThat(customers(csv("7,5,6\n8,1,2\n9,3,4\n"))).startsWith(new Customer("7", 5, 6, 1));
    assertThat(customers(csv("POINT (2 48)\nPOINT (3 49)\n")))
        .startsWith(new Customer("1", 48, 2, 1));
  }

  @Test
  void withoutAHeaderFlagsGiveColumnNumbers() {
    String text = "9,2,48,5\n4,3,49,6\n";
    assertRefused(() -> csv(text), "no header", "--x-col 2");
    Input input = csv(text, flags().latCol("3").lonCol("2").weightCol("4").idCol("1"));
    assertThat(customers(input))
        .containsExactly(new Customer("9", 48, 2, 5), new Customer("4", 49, 3, 6));
  }

  @Test
  void aFaultyFirstRowIsNotTakenForATitle() {
    assertRefused(() -> csv("1,oops\n3,4\n5,6\n").scan(), "oops");
    assertRefused(() -> csv("1,oops\n3,4\n", flags().xCol("1").yCol("2")).scan(), "line 1");
    assertThat(csv("1\n2\n", flags().coordCols(List.of("1"))).scan().customers()).isEqualTo(2);
  }

  @Test
  void anOverlongLineIsRefused() {
    assertRefused(() -> csv("x,y\n1," + "2".repeat(17 << 20)).scan(), "16 MB");
  }

  @Test
  void aFileThatIsNotTextIsRefused() {
    assertRefused(() -> open(file("in.csv", new byte[] {1, 2, 3, 4, 5, 6, 7, 8})), "not text");
  }
}
