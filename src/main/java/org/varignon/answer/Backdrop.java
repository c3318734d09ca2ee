package org.varignon.answer;

import java.util.List;
import java.util.Optional;
import org.varignon.model.Unit;
import org.varignon.model.Zone;

/**
 * What the map shows behind a plan, besides the world itself.
 *
 * @param tiles those of a street map that the reader may turn on
 * @param unit that of lengths on the Earth, whatever trips are measured in
 */
public record Backdrop(
    List<Zone> allowed, List<Zone> forbidden, Optional<TileSource> tiles, Unit unit) {
  /** No zones and no street map. */
  public static final Backdrop NONE = new Backdrop(List.of(), List.of(), Optional.empty(), Unit.KM);
}
