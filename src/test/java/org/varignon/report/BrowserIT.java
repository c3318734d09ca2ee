package org.varignon.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.varignon.report.Plans.PLANE;
import static org.varignon.report.Plans.SPHERE;
import static org.varignon.report.Plans.scatter;

import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.varignon.answer.Answer;
import org.varignon.answer.Backdrop;
import org.varignon.answer.RunDescription;
import org.varignon.answer.TileSource;
import org.varignon.cost.CostModel;
import org.varignon.cost.CostModels;
import org.varignon.homerange.HomeRange;
import org.varignon.homerange.LocalProjection;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Blocks;
import org.varignon.kernel.LocalBlocks;
import org.varignon.kernel.Membership;
import org.varignon.kernel.SiteTree;
import org.varignon.model.Costs;
import org.varignon.model.Site;
import org.varignon.model.Unit;
import org.varignon.model.Zone;
import org.varignon.result.Outcome;
import org.varignon.result.Sweep;
import org.varignon.setting.Command;
import org.varignon.testing.Run;

/** The map, the tables and the charts of each kind of plan. */
class BrowserIT extends BrowserSuite {

  private static final RunDescription GEOGRAPHIC = Plans.run(Command.SOLVE, "lat", "lon");
  private static final RunDescription PLANAR = Plans.run(Command.SOLVE, "x", "y");

  private final Random random = new Random(2);
  private final List<double[]> customers =
      scatter(random, 500, new double[] {-45, 160}, new double[] {-10, 200});
  private final List<double[]> sites = customers.subList(0, 7);

  @Test
  void eachSiteHasAMarkerWhoseClickShowsItsDetailsAsText() throws IOException {
    Assignment rule = Assignment.nearest(SPHERE, SPHERE.embed(sites));
    Outcome plan = Plans.of(rule, customers, site -> site == 1 ? MARKUP : "Depot " + site);
    open(new Report(Answer.of(GEOGRAPHIC, plan)));
    assertThat(all("#map .marker")).hasSize(7);
    assertThat(all(".popup")).isEmpty();

    one("#map .marker.existing").click();
    assertThat(popup()).startsWith(MARKUP).contains("Customers" + plan.sites().get(1).customers());
    assertThat(all("#site-table td button")).extracting(WebElement::getText).contains(MARKUP);
    assertThat(all("b")).isEmpty();
  }

  @Test
  void aPlanByRoadHasRoadsAndColoursAndOneWithoutCoordinatesHasNoMap(@TempDir Path folder)
      throws Exception {
    String launcher = Run.PROJECT.resolve("scripts/varignon").toString();
    String samples = Run.PROJECT + "/data-samples/";
    String roads = Run.PROJECT + "/src/test/resources/stored/network-1/town.roads";
    Run.in(
            folder,
            launcher,
            "sweep",
            samples + "town-customers.csv",
            "-k",
            "3..3",
            "--roads",
            roads,
            "-o",
            "roads")
        .succeeds();
    address = browser.open(folder.resolve("roads/report.html"));
    assertThat(all("#map .marker").stream().map(marker -> marker.getDomAttribute("fill")))
        .hasSize(3)
        .doesNotHaveDuplicates();
    assertThat(one("#toolbar").getText())
        .contains("Roads")
        .doesNotContain("Territories", "Contours");
    assertThat(one("#site-table").getText()).contains("Mean travel time (min)");
    thePageWasQuiet();

    Run.in(
            folder,
            launcher,
            "solve",
            samples + "shops.csv",
            "-k",
            "2",
            "--cost-matrix",
            samples + "shop-rates.csv",
            "-o",
            "matrix")
        .succeeds();
    address = browser.open(folder.resolve("matrix/report.html"));
    assertThat(all("#map")).isEmpty();
    assertThat(all("#site-table tbody tr")).hasSize(2);
    assertThat(all("#distance-chart svg")).hasSize(1);
  }

