package org.varignon.io.input;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.columns.ColumnFlags;
import org.varignon.io.input.columns.ColumnFlags.Kind;
import org.varignon.io.input.format.Dialect;
import org.varignon.io.input.format.Format;
import org.varignon.model.InvalidInputException;
import org.varignon.setting.Options;
import org.varignon.setting.ReadingSettings;

/** What the user has said about reading the input. */
public record ReadOptions(ColumnFlags columns, Dialect dialect, boolean skipBadRows)
    implements Serializable {
  private static final int MAX_DIMENSION = 1000;

  /** Leaves everything to be found, and stops at bad rows. */
  public static ReadOptions defaults() {
    return builder().build();
  }

  /** What the settings say, if their values are valid and fit together. */
  public static ReadOptions of(Options options) {
    return builder()
        .xCol(options.find(ReadingSettings.X_COL).orElse(null))
        .yCol(options.find(ReadingSettings.Y_COL).orElse(null))
        .latCol(options.find(ReadingSettings.LAT_COL).orElse(null))
        .lonCol(options.find(ReadingSettings.LON_COL).orElse(null))
        .coordCols(options.find(ReadingSettings.COORD_COLS).orElse(null))
        .weightCol(options.find(ReadingSettings.WEIGHT_COL).orElse(null))
        .idCol(options.find(ReadingSettings.ID_COL).orElse(null))
        .format(options.find(ReadingSettings.FORMAT).orElse(null))
        .delimiter(options.find(ReadingSettings.DELIMITER).orElse(null))
        .decimal(options.find(ReadingSettings.DECIMAL).orElse(null))
        .encoding(options.find(ReadingSettings.ENCODING).orElse(null))
        .sheet(options.find(ReadingSettings.SHEET).orElse(null))
        .skipBadRows(
            options
                .find(ReadingSettings.BAD_ROWS)
                .equals(Optional.of(ReadingSettings.BadRows.SKIP)))
        .build();
  }

  /** A builder whose setters take the text of the flags; null leaves a flag out. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the flags, and checks them together. */
  public static final class Builder {
    private @Nullable String x;
    private @Nullable String y;
    private @Nullable String lat;
    private @Nullable String lon;
    private @Nullable List<String> listed;
    private @Nullable String weight;
    private @Nullable String id;
    private @Nullable String format;
    private @Nullable String delimiter;
    private @Nullable String decimal;
    private @Nullable String encoding;
    private @Nullable String sheet;
    private boolean skipBadRows;

    private Builder() {}

    /** Sets {@code --x-col}. */
    public Builder xCol(@Nullable String value) {
      x = value;
      return this;
    }

    /** Sets {@code --y-col}. */
    public Builder yCol(@Nullable String value) {
      y = value;
      return this;
    }

    /** Sets {@code --lat-col}. */
    public Builder latCol(@Nullable String value) {
      lat = value;
      return this;
    }

    /** Sets {@code --lon-col}. */
    public Builder lonCol(@Nullable String value) {
      lon = value;
      return this;
    }

    /** Sets {@code --coord-cols}. */
    public Builder coordCols(@Nullable List<String> value) {
      listed = value;
      return this;
    }

    /** Sets {@code --weight-col}. */
    public Builder weightCol(@Nullable String value) {
      weight = value;
      return this;
    }

    /** Sets {@code --id-col}. */
    public Builder idCol(@Nullable String value) {
      id = value;
      return this;
    }

    /** Sets {@code --format}. */
    public Builder format(@Nullable String value) {
      format = value;
      return this;
    }

    /** Sets {@code --delimiter}. */
    public Builder delimiter(@Nullable String value) {
      delimiter = value;
      return this;
    }

    /** Sets {@code --decimal}. */
    public Builder decimal(@Nullable String value) {
      decimal = value;
      return this;
    }

    /** Sets {@code --encoding}. */
    public Builder encoding(@Nullable String value) {
      encoding = value;
      return this;
    }

    /** Sets {@code --sheet}. */
    public Builder sheet(@Nullable String value) {
      sheet = value;
      return this;
    }

    /** Sets {@code --bad-rows skip}. */
    public Builder skipBadRows(boolean value) {
      skipBadRows = value;
      return this;
    }

    /** The options, if the flags are valid and fit together. */
    public ReadOptions build() {
      boolean tsv = delimiter == null && "tsv".equalsIgnoreCase(format);
      Dialect dialect =
          new Dialect(
              format == null ? null : Format.named(format),
              tsv ? (Character) '\t' : delimiterOf(delimiter),
              decimal == null ? null : markOf(decimal),
              encoding == null ? null : charsetOf(encoding),
              sheet);
      return new ReadOptions(columns(), dialect, skipBadRows);
    }

    private ColumnFlags columns() {
      List<ColumnFlags> given = new ArrayList<>();
      if (x != null || y != null) {
        given.add(new ColumnFlags(Kind.X_Y, both(x, y, "--x-col and --y-col"), weight, id));
      }
      if (lat != null || lon != null) {
        given.add(
            new ColumnFlags(Kind.LAT_LON, both(lat, lon, "--lat-col and --lon-col"), weight, id));
      }
      if (listed != null && !listed.isEmpty()) {
        List<String> names = listed.stream().map(String::strip).toList();
        if (names.size() > MAX_DIMENSION || new HashSet<>(names).size() < names.size()) {
          throw new InvalidInputException("Give --coord-cols at most 1,000 columns, each once.");
        }
        given.add(new ColumnFlags(Kind.LISTED, names, weight, id));
      }
      if (given.size() > 1) {
        throw new InvalidInputException(
            "The coordinates are named twice. Give only one of: --x-col and --y-col;"
                + " --lat-col and --lon-col; --coord-cols.");
      }
      return given.isEmpty() ? new ColumnFlags(Kind.UNSAID, List.of(), weight, id) : given.get(0);
    }

    private static List<String> both(
        @Nullable String first, @Nullable String second, String flags) {
      if (first == null || second == null) {
        throw new InvalidInputException(flags + " go together. Give both, or neither.");
      }
      return List.of(first, second);
    }

    private static @Nullable Character delimiterOf(@Nullable String text) {
      if (text == null) {
        return null;
      }
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "comma" -> ',';
        case "semicolon" -> ';';
        case "tab", "\\t" -> '\t';
        case "pipe" -> '|';
        case "blank", "blanks", "space" -> ' ';
        default -> {
          if (!text.matches("[\\x01-\\x7e&&[^\"\\r\\n\\p{Alnum}]]")) {
            throw new InvalidInputException(
                "--delimiter is '"
                    + text
                    + "'. Give comma, semicolon, tab, pipe, blank or one ASCII sign.");
          }
          yield text.charAt(0);
        }
      };
    }

    private static DecimalMark markOf(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case ".", "point", "dot" -> DecimalMark.POINT;
        case ",", "comma" -> DecimalMark.COMMA;
        default ->
            throw new InvalidInputException("--decimal is '" + text + "'. Give point or comma.");
      };
    }

    private static String charsetOf(String name) {
      try {
        return Charset.forName(name).name();
      } catch (IllegalArgumentException e) {
        throw new InvalidInputException(
            "--encoding is '" + name + "'. Give a name such as UTF-8, UTF-16 or windows-1250.", e);
      }
    }
  }
}
