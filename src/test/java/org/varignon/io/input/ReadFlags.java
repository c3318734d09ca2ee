package org.varignon.io.input;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varignon.setting.Command;
import org.varignon.setting.CommandSettings;
import org.varignon.setting.Options;
import org.varignon.setting.ReadingSettings;
import org.varignon.setting.Setting;

/** Collects reading flags for a test. A null value leaves its flag out. */
public final class ReadFlags {
  private final Map<Setting<?>, String> texts =
      new HashMap<>(Map.of(CommandSettings.INPUT, "in", CommandSettings.FOLDER, "out"));

  public ReadFlags with(Setting<?> setting, String value) {
    texts.compute(setting, (key, old) -> value);
    return this;
  }

  public ReadFlags xCol(String value) {
    return with(ReadingSettings.X_COL, value);
  }

  public ReadFlags yCol(String value) {
    return with(ReadingSettings.Y_COL, value);
  }

  public ReadFlags latCol(String value) {
    return with(ReadingSettings.LAT_COL, value);
  }

  public ReadFlags lonCol(String value) {
    return with(ReadingSettings.LON_COL, value);
  }

  public ReadFlags weightCol(String value) {
    return with(ReadingSettings.WEIGHT_COL, value);
  }

  public ReadFlags idCol(String value) {
    return with(ReadingSettings.ID_COL, value);
  }

  public ReadFlags format(String value) {
    return with(ReadingSettings.FORMAT, value);
  }

  public ReadFlags delimiter(String value) {
    return with(ReadingSettings.DELIMITER, value);
  }

  public ReadFlags decimal(String value) {
    return with(ReadingSettings.DECIMAL, value);
  }

  public ReadFlags encoding(String value) {
    return with(ReadingSettings.ENCODING, value);
  }

  public ReadFlags sheet(String value) {
    return with(ReadingSettings.SHEET, value);
  }

  public ReadFlags coordCols(List<String> names) {
    return with(ReadingSettings.COORD_COLS, names == null ? null : String.join(",", names));
  }

  public ReadFlags skipBadRows(boolean skip) {
    return with(ReadingSettings.BAD_ROWS, skip ? "skip" : "fail");
  }

  public ReadOptions build() {
    return ReadOptions.of(Options.parse(Command.SOLVE, texts));
  }
}
