package org.varignon.io.input;

import java.util.List;
import org.varignon.model.Place;
import org.varignon.model.Zone;
import org.varignon.setting.Options;
import org.varignon.setting.Setting;
import org.varignon.setting.SideReader;

/** Reads the files that some options name, in the terms of their customers. */
public record SideInputs(Options options, Input customers) implements SideReader {
  @Override
  public List<Place> places(Setting<?> setting) {
    return SiteFile.read(setting, options, customers);
  }

  @Override
  public List<Zone> zones(Setting<?> setting) {
    return ZoneFile.read(setting.flag(), options.get(setting).toString(), customers);
  }
}
