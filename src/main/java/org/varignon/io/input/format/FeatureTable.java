package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.io.function.IOSupplier;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.varignon.io.input.cell.DecimalMark;
import org.varignon.io.input.format.Features.Feature;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.io.input.gis.Shape;

/** Features as a table: their attributes, and then two columns for the place of each geometry. */
final class FeatureTable implements Table {
  /** Longer text tells nothing more of what a column holds. */
  private static final int MAX_SAMPLED_LENGTH = 100;

  private final IOSupplier<Features> opener;
  private final ReferenceSystem system;
  private final int attributes;
  private final ShapeSample shapes = new ShapeSample();
  private final Head head;
  private @Nullable String layer;
  private IOSupplier<List<String>> layers = List::of;

  /**
   * Reads the first features.
   *
   * @param declared null for a table without geometries
   */
  FeatureTable(IOSupplier<Features> opener, @Nullable ReferenceSystem declared) throws IOException {
    this.opener = opener;
    List<List<String>> sample = new ArrayList<>();
    List<List<String>> places = new ArrayList<>();
    Set<Integer> stored = new HashSet<>();
    List<String> names;
    List<String> notes;
    try (Features features = opener.get()) {
      while (sample.size() < Head.SAMPLE_ROWS) {
        Feature feature = features.next();
        if (feature == null) {
          break;
        }
        sample.add(texts(feature.values()));
        places.add(texts(feature.shape().cells(ReferenceSystem.UNKNOWN)));
        shapes.add(feature.shape().geometry());
        IntStream.range(0, feature.values().size())
            .filter(column -> feature.values().get(column) instanceof Number)
            .forEach(stored::add);
      }
      names = new ArrayList<>(features.names());
      notes = new ArrayList<>(features.notes());
    }
    attributes = names.size();
    system = declared == null ? ReferenceSystem.UNKNOWN : shapes.system(declared);
    if (declared != null) {
      names.addAll(shapes.columns(declared));
      notes.addAll(shapes.notes(declared));
      stored.addAll(List.of(attributes, attributes + 1));
      for (int row = 0; row < sample.size(); row++) {
        sample.get(row).addAll(Collections.nCopies(attributes - sample.get(row).size(), ""));
        sample.get(row).addAll(places.get(row));
      }
    }
    head =
        Head.of(List.copyOf(names), sample)
            .withTypes(stored, Set.of())
            .withStyle(DecimalMark.LIKELY_POINT, List.copyOf(notes))
            .withSystems(ShapeSample.inColumns(system));
  }

  private static List<String> texts(List<@Nullable Object> values) {
    List<String> texts = new ArrayList<>();
    for (Object value : values) {
      String text = value == null ? "" : value.toString().strip();
      texts.add(text.substring(0, Math.min(text.length(), MAX_SAMPLED_LENGTH)));
    }
    return texts;
  }

  @Override
  public Head head() {
    return head;
  }

  /** Says which layer it is, of those that its file has. */
  FeatureTable asLayer(@Nullable String name, IOSupplier<List<String>> all) {
    layer = name;
    layers = all;
    return this;
  }

  @Override
  public @Nullable String sheet() {
    return layer;
  }

  @Override
  public List<String> sheets() throws IOException {
    return layers.get();
  }

  @Override
  public Rows rows(Set<Integer> wanted) throws IOException {
    return new FeatureRows(opener.get());
  }

  private final class FeatureRows extends ListRows {
    private final Features features;
    private Feature feature = new Feature(0, 0, List.of(), Shape.NONE);
    private List<@Nullable Object> place = List.of();
    private long lateCentroids;

    FeatureRows(Features features) {
      this.features = features;
    }

    @Override
    public boolean next() throws IOException {
      Feature next = features.next();
      if (next != null) {
        feature = next;
        lateCentroids += shapes.isUnannounced(next.shape().geometry()) ? 1 : 0;
        place = next.shape().cells(system);
      }
      return next != null;
    }

    @Override
    protected @Nullable Object cell(int column) {
      if (column >= attributes) {
        return place.get(column - attributes);
      }
      return column < feature.values().size() ? feature.values().get(column) : null;
    }

    @Override
    public int width() {
      return head.names().size();
    }

    @Override
    public long line() {
      return feature.line();
    }

    @Override
    public String located(String reason) {
      return "feature " + feature.number() + ": " + reason;
    }

    @Override
    public @Nullable Geometry geometry() {
      return feature.shape().geometry();
    }

    @Override
    public long lateCentroids() {
      return lateCentroids;
    }

    @Override
    public long firstGuessedLine() {
      return features.firstGuessedLine();
    }

    @Override
    public List<String> lateNames() {
      List<String> names = features.names();
      return names.subList(Math.min(attributes, names.size()), names.size());
    }

    @Override
    public void close() throws IOException {
      features.close();
    }
  }
}
