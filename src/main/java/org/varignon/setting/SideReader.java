package org.varignon.setting;

import java.util.List;
import org.varignon.model.Place;
import org.varignon.model.TariffRow;
import org.varignon.model.Zone;

/** Reads the files that settings name for the solver. */
public interface SideReader {
  /** The places in a setting's file. */
  List<Place> places(Setting<?> setting);

  /** The polygons in a setting's file. */
  List<Zone> zones(Setting<?> setting);

  /** The rows of the tariff in a setting's file. */
  List<TariffRow> tariff(Setting<?> setting);
}