  @Test
  void sitesAcrossTheAntimeridianKeepTheirOrderFromWestToEast() throws IOException {
    List<double[]> row =
        List.of(new double[] {-30, 170}, new double[] {-30, -178}, new double[] {-30, -165});
    open(new Report(Answer.of(GEOGRAPHIC, Plans.nearest(SPHERE, row, customers))));
    List<Integer> lefts =
        all("#map .marker").stream().map(marker -> marker.getRect().getX()).sorted().toList();
    assertThat(one("#map .marker.existing").getRect().getX()).isEqualTo(lefts.get(1));
  }

  @Test
  void theTableSortsAndLeadsToTheMap() throws IOException {
    Outcome plan = Plans.nearest(PLANE, sites, customers);
    open(new Report(Answer.of(PLANAR, plan)));
    browser.driver.findElement(By.xpath("//th/button[text()='Cost (demand × distance)']")).click();
    List<String> dearestFirst =
        plan.sites().stream()
            .sorted(Comparator.comparing(Site::cost).reversed())
            .map(Site::name)
            .toList();
    assertThat(all("#site-table td button"))
        .extracting(WebElement::getText)
        .isEqualTo(dearestFirst);
    one("#site-table td button").click();
    assertThat(popup()).startsWith("Site " + dearestFirst.get(0));
  }

  @Test
  void contoursUseTheMeasuresOfThePlansOwnMetric() throws IOException {
    checkMeasures(Answer.of(GEOGRAPHIC, Plans.nearest(SPHERE, sites, customers)));
    for (CostModel model :
        List.of(Plans.elliptic(), Plans.lp(1.5), Plans.shapes(random, sites.size()))) {
      checkMeasures(Answer.of(PLANAR, Plans.nearest(model, sites, customers)));
    }
    checkMeasures(homeRange(sites));
  }

  private void checkMeasures(Answer answer) throws IOException {
    open(new Report(answer));
    Outcome plan = answer.outcome();
    double[] place = {plan.demand().coordinates()[0][20], plan.demand().coordinates()[1][20]};
    double[] distances = new double[sites.size()];
    plan.assignment().distances(place, distances);
    Membership expected = Membership.of(distances, new SiteTree(plan.assignment()).siteOf(place));
    List<String> names = List.of("probability", "jointDistance", "uncertainty");
    double[] values = {expected.probability(), expected.jointDistance(), expected.uncertainty()};
    int x = answer.run().geographic() ? 1 : 0;
    for (int i = 0; i < values.length; i++) {
      String script = "return measureOf(arguments[0])(arguments[1], arguments[2])";
      Number value =
          (Number) browser.driver.executeScript(script, names.get(i), place[x], place[1 - x]);
      assertThat(value.doubleValue()).isCloseTo(values[i], withinPercentage(1e-6));
    }
    one("#toolbar summary").click();
    one("#measure option[value=uncertainty]").click();
    assertThat(one("#legend").getText()).contains("Classification uncertainty");
  }

  private Answer homeRange(List<double[]> centres) {
    LocalProjection projection =
        LocalProjection.around(LocalProjection.directionSum(Plans.batch(customers)), Unit.KM);
    Outcome plan = projection.restore(Plans.nearest(PLANE, centres, customers));
    Blocks blocks = LocalBlocks.pack(List.of(Plans.batch(customers)).iterator(), PLANE.metric());
    return Answer.of(
        Plans.run(Command.HOME_RANGE, "lat", "lon"),
        plan,
        HomeRange.of(blocks, plan, projection, 0.5, 0.95));
  }

  @Test
  void onPaperTheMapIsOnePictureWithItsMarkers() throws IOException {
    open(new Report(Answer.of(GEOGRAPHIC, Plans.nearest(SPHERE, sites, customers))));
    String script =
        """
        dispatchEvent(new Event("beforeprint"));
        const canvas = document.querySelector(".leaflet-top-pane canvas");
        const pixels = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
        const orange = pixels.filter((red, i) => i % 4 === 0 && red === 0xd5 && pixels[i + 1] === 0x5e);
        return [orange.length > 0, pixels.at(-1) === 255];
        """;
    assertThat(browser.driver.executeScript(script)).isEqualTo(List.of(true, true));
    assertThat(one("#toolbar").isDisplayed()).isFalse();
  }

