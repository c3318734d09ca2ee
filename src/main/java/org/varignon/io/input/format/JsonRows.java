package org.varignon.io.input.format;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/** Rows that are read into one {@link JsonRecord} after another. */
abstract class JsonRows extends ListRows {
  final JsonRecord row;

  JsonRows(JsonRecord row) {
    this.row = row;
  }

  @Override
  protected @Nullable Object cell(int column) {
    return row.cell(column);
  }

  @Override
  public int width() {
    return row.width();
  }

  @Override
  public @Nullable String fault() {
    return row.fault();
  }

  @Override
  public @Nullable Geometry geometry() {
    return row.geometry();
  }

  @Override
  public long lateCentroids() {
    return row.lateCentroids();
  }

  @Override
  public List<String> lateNames() {
    return row.lateNames();
  }
}
