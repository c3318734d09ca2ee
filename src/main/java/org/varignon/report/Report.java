package org.varignon.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.varignon.homerange.HomeRange;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;

/** The files that show a plan. Nothing is computed until a file needs it. For one thread. */
public final class Report {
  /** The page, which opens offline. */
  public static final String PAGE = "report.html";

  /** A point for each site. */
  public static final String SITES = "sites.geojson";

  /** The polygons of each site. */
  public static final String TERRITORIES = "territories.geojson";

  /** The polygons of each contour of a home range. */
  public static final String HOME_RANGE = "home-range.geojson";

  private final Subject subject;
  private @Nullable View view;
  private @Nullable List<Geometry> territories;

  private Report(Subject subject) {
    this.subject = subject;
  }

  /** The report of a plan. */
  public static Report of(Run run, Outcome outcome) {
    return new Report(new Subject(run, outcome, null, null));
  }

  /** The report of a sweep and its recommended plan. */
  public static Report of(Run run, Sweep sweep) {
    return new Report(new Subject(run, sweep.recommended(), sweep, null));
  }

  /** The report of a home range and its activity centres. */
  public static Report of(Run run, Outcome outcome, HomeRange range) {
    return new Report(new Subject(run, outcome, null, range));
  }

  /** The names of the files that this report has. */
  public List<String> fileNames() {
    List<String> names = new ArrayList<>(List.of(PAGE));
    if (subject.run().twoDimensional()) {
      names.add(SITES);
    }
    if (subject.hasTerritories()) {
      names.add(TERRITORIES);
    }
    if (subject.range() != null) {
      names.add(HOME_RANGE);
    }
    return names;
  }

  /** Writes one of the {@link #fileNames} to a writer that encodes UTF-8, and leaves it open. */
  public void write(String name, Writer out) throws IOException {
    if (!fileNames().contains(name)) {
      throw new IllegalArgumentException("This report has no " + name + ", only " + fileNames());
    }
    GeoJson layers = new GeoJson(subject.run(), subject.outcome().siteResults());
    HomeRange range = subject.range();
    if (name.equals(SITES)) {
      layers.writeSites(out);
    } else if (name.equals(TERRITORIES)) {
      layers.writeTerritories(territories(), out);
    } else if (name.equals(HOME_RANGE) && range != null) {
      layers.writeHomeRange(range, out);
    } else {
      Page.write(subject, new PageData(subject, view(), territories()), out);
    }
  }

  private View view() {
    if (view == null) {
      view = View.of(subject);
    }
    return view;
  }

  private List<Geometry> territories() {
    if (territories == null) {
      territories =
          subject.hasTerritories()
              ? Territories.of(subject.outcome().assignment(), view().frame())
              : List.of();
    }
    return territories;
  }
}
