package org.varignon.io.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.varignon.io.input.cell.Typos;
import org.varignon.model.InvalidInputException;
import org.varignon.result.Link;
import org.varignon.text.Quotes;

/**
 * Matches the names in a file of links with the sites that serve customers. Any other name makes a
 * site that only trades, so a slip of the pen would change the plan.
 */
final class LinkNames {
  /** Shorter names differ by one letter on purpose. */
  private static final int MIN_TYPO_LENGTH = 4;

  private static final int NAMES_SHOWN = 5;
  private static final Pattern SEPARATORS = Pattern.compile("[\\p{M}\\p{Z}\\s_.'\u2019-]");

  /** What tells the members of a series apart, as in DC1 and DC2, or Plant A and Plant B. */
  private static final Pattern SERIES_LABEL =
      Pattern.compile("\\d|(?<!\\p{Lu})\\p{Lu}$|(?<!\\p{L})\\p{L}(?!\\p{L})|\\b[IVX]+$");

  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final Map<String, List<String>> spellings = new HashMap<>();
  private final Map<String, String> respelled = new LinkedHashMap<>();
  private final int serving;

  /** Starts with the sites that serve customers. */
  LinkNames(List<String> served) {
    served.forEach(this::add);
    serving = served.size();
  }

  private int add(String name) {
    spellings.computeIfAbsent(folded(name), key -> new ArrayList<>()).add(name);
    numbers.put(name, numbers.size());
    return numbers.size() - 1;
  }

  /** The number of the site of this name, or of one that is spelled alike, or else a new number. */
  int numberOf(String name) {
    Integer number = numbers.get(respelled.getOrDefault(name, name));
    if (number != null) {
      return number;
    }
    List<String> alike = spellings.getOrDefault(folded(name), List.of());
    if (alike.isEmpty()) {
      return add(name);
    } else if (alike.size() > 1) {
      throw new InvalidInputException(
          "%s could be any of the customers' sites %s. Spell it as one of them."
              .formatted(Quotes.of(name), listed(alike)));
    }
    respelled.put(name, alike.get(0));
    return numberOf(name);
  }

  List<String> names() {
    return List.copyOf(numbers.keySet());
  }

  /** Refuses the sites that look like mistakes, and says what was made of the other names. */
  void check(List<Link> links, Remarks remarks) {
    List<String> names = names();
    List<String> traders = names.subList(serving, names.size());
    refuseTypos(names.subList(0, serving), traders);
    refuseLeaves(names, links);
    respelled.entrySet().stream()
        .limit(NAMES_SHOWN)
        .forEach(
            match ->
                remarks.note(
                    "%s is taken for the site %s."
                        .formatted(Quotes.of(match.getKey()), Quotes.of(match.getValue()))));
    if (respelled.size() > NAMES_SHOWN) {
      remarks.note("In all, " + Remarks.count(respelled.size(), "name") + " were matched so.");
    }
    if (!traders.isEmpty()) {
      remarks.note("Sites that serve no customer, and only trade: " + listed(traders) + ".");
    }
    names.stream()
        .map(name -> spellings.getOrDefault(folded(name), List.of()))
        .filter(alike -> alike.size() > 1)
        .findFirst()
        .ifPresent(
            alike ->
                remarks.warn(
                    "The customers name the sites %s, which count as different. If they are one, spell them alike."
                        .formatted(listed(alike))));
  }

  private static void refuseTypos(List<String> served, List<String> traders) {
    List<String> sites = served.stream().map(LinkNames::folded).toList();
    for (String trader : traders) {
      String own = folded(trader);
      for (int at = 0; at < sites.size(); at++) {
        if (Math.max(own.length(), sites.get(at).length()) >= MIN_TYPO_LENGTH
            && Typos.areAlike(sites.get(at), own)
            && !stem(served.get(at)).equals(stem(trader))) {
          throw new InvalidInputException(
              "No customer has the site %s, but some have %s. Correct the name; or, if it is another site, give it a name less alike."
                  .formatted(Quotes.of(trader), Quotes.of(served.get(at))));
        }
      }
    }
  }

  /** A site with no customers and one partner stands on that partner, and its trade is free. */
  private void refuseLeaves(List<String> names, List<Link> links) {
    Map<Integer, Set<Integer>> partners = new HashMap<>();
    for (Link link : links) {
      partners.computeIfAbsent(link.from(), site -> new HashSet<>()).add(link.to());
      partners.computeIfAbsent(link.to(), site -> new HashSet<>()).add(link.from());
    }
    for (int site = serving; site < names.size(); site++) {
      Set<Integer> others = partners.getOrDefault(site, Set.of());
      if (others.size() == 1) {
        throw new InvalidInputException(
            "%s serves no customer and trades only with %s, so it would stand there at no cost. Correct its name, or remove its links. The customers' sites are %s."
                .formatted(
                    Quotes.of(names.get(site)),
                    Quotes.of(names.get(others.iterator().next())),
                    listed(names.subList(0, serving))));
      }
    }
  }

  private static String stem(String name) {
    return folded(SERIES_LABEL.matcher(name).replaceAll(""));
  }

  /** A name without case, accents and separators. Those between digits stay: 1-12 is not 11-2. */
  private static String folded(String name) {
    String text = Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
    return SEPARATORS.matcher(text.replaceAll("(?<=\\d)[ _.-](?=\\d)", "/")).replaceAll("");
  }

  private static String listed(List<String> names) {
    return Remarks.some(names.stream().map(Quotes::of).toList(), NAMES_SHOWN);
  }
}