  @Test
  void aSweepMarksItsRecommendationAndItsSliderTurnsTheWholePage() throws IOException {
    List<Outcome> plans = new ArrayList<>();
    for (int k = 1; k <= 5; k++) {
      plans.add(Plans.nearest(PLANE, sites.subList(0, k), customers));
    }
    open(
        new Report(
            Answer.of(
                Plans.run(Command.SWEEP, "x", "y"),
                new Sweep(plans, plans.get(2), true, "The knee."))));
    assertThat(all("#map .marker")).hasSize(3);
    assertThat(one("#sweep-cost").getText()).contains("Recommended: 3");
    assertThat(one("#sweep-uncertainty").isDisplayed()).isFalse();
    one("#fold summary").click();
    browser.driver.executeAsyncScript("setTimeout(arguments[0])");
    assertThat(one("#sweep-uncertainty").getText()).contains("Recommended: 3");

    one("#plan-slider").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    assertThat(all("#map .marker")).hasSize(5);
    assertThat(one("#plan-figures").getText()).startsWith("5 sites");
    assertThat(all("h1"))
        .map(WebElement::getText)
        .filteredOn(title -> !title.isEmpty())
        .singleElement()
        .asString()
        .startsWith("5 sites serve");
    assertThat(one("header").getText())
        .contains("The folder's files describe the one with 3 sites.");
    assertThat(all("#site-table tbody tr")).hasSize(5);
    assertThat(all("#load-chart rect")).hasSize(5);
    assertThat(one("#sweep-table .chosen td").getText()).isEqualTo("5");

    // The browser may keep the page, or load it again and restore its controls.
    script("addEventListener('unload', () => {})");
    toggle("Territories");
    browser.driver.get("about:blank");
    browser.driver.navigate().back();
    nextFrame();
    int shown = all("#map .marker").size();
    assertThat(one("#plan-slider").getDomProperty("value")).isEqualTo("" + (shown - 1));
    assertThat(one("header").getText()).contains(shown + " sites serve");
    assertThat(one("#toolbar input").isSelected())
        .isEqualTo(one("#legend").getText().contains("Territory"));
    address = browser.open(new Report(Answer.of(PLANAR, plans.get(0))));
  }

  @Test
  void aSweepMarksTheRowsThatWereCutShort() throws IOException {
    List<Outcome> plans =
        IntStream.rangeClosed(1, 3)
            .mapToObj(k -> Plans.nearest(PLANE, sites.subList(0, k), customers))
            .toList();
    Sweep sweep = new Sweep(plans, plans.get(0), false, "Cut.", List.of(2, 3));
    open(new Report(Answer.of(Plans.run(Command.SWEEP, "x", "y"), sweep)));
    assertThat(one("#sweep-cost").getText()).contains("Cut short by the time limit");
    assertThat(all("#sweep-cost circle[fill='#fff']")).hasSize(2);
    assertThat(one("#sweep-table").getDomProperty("textContent"))
        .contains("2 (cut short)", "3 (cut short)")
        .doesNotContain("1 (cut short)");
  }

  @Test
  void theMapNamesTownsAndHasZonesAndATrueScale() throws IOException {
    List<double[]> ohio = scatter(random, 50, new double[] {39, -85}, new double[] {42, -81});
    Zone zone = Zone.of(MARKUP, new double[] {40, -84, 41, -84, 41, -83});
    Backdrop backdrop = new Backdrop(List.of(), List.of(zone), Optional.empty(), Unit.KM);
    open(
        new Report(
            Answer.of(with(backdrop), Plans.nearest(SPHERE, ohio.subList(0, 2), ohio))
                .withTowns()));
    assertThat(written()).contains("Columbus", "Cleveland", "50 km");
    assertThat(one("#legend").getText()).contains("Forbidden zone").doesNotContain("Allowed zone");
    assertThat(one("#site-table").getText()).contains("Where", ", US");
    // A degree of longitude is 55.6 km at 60 degrees north.
    String scale =
        "const s = scaleIn({width: 700, height: 2, xAt: (x) => x / 100, yAt: () => 60}); return parseFloat(s.label) / s.pixels";
    assertThat(((Number) browser.driver.executeScript(scale)).doubleValue())
        .isCloseTo(0.556, withinPercentage(0.1));
  }

