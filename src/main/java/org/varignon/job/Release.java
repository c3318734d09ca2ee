package org.varignon.job;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;

/** This release of the product. */
public final class Release {
  private static final String UNPACKAGED = "unpackaged";

  /** The version in the jar's manifest. */
  public static final String VERSION =
      Objects.requireNonNullElse(Release.class.getPackage().getImplementationVersion(), UNPACKAGED);

  private Release() {}

  /** A fingerprint of the code, which tells builds apart even where they share a version. */
  static String build() throws IOException {
    CodeSource source = Release.class.getProtectionDomain().getCodeSource();
    try {
      boolean local = source != null && source.getLocation().getProtocol().equals("file");
      return local ? fingerprint(Path.of(source.getLocation().toURI())) : VERSION;
    } catch (URISyntaxException e) {
      return VERSION;
    }
  }

  /** A digest of the checksums of a jar's classes, which no timestamp changes. */
  static String fingerprint(Path jar) throws IOException {
    if (!Files.isRegularFile(jar)) {
      return UNPACKAGED;
    }
    try (ZipFile classes = new ZipFile(jar.toFile())) {
      return DigestUtils.sha256Hex(
          classes.stream()
              .filter(entry -> entry.getName().endsWith(".class"))
              .map(ZipEntry::getCrc)
              .sorted()
              .toList()
              .toString());
    }
  }
}
