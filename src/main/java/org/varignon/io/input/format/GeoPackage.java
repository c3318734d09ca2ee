package org.varignon.io.input.format;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.IOException;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.io.input.gis.Shape;
import org.varignon.io.input.gis.WellKnown;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/** One layer of a GeoPackage (OGC 12-128), which is an SQLite database. It is never written to. */
final class GeoPackage implements Features {
  private static final String DRIVER = "org.sqlite.JDBC";
  private static final int MAX_VALUE_BYTES = 128 << 20;

  private static final int SQLITE_TOO_BIG = 18;
  private static final int UNDEFINED_PLANE = -1;

  /** The length of a geometry's header, by the kind of bounding box that it holds. */
  private static final int[] HEADER_BYTES = {8, 40, 56, 56, 72, 8, 8, 8};

  /** Views and virtual tables are left out: they are programs, which might never end. */
  private static final String TABLES =
      "SELECT name FROM sqlite_master WHERE type = 'table' AND rootpage > 0";

  private final Connection database;
  private final ResultSet rows;
  private final String layer;
  private final List<String> names = new ArrayList<>();
  private final List<Integer> columns = new ArrayList<>();
  private int geometryColumn;
  private long number;

  static Table open(FileRange range, @Nullable String wanted) throws IOException {
    if (range.isCompressed()) {
      throw new InvalidInputException("It is a compressed database. Unpack it.");
    } else if (range.beside(range.path().getName() + "-wal") != null) {
      throw new InvalidInputException(
          "Its latest changes are still in its -wal file. Close it in the program that has it open.");
    }
    // SQLite reads a last page that is cut short as if it ended in zeros.
    if (range.fileLength() % pageBytes(range) != 0) {
      throw new EOFException();
    }
    File file = range.localFile();
    try (Connection database = connect(file)) {
      List<String> tables = lowerCase(texts(database, TABLES));
      List<String> features = layers(database, tables, "features");
      List<String> all = new ArrayList<>(features);
      all.addAll(layers(database, tables, "attributes"));
      String layer = choose(features.isEmpty() || wanted != null ? all : features, tables, wanted);
      String ofLayer = " FROM gpkg_geometry_columns WHERE table_name = ? COLLATE NOCASE";
      List<String> column =
          tables.contains("gpkg_geometry_columns")
              ? texts(database, "SELECT column_name" + ofLayer, layer)
              : List.of();
      if (column.isEmpty()) {
        return new FeatureTable(() -> openLayer(file, layer, null), null).asLayer(layer, () -> all);
      }
      String id = texts(database, "SELECT srs_id" + ofLayer, layer).get(0);
      return new FeatureTable(
              () -> openLayer(file, layer, column.get(0)), system(database, tables, id))
          .asLayer(layer, () -> all);
    } catch (SQLException e) {
      throw explained(e);
    }
  }

  /** The header gives the size of a page at offset 16, with 1 for 64 KB. */
  private static int pageBytes(FileRange range) throws IOException {
    try (DataInputStream in = range.openAt(16)) {
      int size = in.readUnsignedShort();
      return size <= 1 ? 1 << 16 : size;
    }
  }

  private static List<String> layers(Connection database, List<String> tables, String kind)
      throws SQLException {
    if (!tables.contains("gpkg_contents")) {
      throw new InvalidInputException(
          "It is an SQLite database, but not a GeoPackage. Export a table:"
              + " sqlite3 -header -csv FILE 'SELECT * FROM name' > out.csv.");
    }
    String query = "SELECT table_name FROM gpkg_contents WHERE lower(data_type) = ? ORDER BY rowid";
    return texts(database, query, kind);
  }

  private static String choose(List<String> layers, List<String> tables, @Nullable String wanted) {
    if (layers.isEmpty()) {
      throw new InvalidInputException("It has no layer of features. Export one, and not tiles.");
    }
    String layer =
        wanted != null
            ? LayerChoice.named(wanted, layers, "layer")
            : LayerChoice.only(layers, "layer");
    if (!tables.contains(layer.toLowerCase(Locale.ROOT))) {
      throw new InvalidInputException(
          "Its layer %s is a view, or is missing. Copy it to a table: ogr2ogr out.gpkg FILE LAYER."
              .formatted(Quotes.of(layer)));
    }
    return layer;
  }

