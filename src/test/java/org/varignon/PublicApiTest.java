package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varignon.model.ProgressListener;

/** Holds the public classes to their releases, as japicmp would, but without an old jar at hand. */
class PublicApiTest {
  /** Users' settings name these two. */
  private static final String PUBLIC =
      "org\\.varignon\\.((model\\.|ml\\.)?[\\w$]+|cli\\.Main|spark\\.VarignonRegistrator)";

  /** Each file has the signatures that its release added. */
  @ParameterizedTest
  @ValueSource(strings = {"api-1.txt", "api-2.txt", "api-3.txt"})
  void whatWasReleasedStaysPublic(String release) throws IOException {
    List<String> now = signatures();
    Files.write(Path.of("target/api.txt"), now);
    List<String> listed = Files.readAllLines(Path.of("src/test/resources/stored", release));
    assertThat(listed)
        .as("What was released must stay")
        .filteredOn(line -> !now.contains(line))
        .isEmpty();
  }

  @Test
  void aListenerStillNeedsOnlyItsOneMethod() {
    assertThat(ProgressListener.class.getMethods())
        .filteredOn(method -> Modifier.isAbstract(method.getModifiers()))
        .hasSize(1);
  }

  static List<String> signatures() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.varignon")
            .stream()
            .filter(type -> type.getName().matches(PUBLIC))
            .map(type -> type.reflect())
            .filter(type -> Modifier.isPublic(type.getModifiers()))
            .flatMap(PublicApiTest::signatures)
            .map(line -> line.replaceAll("(java\\.lang|java\\.util|org\\.varignon)\\.", ""))
            .sorted()
            .toList();
  }

  private static Stream<String> signatures(Class<?> type) {
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.concat(
                    Stream.ofNullable(type.getGenericSuperclass()),
                    Arrays.stream(type.getGenericInterfaces()))
                .map(Type::getTypeName)
                .map(parent -> "public " + type.getName() + " is a " + parent),
            Arrays.stream(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            Arrays.stream(type.getDeclaredMethods())
                .filter(method -> !method.isSynthetic())
                .map(method -> method.toGenericString()),
            Arrays.stream(type.getDeclaredFields()).map(Field::toGenericString))
        .flatMap(lines -> lines)
        .filter(line -> line.matches("(public|protected) .*"));
  }
}
