package org.varignon.answer;

import java.util.List;
import java.util.Optional;
import org.varignon.model.Place;
import org.varignon.model.Unit;
import org.varignon.model.Zone;

/**
 * What the map shows behind a plan, besides the world itself.
 *
 * @param tiles those of a street map that the reader may turn on
 * @param unit that of lengths on the Earth, whatever trips are measured in
 * @param candidates the places among which the sites were chosen, if the user listed them
 */
public record Backdrop(
    List<Zone> allowed,
    List<Zone> forbidden,
    Optional<TileSource> tiles,
    Unit unit,
    List<Place> candidates) {
  /** No zones and no street map. */
  public static final Backdrop NONE = new Backdrop(List.of(), List.of(), Optional.empty(), Unit.KM);

  /** One without candidates. */
  public Backdrop(List<Zone> allowed, List<Zone> forbidden, Optional<TileSource> tiles, Unit unit) {
    this(allowed, forbidden, tiles, unit, List.of());
  }

  /** The same, with these candidates. */
  public Backdrop withCandidates(List<Place> places) {
    return new Backdrop(allowed, forbidden, tiles, unit, places);
  }
}
