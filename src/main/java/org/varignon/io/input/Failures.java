package org.varignon.io.input;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.util.Objects;
import java.util.zip.ZipException;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.security.AccessControlException;
import org.varignon.model.InvalidInputException;

/** Tells a file's own faults from those of the machine, and names the file in the message. */
final class Failures {
  private Failures() {}

  static <T> T naming(String file, IOSupplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    } catch (UncheckedIOException e) {
      throw explained(file, Objects.requireNonNull(e.getCause()));
    } catch (IOException e) {
      throw explained(file, e);
    }
  }

  private static RuntimeException explained(String file, IOException e) {
    String message;
    if (e instanceof CharacterCodingException) {
      message = "Some of its text does not fit its encoding. Name the right one with --encoding.";
    } else if (e instanceof ZipException || e instanceof EOFException) {
      message =
          "It is damaged or cut short. If it is still being written, wait; or fetch it again.";
    } else if (e instanceof FileNotFoundException
        || e instanceof AccessControlException
        || e instanceof AccessDeniedException) {
      message =
          "It cannot be opened: "
              + e.getMessage()
              + ". Check that it is there, on every machine, and may be read.";
    } else {
      return new UncheckedIOException("Cannot read " + file + ": " + e.getMessage(), e);
    }
    return new InvalidInputException(file + ": " + message, e);
  }
}
