package org.varignon.io.input.format;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.varignon.io.input.gis.ReferenceSystem;
import org.varignon.model.InvalidInputException;
import org.varignon.text.Quotes;

/**
 * The placemarks of a KML document (OGC 07-147r2), or of one of its folders. Their name, address,
 * description and extended data are the attributes. Links to other documents are not followed.
 */
final class KmlPlacemarks implements Features {
  private static final int MAX_COLUMNS = 1000;
  private static final int MAX_FOLDERS_KEPT = 100;
  private static final int MAX_NAME_LENGTH = 1000;
  private static final Set<String> FIELDS = Set.of("name", "address", "description");

  private record Folder(int depth, String name) {}

  private final XmlEvents xml;
  private final @Nullable String wanted;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final Deque<Folder> around = new ArrayDeque<>();

  /** The folders in which placemarks were met. */
  private final Set<String> folders = new LinkedHashSet<>();

  private boolean linked;
  private boolean found;
  private long number;

  static Table open(FileRange range, Dialect dialect) throws IOException {
    TextFile file = new TextFile(range, dialect);
    return new FeatureTable(
            () -> new KmlPlacemarks(new XmlEvents(file.characters()), dialect.sheet()),
            ReferenceSystem.DEGREES)
        .asLayer(dialect.sheet(), () -> foldersOf(file));
  }

  private static List<String> foldersOf(TextFile file) throws IOException {
    try (KmlPlacemarks all = new KmlPlacemarks(new XmlEvents(file.characters()), null)) {
      while (all.next() != null) {
        // Each placemark adds its folder.
      }
      return List.copyOf(all.folders);
    }
  }

  private KmlPlacemarks(XmlEvents xml, @Nullable String wanted) {
    this.xml = xml;
    this.wanted = wanted;
  }

  @Override
  public @Nullable Feature next() throws IOException {
    while (xml.nextElement()) {
      int depth = xml.depth();
      while (!around.isEmpty() && around.getLast().depth() >= depth) {
        around.removeLast();
      }
      String element = xml.name();
      linked |= element.equals("NetworkLink");
      if (element.equals("Folder")) {
        around.addLast(new Folder(depth, ""));
      } else if (element.equals("name")
          && !around.isEmpty()
          && around.getLast().depth() == depth - 1) {
        around.removeLast();
        around.addLast(new Folder(depth - 1, shortened(xml.text())));
      } else if (element.equals("Placemark")) {
        number++;
        if (!around.isEmpty() && folders.size() < MAX_FOLDERS_KEPT) {
          folders.add(around.getLast().name());
        }
        if (wanted == null || around.stream().anyMatch(f -> f.name().equalsIgnoreCase(wanted))) {
          found = true;
          return placemark();
        }
      }
    }
    if (!found) {
      throw nothingFound();
    }
    return null;
  }

  private InvalidInputException nothingFound() {
    if (wanted != null && number > 0) {
      return new InvalidInputException(
          "It has no folder %s with placemarks. It has: %s."
              .formatted(Quotes.of(wanted), LayerChoice.listing(List.copyOf(folders))));
    }
    return new InvalidInputException(
        linked
            ? "It has only a link to another map, which is not followed. Export the map's data itself."
            : "It has no placemarks. Give a file with one for each place.");
  }

  private Feature placemark() throws IOException {
    long line = xml.line();
    int depth = xml.depth();
    List<@Nullable Object> values = new ArrayList<>();
    KmlGeometry geometry = new KmlGeometry();
    String dataName = "";

    while (xml.nextWithin(depth)) {
      String element = xml.name();
      if (KmlGeometry.ELEMENTS.contains(element)) {
        geometry.read(xml);
      } else if (FIELDS.contains(element) && xml.depth() == depth + 1) {
        put(values, element);
      } else if (element.equals("SimpleData")) {
        put(values, xml.attribute("name"));
      } else if (element.equals("Data")) {
        dataName = xml.attribute("name");
      } else if (element.equals("value") && !dataName.isEmpty()) {
        put(values, dataName);
        dataName = "";
      }
    }
    return new Feature(number, line, values, geometry.shape());
  }

  /** Reads the text of the element that has just started into the column of this name. */
  private void put(List<@Nullable Object> values, String name) throws IOException {
    int column = columns.computeIfAbsent(shortened(name), unused -> columns.size());
    if (columns.size() > MAX_COLUMNS) {
      throw new InvalidInputException(
          "Its placemarks are above the limit of 1,000 different fields. Export fewer.");
    }
    while (values.size() <= column) {
      values.add(null);
    }
    String text = xml.text();
    if (!text.isEmpty()) {
      values.set(column, text);
    }
  }

  private static String shortened(String name) {
    return name.substring(0, Math.min(name.length(), MAX_NAME_LENGTH));
  }

  @Override
  public List<String> names() {
    return List.copyOf(columns.keySet());
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (wanted != null) {
      notes.add("Read the folder " + Quotes.of(wanted) + ".");
    } else if (folders.size() > 1) {
      notes.add(
          "Read the placemarks of all folders, such as %s; FILE#NAME picks one."
              .formatted(LayerChoice.listing(List.copyOf(folders))));
    }
    if (linked) {
      notes.add("Its links to other maps are not followed.");
    }
    return notes;
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
