package org.varignon.io.rows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.schema.MessageType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.cost.CostModels;
import org.varignon.io.input.BatchWithIds;
import org.varignon.io.input.InputSuite;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Batch;
import org.varignon.kernel.Exceptions;
import org.varignon.model.Costs;

/** Every column of the assignments. Parquet files are read back by Parquet's own library. */
class AssignmentsTest extends InputSuite {
  /** Sites at (0, 0) and (4, 0). */
  private static final Assignment RULE =
      Assignment.nearest(CostModels.of(Costs.defaults(), 2, false), new double[] {0, 0, 4, 0});

  private static final List<String> NAMES = List.of("=west", "Öst");
  private static final String CUSTOMERS = "id,x,y,w\n007,7,4,2.5\n@me,0,-1,0\n\"a,b\",1,0,1\n";

  private List<String> asCsv(Assignments assignments) throws IOException {
    assignments.writeCsv(new Path(folder + "/out/a.csv"));
    assertThat(folder.resolve("out").toFile().list()).containsExactly("a.csv");
    return Files.readAllLines(folder.resolve("out/a.csv"));
  }

  private List<String> asParquet(Assignments assignments) throws IOException {
    assignments.writeParquet(new Path(folder + "/parts"));
    return parquetLines("parts/part-000000.parquet");
  }

  private ParquetFileReader reader(String name) throws IOException {
    return ParquetFileReader.open(
        HadoopInputFile.fromPath(new Path(folder + "/" + name), DRIVER.conf()));
  }

  /** The names of the columns and then each row, joined by commas. */
  private List<String> parquetLines(String name) throws IOException {
    try (ParquetFileReader file = reader(name)) {
      MessageType schema = file.getFileMetaData().getSchema();
      List<String> lines = new ArrayList<>(List.of(line(schema, schema::getFieldName)));
      for (var pages = file.readNextRowGroup(); pages != null; pages = file.readNextRowGroup()) {
        var rows =
            new ColumnIOFactory()
                .getColumnIO(schema)
                .getRecordReader(pages, new GroupRecordConverter(schema));
        for (long left = pages.getRowCount(); left > 0; left--) {
          Group row = rows.read();
          lines.add(
              line(
                  schema,
                  i -> row.getFieldRepetitionCount(i) == 0 ? "null" : row.getValueToString(i, 0)));
        }
      }
      return lines;
    }
  }

  private static String line(MessageType schema, IntFunction<String> cell) {
    return String.join(",", IntStream.range(0, schema.getFieldCount()).mapToObj(cell).toList());
  }

  @Test
  void csvKeepsInputOrderAndFormulasStayText() throws IOException {
    assertThat(asCsv(new Assignments(csv(CUSTOMERS), RowRule.of(RULE, NAMES, true), false)))
        .containsExactly(
            "id,x,y,weight,site,distance",
            "007,7,4,2.5,Öst,5",
            "'@me,0,-1,0,'=west,1",
            "\"a,b\",1,0,1,'=west,1");
  }

  @Test
  void parquetHasTheSameColumnsAndLeavesTextAsItIs() throws IOException {
    assertThat(asParquet(new Assignments(csv(CUSTOMERS), RowRule.of(RULE, NAMES, true), false)))
        .containsExactly(
            "id,x,y,weight,site,distance",
            "007,7.0,4.0,2.5,Öst,5.0",
            "@me,0.0,-1.0,0.0,=west,1.0",
            "a,b,1.0,0.0,1.0,=west,1.0");
  }

  /**
   * With distances d to its own site and e to the other, a customer's probability is p = e / (d +
   * e), and its uncertainty is 2 sqrt(p (1 - p)): Iyigun and Ben-Israel (2011), (9) and (37).
   */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void membershipFollowsThePapersFormulas(boolean parquet) throws IOException {
    Assignments assignments =
        new Assignments(csv("x,y\n1,0\n4,3\n4,0\n"), RowRule.of(RULE, NAMES, true), true);
    List<String> lines = parquet ? asParquet(assignments) : asCsv(assignments);
    assertThat(lines.get(0)).isEqualTo("id,x,y,weight,site,distance,probability,uncertainty");
    double[] probabilities = {3 / 4.0, 5 / 8.0, 1};
    for (int row = 0; row < probabilities.length; row++) {
      String[] cells = lines.get(row + 1).split(",", -1);
      double p = probabilities[row];
      assertThat(Double.parseDouble(cells[6])).isCloseTo(p, within(1e-12));
      assertThat(Double.parseDouble(cells[7])).isCloseTo(2 * Math.sqrt(p * (1 - p)), within(1e-12));
    }
  }

