package org.varignon.io.osm;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.varignon.model.InvalidInputException;

/** Runs {@link GraphHopperReader} apart from Spark, whose libraries clash with GraphHopper's. */
final class OsmImport {
  private static final String READER = "org.varignon.io.osm.GraphHopperReader";
  private static final String JARS = "osm-jars";

  private OsmImport() {}

  /** The network file for a vehicle on the roads of a local extract. */
  static byte[] networkFile(Path extract, String vehicle) throws IOException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader =
        new URLClassLoader(classPath(), ClassLoader.getPlatformClassLoader())) {
      thread.setContextClassLoader(loader);
      @SuppressWarnings("unchecked") // Only the JDK's classes are the same on both sides.
      BiFunction<Path, String, byte[]> reader =
          (BiFunction<Path, String, byte[]>)
              loader.loadClass(READER).getConstructor().newInstance();
      return reader.apply(extract, vehicle);
    } catch (IllegalArgumentException e) {
      throw new InvalidInputException(String.valueOf(e.getMessage()), e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("The jar lacks its reader of OpenStreetMap", e);
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  private static URL[] classPath() throws IOException {
    CodeSource source = OsmImport.class.getProtectionDomain().getCodeSource();
    try {
      boolean local = source != null && source.getLocation().getProtocol().equals("file");
      Path folder = local ? Path.of(source.getLocation().toURI()).resolveSibling(JARS) : null;
      if (folder == null || !Files.isDirectory(folder)) {
        throw new InvalidInputException(
            "Reading OpenStreetMap needs GraphHopper, which only the launcher has. Make a network file once, with 'scripts/varignon roads EXTRACT -o FILE', and give that to --roads.");
      }
      List<URL> jars = new ArrayList<>(List.of(source.getLocation()));
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.jar")) {
        for (Path jar : files) {
          jars.add(jar.toUri().toURL());
        }
      }
      return jars.toArray(URL[]::new);
    } catch (URISyntaxException e) {
      throw new IOException("Cannot tell where Varignon's jar is", e);
    }
  }
}