  private static RunDescription with(Backdrop backdrop) {
    return Plans.run(Command.SOLVE, backdrop, "lat", "lon");
  }

  @Test
  void tilesAreRequestedOnlyOnceTheReaderTurnsThemOn() throws Exception {
    BlockingQueue<String> asked = new LinkedBlockingQueue<>();
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          asked.add(exchange.getRequestURI().getPath());
          exchange.sendResponseHeaders(200, 0);
          ImageIO.write(
              new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB),
              "png",
              exchange.getResponseBody());
          exchange.close();
        });
    server.start();
    try {
      String origin = "http://127.0.0.1:" + server.getAddress().getPort();
      Backdrop backdrop =
          new Backdrop(
              List.of(), List.of(), Optional.of(TileSource.of(origin + "/{z}/{x}/{y}")), Unit.KM);
      open(new Report(Answer.of(with(backdrop), Plans.nearest(SPHERE, sites, customers))));
      thePageWasQuiet();

      toggle("Street map");
      browser.driver.executeAsyncScript(
          "Promise.all([...tiles.values()].map((tile) => tile.decode())).then(arguments[0])");

      // The map spans the antimeridian, south of the equator.
      int zoom = Integer.parseInt(asked.element().split("/")[1]);
      String row = "/" + 9 * (1 << zoom) / 16;
      assertThat(asked)
          .contains("/" + zoom + "/0" + row, "/" + zoom + "/" + ((1 << zoom) - 1) + row);
      assertThat(browser.requests()).allMatch(request -> request.startsWith(origin));
      assertThat(browser.console()).isEmpty();
      address =
          browser.open(new Report(Answer.of(GEOGRAPHIC, Plans.nearest(SPHERE, sites, customers))));
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aStreetMapHasItsCreditAsTextAndSaysWhenItsServerRefuses() throws IOException {
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    server.createContext(
        "/",
        exchange -> {
          exchange.sendResponseHeaders(403, -1);
          exchange.close();
        });
    server.start();
    try {
      String origin = "http://127.0.0.1:" + server.getAddress().getPort();
      TileSource tiles = TileSource.of(origin + "/{z}/{x}/{y}").withCredit(MARKUP);
      Outcome plan = Plans.nearest(SPHERE, sites, customers);
      open(
          new Report(
              Answer.of(
                  with(new Backdrop(List.of(), List.of(), Optional.of(tiles), Unit.KM)), plan)));
      assertThat(one("#view").getText()).doesNotContain(MARKUP, "did not load");

      toggle("Street map");
      browser.driver.executeAsyncScript(
          "Promise.allSettled([...tiles.values()].map((tile) => tile.decode())).then(() => arguments[0]())");
      nextFrame();
      assertThat(one("#view").getText())
          .contains(MARKUP, "did not load from " + origin, "opened from disk");
      assertThat(all("b")).isEmpty();
      assertThat(written()).as("the towns stay in place of the tiles").contains("Auckland");

      toggle("Street map");
      assertThat(one("#view").getText()).doesNotContain(MARKUP, "did not load");
      address = browser.open(new Report(Answer.of(GEOGRAPHIC, plan)));
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aHomeRangeShowsItsContours() throws IOException {
    open(new Report(homeRange(sites.subList(0, 2))));
    assertThat(one("#legend").getText()).contains("50% contour", "95% contour");
  }

  @Test
  void oneCustomerMakesAPageInAnyDimension() throws IOException {
    List<String> names = List.of("a", "b", "c", "d");
    for (int dimension = 1; dimension <= 4; dimension++) {
      List<double[]> only = List.of(new double[dimension]);
      Outcome plan = Plans.nearest(CostModels.of(Costs.defaults(), dimension, false), only, only);
      open(
          new Report(
              Answer.of(
                  Plans.run(Command.SOLVE, names.subList(0, dimension).toArray(String[]::new)),
                  plan)));
      assertThat(all("#map .marker")).hasSize(1);
      assertThat(one("body").getText()).doesNotContain("NaN", "undefined", "Infinity");
    }
  }
}
