package org.varignon.report;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.varignon.answer.Answer;
import org.varignon.answer.Travel;
import org.varignon.homerange.HomeRange;
import org.varignon.setting.Command;

/** The files that show a plan. Nothing is computed until a file needs it. For one thread. */
public final class Report implements ReportFiles {
  /** The page, which opens offline. */
  public static final String PAGE = "report.html";

  /** A point for each site. */
  public static final String SITES = "sites.geojson";

  /** The polygons of each site. */
  public static final String TERRITORIES = "territories.geojson";

  /** The polygons of each contour of a home range. */
  public static final String HOME_RANGE = "home-range.geojson";

  private final Answer answer;
  private @Nullable View view;
  private @Nullable List<Geometry> territories;

  /** The report of a run. */
  public Report(Answer answer) {
    this.answer = answer;
  }

  /**
   * Linked sites have none, nor do roads, matrices, products and price lists: there a customer's
   * distances do not tell its site.
   */
  static boolean hasTerritories(Answer answer) {
    return answer.run().twoDimensional()
        && answer.run().command() != Command.LINK
        && answer.run().travel().kind() == Travel.Kind.DIRECT
        && !answer.outcome().hasPriceList()
        && answer.outcome().assignment().flows().kinds().products() <= 1;
  }

  @Override
  public List<String> fileNames() {
    List<String> names = new ArrayList<>(List.of(PAGE));
    if (answer.run().twoDimensional()) {
      names.add(SITES);
    }
    if (hasTerritories(answer)) {
      names.add(TERRITORIES);
    }
    if (answer.homeRange() != null) {
      names.add(HOME_RANGE);
    }
    return names;
  }

  @Override
  public void write(String name, Writer out) throws IOException {
    if (!fileNames().contains(name)) {
      throw new IllegalArgumentException("This report has no " + name + ", only " + fileNames());
    }
    GeoJson layers = new GeoJson(answer.run(), answer.outcome().siteResults(), Map.of());
    HomeRange range = answer.homeRange();
    if (name.equals(SITES)) {
      GeoJson.write(layers.siteFeatures(), out);
    } else if (name.equals(TERRITORIES)) {
      GeoJson.write(layers.territoryFeatures(territories()), out);
    } else if (name.equals(HOME_RANGE) && range != null) {
      layers.writeHomeRange(range, out);
    } else {
      Page.write(data(MapRoom.WHOLE), out);
    }
  }

  /** What its page draws, where its map has this much room. */
  PageData data(MapRoom room) {
    return new PageData(
        answer,
        Page.hasMap(answer.run()) ? new MapData(answer, view(), territories(), room) : null);
  }

  private View view() {
    if (view == null) {
      view = View.of(answer);
    }
    return view;
  }

  /** Each site's polygons; none if the plan has no territories. */
  List<Geometry> territories() {
    if (territories == null) {
      territories =
          hasTerritories(answer)
              ? Territories.of(answer.outcome().assignment(), view().frame())
              : List.of();
    }
    return territories;
  }
}