  @Test
  void degreesAreWrittenLatitudeFirstWithDistancesInKilometres() throws IOException {
    var model = CostModels.of(Costs.defaults(), 2, true);
    Assignment rule = Assignment.nearest(model, model.embed(List.of(new double[] {47, -10})));
    List<String> lines =
        asCsv(
            new Assignments(
                csv("Longitude,Latitude\n350,48\n"), RowRule.of(rule, List.of("a"), true), false));
    assertThat(lines.get(0)).isEqualTo("id,lat,lon,weight,site,distance");
    assertThat(lines.get(1)).startsWith("1,48,-10,1,a,111.19");
  }

  @Test
  void eachSplitWithCustomersBecomesAPartAndExceptionsFindTheirRows() throws IOException {
    file("in/a.csv", "x,y\n1,0\n");
    file("in/b.csv", "x,y\n");
    file("in/c.csv", "x,y\n-1,0\n-2,0\n");
    Assignment rule = RULE.except(Exceptions.whole(new long[] {Batch.rowKey(2, 1)}, new int[] {1}));
    Assignments assignments =
        new Assignments(open(folder + "/in"), RowRule.of(rule, List.of("a", "b"), true), false);
    assertThat(asCsv(assignments)).endsWith("1,1,0,1,a,1", "2,-1,0,1,a,1", "3,-2,0,1,b,6");
    assertThat(asParquet(assignments)).endsWith("1,1.0,0.0,1.0,a,1.0");
    assertThat(parquetLines("parts/part-000002.parquet"))
        .endsWith("2,-1.0,0.0,1.0,a,1.0", "3,-2.0,0.0,1.0,b,6.0");
    assertThat(folder.resolve("parts").toFile().list())
        .containsOnly("part-000000.parquet", "part-000002.parquet");
  }

  /** Three rows, in arrays that hold a fourth. */
  private static final List<Column> BATCH =
      List.of(
          new Column.Longs("id", new long[] {7, BatchWithIds.NO_ID, -2, 99}),
          new Column.Doubles("x", new double[] {1.5, 2.5, 0.5, 99}),
          new Column.Texts("note", new String[] {"b", "c", "a", "z"}),
          new Column.Choices("site", List.of("p", "q", "r"), new int[] {2, 0, 1, 0}));

  @Test
  void aMissingIdIsAnEmptyCell() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (RowSink sink = new CsvSink(bytes)) {
      sink.write(BATCH, 3);
    }
    assertThat(bytes.toString(UTF_8)).isEqualTo("7,1.5,b,r\n,2.5,c,p\n-2,0.5,a,q\n");
  }

  @Test
  void eachBatchIsARowGroupWithItsNullsAndItsRange() throws IOException {
    var out = new FSDataOutputStream(Files.newOutputStream(folder.resolve("a")), null);
    try (RowSink sink = new ParquetSink(out)) {
      sink.write(BATCH, 3);
      sink.write(BATCH, 1);
    }
    assertThat(parquetLines("a"))
        .containsExactly("id,x,note,site", "7,1.5,b,r", "null,2.5,c,p", "-2,0.5,a,q", "7,1.5,b,r");
    try (ParquetFileReader file = reader("a")) {
      assertThat(file.getRowGroups().get(0).getColumns())
          .map(column -> column.getStatistics().toString())
          .containsExactly(
              "min: -2, max: 7, num_nulls: 1",
              "min: 0.5, max: 2.5, num_nulls: 0",
              "min: a, max: c, num_nulls: 0",
              "min: p, max: r, num_nulls: 0");
    }
  }
}
