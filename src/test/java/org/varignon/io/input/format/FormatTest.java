package org.varignon.io.input.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.setting.Command;
import org.varignon.setting.ReadingSettings;

/** Tells a file's format and encoding. */
class FormatTest extends FormatSuite {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a|'PAR1\u0015a'|PARQUET", "a|PAR1,PAR2|CSV", "A.PARQUET|a|PARQUET",
            "a.csv|'PK\u0003\u0004a'|XLSX",
        "a.orc|a|ORC", "a|ORCHARD,x|CSV", "a.ndjson.gz|a|JSONL", "a.jsonl|' [{\"a\":1}]'|JSON",
        "a.json|'{}\n{}'|JSONL", "a.geojson|a|JSON", "a|[ {\"a\":1}]|JSON", "a|{a},b|CSV",
        "a.tsp|a|TSPLIB", "a|'NAME: a\nNODE_COORD_SECTION'|TSPLIB"
      })
  void theFirstBytesAndTheNameTellTheFormat(String name, String text, Format format)
      throws IOException {
    assertThat(Format.of(whole(file(name, text)), Dialect.AUTOMATIC)).isEqualTo(format);
  }

  @Test
  void theHelpListsEveryFormat() {
    assertThat(ReadingSettings.FORMAT.help(Command.SOLVE))
        .isEqualTo("One of " + Format.allNames() + ".");
  }

  @Test
  void orcIsToldByItsBytesUnlessTheFlagSaysOtherwise() throws IOException {
    FileRange orc = whole(file("a", "ORC\0"));
    assertThat(Format.of(orc, Dialect.AUTOMATIC)).isEqualTo(Format.ORC);
    assertThat(Format.of(orc, new Dialect(Format.CSV, null, null, null, null, false)))
        .isEqualTo(Format.CSV);
    assertRefused(() -> Format.ORC.open(orc, Dialect.AUTOMATIC, HAS_X), "folder of their own");
  }

  @ParameterizedTest
  @CsvSource({
    "TSV, CSV, delimited text, false, true, --sheet",
    "xlsx, XLSX, a workbook, false, false, --delimiter --encoding",
    "geojson, JSON, JSON, false, false, --delimiter --sheet",
    "jsonl, JSONL, JSON Lines, false, true, --delimiter --sheet",
    "tsplib, TSPLIB, TSPLIB, false, false, --delimiter --decimal --sheet",
    "shp, SHAPEFILE, a shapefile, false, false, --delimiter --sheet",
    "gpkg, GEOPACKAGE, a GeoPackage, false, false, --delimiter --encoding",
    "kml, KML, KML, false, false, --delimiter",
    "parquet, PARQUET, Parquet, true, true, --delimiter --encoding --sheet",
    "orc, ORC, ORC, true, false, --delimiter --encoding --sheet"
  })
  void eachFormatKnowsItsTraits(
      String name,
      Format format,
      String description,
      boolean columnar,
      boolean splittable,
      String idleFlags) {
    assertThat(Format.named(name)).isEqualTo(format);
    assertThat(format.description()).isEqualTo(description);
    assertThat(format.isColumnar()).isEqualTo(columnar);
    assertThat(format.isSplittable()).isEqualTo(splittable);
    assertThat(format.idleFlags(new Dialect(null, ';', DecimalMark.COMMA, "UTF-8", "a", false)))
        .containsExactly(idleFlags.split(" ", -1));
    assertThat(format.idleFlags(Dialect.AUTOMATIC)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "efbbbf, latin1, UTF-8, 3, true", "fffe0000, , UTF-32LE, 4, true",
        "feff0061, , UTF-16BE, 2, true",
    "6162, latin1, ISO-8859-1, 0, true", "0061, UTF-16, UTF-16BE, 0, true",
        "6162, UTF-16, UTF-16LE, 0, true",
    "6100610061616161, , UTF-16LE, 0, true", "00610061, , UTF-16BE, 0, true",
        "6161616161616161, , UTF-8, 0, false"
  })
  void aMarkOutranksTheFlagWhichOutranksTheBytes(
      String hex, String given, Charset charset, int markLength, boolean declared)
      throws IOException {
    assertThat(
            Encoding.of(
                HexFormat.of().parseHex(hex), new Dialect(null, null, null, given, null, false)))
        .isEqualTo(new Encoding(charset, markLength, declared ? null : Encoding.WINDOWS));
  }

  @Test
  void anEncodingJudgesAndShowsBytes() throws IOException {
    byte[] marked = {-17, -69, -65, 'a', -23, 'b'};
    Encoding utf8 = Encoding.of(marked, Dialect.AUTOMATIC);
    assertThat(utf8.preview(marked)).isEqualTo("a\ufffdb");
    assertThat(utf8.charsetOf(marked, 3, 4)).isEqualTo(UTF_8);
    assertRefused(() -> utf8.charsetOf(marked, 3, 5), "byte-order mark");
    assertThat(List.of(UTF_8, ISO_8859_1, Encoding.WINDOWS, UTF_16LE))
        .map(charset -> new Encoding(charset, 0, null).extendsAscii())
        .containsExactly(true, true, true, false);
  }

  @Test
  void gzipIsToldByItsFirstTwoBytes() throws IOException {
    assertThat(whole(file("a", gzip("abc"))).peek(2)).containsExactly('a', 'b');
    assertThat(whole(file("b.gz", new byte[] {0x1f, 'a'})).peek(9)).containsExactly(0x1f, 'a');
    assertThat(FileRange.hasPackedName(new Path("a.csv.GZ"))).isTrue();
    assertThat(FileRange.hasPackedName(new Path("a.gz/b.csv"))).isFalse();
  }

  @Test
  void textHasAtMostTwoControlBytesAndOneMoreIn200() throws IOException {
    new TextFile(whole(file("a", "\1".repeat(3) + "\t".repeat(197))), Dialect.AUTOMATIC);
    assertRefused(
        () -> new TextFile(whole(file("b", "\1".repeat(4) + "\t".repeat(196))), Dialect.AUTOMATIC),
        "not text");
  }
}
