package org.varignon.io.input.format;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells the files that go with a shapefile or a GeoPackage from tables of their own. */
public final class Sidecars {
  private static final Pattern OF_A_SHAPEFILE =
      Pattern.compile(
          "\\.(shx|dbf|prj|cpg|cst|sb[nx]|fb[nx]|ai[nh]|atx|ixs|mxs|qix|fix|qpj|qm[dl]|sld|lyrx?"
              + "|(shp\\.)?((ea\\.)?iso\\.)?xml|readme\\.html|version\\.txt)\\z");
  private static final Pattern OF_A_GEOPACKAGE =
      Pattern.compile("\\.gpkg(-wal|-shm|-journal|\\.aux\\.xml)\\z");

  private Sidecars() {}

  /** A test for the paths in a list that belong to another one there. */
  public static Predicate<String> among(List<String> paths) {
    Set<String> all = paths.stream().map(Sidecars::lowerCase).collect(Collectors.toSet());
    return path -> {
      String name = lowerCase(path);
      return belongs(name, OF_A_SHAPEFILE, ".shp", all)
          || belongs(name, OF_A_GEOPACKAGE, ".gpkg", all)
          || (name.endsWith(".cpg") && belongs(name, OF_A_SHAPEFILE, ".dbf", all));
    };
  }

  private static boolean belongs(String name, Pattern ending, String owner, Set<String> all) {
    Matcher found = ending.matcher(name);
    return found.find() && all.contains(name.substring(0, found.start()) + owner);
  }

  private static String lowerCase(String path) {
    return path.toLowerCase(Locale.ROOT);
  }
}
