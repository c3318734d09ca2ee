package org.varignon.answer;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varignon.model.InvalidInputException;

/**
 * A server of square map tiles in Web Mercator.
 *
 * @param template an address with {z}, {x}, and {y} or {-y} in it
 * @param origin its scheme, host and port, with nothing that could end a rule of the page's policy
 * @param credit the text that its provider asks for; empty for none
 */
public record TileSource(String template, String origin, String credit) {
  private static final Pattern ADDRESS =
      Pattern.compile("(https?://[A-Za-z0-9.-]+(?::\\d{1,5})?)/\\P{Cc}*");

  /** Reads what the user gave, with the first subdomain for {s} and plain tiles for {r}. */
  public static TileSource of(String given) {
    String template = given.replace("{s}", "a").replace("{r}", "");
    Matcher address = ADDRESS.matcher(template);
    boolean complete =
        template.contains("{z}")
            && template.contains("{x}")
            && (template.contains("{y}") || template.contains("{-y}"));
    if (!address.matches() || !complete || template.replaceAll("\\{(z|x|-?y)}", "").contains("{")) {
      throw new InvalidInputException(
          "--tiles is '"
              + given
              + "'. Give an http or https address with {z}, {x} and {y} in it and nothing else to fill in, such as https://tiles.example.org/{z}/{x}/{y}.png.");
    }
    return new TileSource(template, address.group(1), "");
  }

  /** The same server, with this credit. */
  public TileSource withCredit(String text) {
    return new TileSource(template, origin, text);
  }
}
