package org.varignon.setting;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varignon.model.InfeasibleException;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Settings;
import org.varignon.model.TariffRow;
import org.varignon.model.Zone;

/**
 * Rewords messages for a caller of the Java library. The product's messages name a setting by its
 * flag, and such a caller knows it by the method that sets it.
 *
 * @param command it decides between settings that share a flag
 * @param customers the class that holds the caller's customers
 * @param usersText names and paths of the user's, as messages show them. They are never reworded,
 *     and nor is anything else in quotes
 */
public record LibraryTerms(Command command, Class<?> customers, List<String> usersText) {
  private static final String QUOTED = "(?<![\\w'])'.*?'(?!\\w)";

  /** A flag, with the second column of a pair, and then the next word, which may be its value. */
  private static final String FLAG =
      "(?<![^\\s(])(--[a-z][a-z0-9-]*|-[a-z])(?![\\w-])(?: and --(?:y|lon)-col)?( \\w(?:[\\w.%@-]*\\w)?)?";

  /** The columns of a file of sites, where the library has methods of {@code Place}. */
  private static final String COLUMN =
      "(?<!\\S)(max_move|min_load|fixed_cost|unit_cost|opening_cost|closing_cost|option_of)\\b";

  private static final Pattern BAND = Pattern.compile("([\\d.]+)%@([\\d.]+)");

  /** The terms for a request, which leave alone the names and paths in its settings and sites. */
  public static LibraryTerms of(
      Command command, Class<?> customers, Settings settings, List<Place> sites) {
    Stream<?> listed =
        Catalogue.ALL.stream()
            .flatMap(
                setting -> setting.file().flatMap(file -> file.stored().get(settings)).stream())
            .flatMap(List::stream);
    Stream<String> names =
        Stream.concat(sites.stream(), listed)
            .filter(each -> !(each instanceof TariffRow))
            .map(
                each ->
                    "'" + (each instanceof Zone zone ? zone.name() : ((Place) each).name()) + "'");
    Stream<String> paths =
        Stream.of(settings.costs().roads(), settings.costs().costMatrix(), settings.costs().rates())
            .flatMap(Optional::stream);
    return new LibraryTerms(command, customers, Stream.concat(names, paths).toList());
  }

  /** These terms, which also leave this text alone. */
  public LibraryTerms keeping(String text) {
    return new LibraryTerms(
        command, customers, Stream.concat(usersText.stream(), Stream.of(text)).toList());
  }

  /** The message in the library's terms. A flag that has none stays as it is. */
  public String reword(String message) {
    String kept =
        Stream.concat(
                usersText.stream()
                    .filter(text -> !text.isEmpty() && message.contains(text))
                    .map(text -> "(?<![\\w-])" + Pattern.quote(text) + "(?![\\w-])"),
                Stream.of(QUOTED))
            .collect(Collectors.joining("|"));
    Matcher found =
        Pattern.compile(kept + "|" + FLAG + "|" + COLUMN, Pattern.DOTALL).matcher(message);
    StringBuilder reworded = new StringBuilder();
    int done = 0;
    while (found.find(done)) {
      reworded.append(message, done, found.start());
      done = append(found, reworded);
    }
    return reworded.append(message, done, message.length()).toString();
  }

  /** Appends the library's words for a match, and returns where the text that they replace ends. */
  private int append(MatchResult found, StringBuilder out) {
    Setting<?> setting = settingOf(found.group(1));
    if (setting == null) {
      out.append(
          found.group(3) == null ? found.group() : "Place." + Setting.wither(found.group(3)));
      return found.end();
    }
    String term =
        setting.libraryTerm().orElseThrow().replaceFirst("^Customers", customers.getSimpleName());
    String call = found.group(2) == null ? null : call(setting, term, found.group(2).strip());
    out.append(call == null ? term : call);
    return call == null && found.group(2) != null ? found.start(2) : found.end();
  }

  private @Nullable Setting<?> settingOf(@Nullable String flag) {
    return Stream.concat(Catalogue.of(command).stream(), Catalogue.ALL.stream())
        .filter(
            each -> flag != null && each.names().contains(flag) && each.libraryTerm().isPresent())
        .findFirst()
        .orElse(null);
  }

  /** The call that gives a setting a value; null if the word is no value of it. */
  private static @Nullable String call(Setting<?> setting, String term, String word) {
    Syntax<?> syntax = setting.syntax();
    Matcher band = BAND.matcher(word);
    if (word.equals("none")) {
      return setting.equals(OutputSettings.ASSIGNMENTS) ? term + "(false)" : "no " + term;
    } else if (syntax.choices().contains(word) && syntax.parse(word) instanceof Enum<?> choice) {
      return "%s(%s.%s)".formatted(term, choice.getDeclaringClass().getSimpleName(), choice.name());
    } else if (band.matches()) {
      String share = new BigDecimal(band.group(1)).movePointLeft(2).toPlainString();
      return "%s(%s, %s)".formatted(term, share, band.group(2));
    }
    boolean numeric = syntax.equals(Syntax.NUMBER) || syntax.equals(Syntax.COUNT);
    return numeric && word.matches("[\\d.]+") ? term + "(" + word + ")" : null;
  }

  /** Work that gives a result, or throws a refusal or an {@code X}. */
  public interface Work<T, X extends Exception> {
    /** Does the work. */
    T run() throws X;
  }

  /** Does some work. If that is refused or infeasible, the exception is reworded. */
  public <T, X extends Exception> T rewordingFailures(Work<T, X> work) throws X {
    try {
      return work.run();
    } catch (InvalidInputException e) {
      throw inPlaceOf(e, new InvalidInputException(reword(String.valueOf(e.getMessage()))));
    } catch (InfeasibleException e) {
      // The constructor puts the verdict in front again.
      String reason = String.valueOf(e.getMessage()).split(": ", 2)[1];
      throw inPlaceOf(e, new InfeasibleException(e.isProven(), reword(reason)));
    }
  }

  private static RuntimeException inPlaceOf(RuntimeException original, RuntimeException reworded) {
    reworded.initCause(original.getCause()).setStackTrace(original.getStackTrace());
    Arrays.stream(original.getSuppressed()).forEach(reworded::addSuppressed);
    return reworded;
  }
}
