package org.varignon.io.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.MalformedInputException;
import java.nio.file.AccessDeniedException;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.commons.io.function.IOSupplier;
import org.apache.hadoop.security.AccessControlException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.varignon.model.InvalidInputException;

class FailuresTest {
  private static Object failWith(IOException failure) {
    return Failures.naming(
        "a.csv",
        () -> {
          throw failure;
        });
  }

  static Stream<Arguments> faultsOfTheFile() {
    String damaged =
        "It is damaged or cut short. If it is still being written, wait; or fetch it again.";
    String closed =
        "It cannot be opened: why. Check that it is there, on every machine, and may be read.";
    return Stream.of(
        arguments(
            new MalformedInputException(1),
            "Some of its text does not fit its encoding. Name the right one with --encoding."),
        arguments(new ZipException(), damaged),
        arguments(new EOFException(), damaged),
        arguments(new FileNotFoundException("why"), closed),
        arguments(new AccessControlException("why"), closed),
        arguments(new AccessDeniedException("why"), closed));
  }

  @ParameterizedTest
  @MethodSource("faultsOfTheFile")
  void aFaultOfTheFileIsARefusalThatNamesIt(IOException failure, String message) {
    assertThatThrownBy(() -> failWith(failure))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("a.csv: " + message);
  }

  @Test
  void aFaultOfTheMachineIsNoRefusal() {
    assertThatThrownBy(() -> failWith(new IOException("Connection reset")))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage("Cannot read a.csv: Connection reset");
  }

  @Test
  void anUncheckedFailureIsJudgedByItsCause() {
    IOSupplier<Object> work =
        () -> {
          throw new UncheckedIOException(new EOFException());
        };
    assertThatThrownBy(() -> Failures.naming("a.csv", work))
        .hasMessageStartingWith("a.csv: It is damaged");
  }
}