  private static ReferenceSystem system(Connection database, List<String> tables, String id)
      throws SQLException {
    if (id.equals(Integer.toString(UNDEFINED_PLANE))) {
      return ReferenceSystem.PLANE;
    } else if (id.equals("0") || !tables.contains("gpkg_spatial_ref_sys")) {
      return ReferenceSystem.UNKNOWN;
    }
    String from = " FROM gpkg_spatial_ref_sys WHERE srs_id = CAST(? AS INTEGER)";
    String code =
        "SELECT organization_coordsys_id" + from + " AND upper(organization) IN ('EPSG', 'ESRI')";
    ReferenceSystem coded = ReferenceSystem.of(String.join("", texts(database, code, id)));
    ReferenceSystem defined =
        ReferenceSystem.of(String.join("", texts(database, "SELECT definition" + from, id)));
    return defined.kind() == ReferenceSystem.Kind.UNKNOWN || defined.kind() == coded.kind()
        ? coded
        : defined;
  }

  private static Connection connect(File file) throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("open_mode", "65"); // Read only, and the name is a URI.
    settings.setProperty("limit_length", Integer.toString(MAX_VALUE_BYTES));
    // As immutable, it needs no lock or journal beside it.
    return driver(DRIVER)
        .connect("jdbc:sqlite:" + file.toURI().toASCIIString() + "?immutable=1", settings);
  }

  /** The driver is not in our jar, since its native libraries cannot be relocated. */
  static Driver driver(String className) {
    try {
      return Class.forName(className, true, Thread.currentThread().getContextClassLoader())
          .asSubclass(Driver.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new InvalidInputException(
          "A GeoPackage needs the SQLite driver. Give spark-submit --jars with the sqlite-jdbc jar"
              + " in target/jars, or convert the file: ogr2ogr out.geojson FILE.",
          e);
    }
  }

  /** The first column of a query on the layers, of which there are few. */
  private static List<String> texts(Connection database, String query, String... parameters)
      throws SQLException {
    try (PreparedStatement statement = database.prepareStatement(query + " LIMIT 100000")) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setString(i + 1, parameters[i]);
      }
      List<String> texts = new ArrayList<>();

      try (ResultSet found = statement.executeQuery()) {
        while (found.next()) {
          texts.add(Objects.toString(found.getString(1), ""));
        }
      }
      return texts;
    }
  }

  private static List<String> lowerCase(List<String> names) {
    return names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
  }

  private static InvalidInputException explained(SQLException e) {
    return new InvalidInputException(
        e.getErrorCode() == SQLITE_TOO_BIG
            ? "A feature is above the limit of 128 MB. Simplify it, or export centroids."
            : "It is not a readable GeoPackage: %s. Export it again."
                .formatted(Quotes.of(String.valueOf(e.getMessage()))),
        e);
  }

  private static Features openLayer(File file, String layer, @Nullable String geometry) {
    try {
      Connection database = connect(file);
      try {
        return new GeoPackage(database, layer, geometry);
      } catch (SQLException e) {
        database.close();
        throw e;
      }
    } catch (SQLException e) {
      throw explained(e);
    }
  }

  private GeoPackage(Connection database, String layer, @Nullable String geometry)
      throws SQLException {
    this.database = database;
    this.layer = layer;
    // Without an index, the rows come in the order of their keys.
    String query = "SELECT * FROM \"" + layer.replace("\"", "\"\"") + "\" NOT INDEXED";
    rows = database.createStatement().executeQuery(query);
    ResultSetMetaData about = rows.getMetaData();
    for (int column = 1; column <= about.getColumnCount(); column++) {
      if (about.getColumnName(column).equalsIgnoreCase(geometry)) {
        geometryColumn = column;
      } else {
        names.add(about.getColumnName(column));
        columns.add(column);
      }
    }
  }

  @Override
  public @Nullable Feature next() {
    try {
      if (!rows.next()) {
        return null;
      }
      List<@Nullable Object> values = new ArrayList<>();

      for (int column : columns) {
        Object value = rows.getObject(column);

        values.add(value instanceof byte[] ? null : value);
      }
      number++;
      return new Feature(
          number,
          number,
          values,
          shape(geometryColumn == 0 ? null : rows.getBytes(geometryColumn)));
    } catch (SQLException e) {
      throw explained(e);
    }
  }

  /** A geometry is "GP", a version, flags, a reference system, a bounding box, and then WKB. */
  private static Shape shape(byte @Nullable [] blob) {
    if (blob == null) {
      return Shape.NONE;
    }
    boolean marked = blob.length > 3 && blob[0] == 'G' && blob[1] == 'P';
    int start = marked ? HEADER_BYTES[(blob[3] >> 1) & 7] : blob.length;
    return WellKnown.read(Arrays.copyOfRange(blob, Math.min(start, blob.length), blob.length));
  }

  @Override
  public List<String> names() {
    return names;
  }

  @Override
  public List<String> notes() {
    return List.of("Read the layer " + Quotes.of(layer) + ".");
  }

  @Override
  public void close() throws IOException {
    try {
      database.close();
    } catch (SQLException e) {
      throw new IOException(e);
    }
  }
}
