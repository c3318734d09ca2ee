package org.varignon.job;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varignon.model.Settings;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.setting.Options;

/** What a call of the library asked and found. It loads nothing of Spark or Hadoop. */
public record LibraryRun(
    Options options,
    Settings settings,
    Outcome outcome,
    @Nullable Sweep sweep,
    List<String> warnings,
    @Nullable TripSource trips) {}
