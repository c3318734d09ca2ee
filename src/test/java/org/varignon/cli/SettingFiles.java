package org.varignon.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.varignon.network.NetworkFormat;
import org.varignon.network.RoadNetworkBuilder;

/** The small files that the {@link SettingCases} name. */
final class SettingFiles {
  private static final Map<String, String> FILES =
      Map.ofEntries(
          Map.entry("line.csv", "x,y,weight\n0,0,3\n4,0,1\n10,0,1\n"),
          Map.entry("bulky.csv", "x,y,weight,cubes\n0,0,3,1\n4,0,1,2\n10,0,1,2\n"),
          Map.entry("pair.csv", "x,y,weight\n0,0,3\n3,4,1\n"),
          Map.entry(
              "regions.csv",
              "x,y,weight,region\n0,0,3,West\n3,4,1,West\n50,0,2,East\n51,0,1,East\n"),
          Map.entry("futures.csv", "x,y,weight,peak\n0,0,3,1\n3,4,1,5\n"),
          Map.entry("globe.csv", "lat,lon,weight\n0,0,3\n0,1,1\n"),
          Map.entry("sea.csv", "lat,lon,weight\n43.2,5.4,3\n44,5.4,1\n"),
          Map.entry("zone.csv", "wkt\n\"POLYGON ((-2 -9, 1 -9, 1 9, -2 9, -2 -9))\"\n"),
          Map.entry("plot.csv", "wkt\n\"POLYGON ((1 -9, 3 -9, 3 9, 1 9, 1 -9))\"\n"),
          Map.entry("cells.csv", "id,location\na,1 2\nb,3 4\n"),
          Map.entry("odd.csv", "p,q,r,s,t\n0,0,0,7,first\n0,3,4,2,second\n"),
          Map.entry("old.csv", "site,x,y\nOld,1,0\n"),
          Map.entry("two.csv", "site,x,y\nWest,1,0\nEast,7,0\n"),
          Map.entry("served.csv", "x,y,weight,site\n0,0,9,A\n3,4,9,B\n"),
          Map.entry(
              "crossed.csv", "id,x,y,weight,depot\na,0,0,0.5,East\na,0,0,0.5,East\nb,8,0,1,West\n"),
          Map.entry("links.csv", "from,to,weight\nA,B,2\n"),
          Map.entry("stars.csv", "x*y\n0*0\n3*4\n"),
          Map.entry("commas.csv", "x\ty\n0\t0\n3,000\t4,000\n"),
          Map.entry("gap.csv", "x,y\n0,0\n1,\n3,4\n"),
          Map.entry("orders.csv", "town,weight\nAsh,3\nElm,1\n"),
          Map.entry("towns.csv", "town,x,y\nElm,3,4\nAsh,0,0\n"),
          Map.entry("triangle.osm", RoadsCommandTest.TRIANGLE),
          Map.entry("street.csv", "lat,lon,weight\n10,20,3\n10.002,20,1\n"),
          Map.entry("far.csv", "lat,lon,weight\n10,20,3\n10.002,19.9,1\n"),
          Map.entry("rates.csv", "town,Dock\nAsh,2\nElm,5\n"),
          Map.entry("pairs.csv", "a,b,c,d\nDock,Ash,2,7\nDock,Elm,5,7\n"),
          Map.entry("square.csv", "from,Ash,Elm\nAsh,0,2\nElm,5,0\n"),
          Map.entry("beds.csv", "site,x,y,beds\nWest,1,0,4\nEast,7,0,9\n"),
          Map.entry("goods.csv", "x,y,weight,kind\n0,0,3,dry\n8,0,1,cold\n"),
          Map.entry("makers.csv", "name,x,y,product\nMill,7,0,dry\nDairy,1,0,cold\n"),
          Map.entry("prices.csv", "customer,West,East\n1,9,2\n2,9,5\n3,9,6\n"),
          Map.entry(
              "quotes.csv",
              "site,customer,summer,winter\nWest,1,1,\nEast,1,1,2\nEast,2,1,5\nEast,3,1,6\n"),
          Map.entry("tariff.csv", "up_to,base,rate\n3,5,0\n8,1,2\n"),
          Map.entry("old.roads", "VRGNROAD"),
          Map.entry("night.conf", "k = 2\n"),
          Map.entry("made.csv", "to be replaced"));

  private SettingFiles() {}

  /** Writes the files that the cases name. */
  static void write(Path folder) throws IOException {
    Files.createDirectories(folder.resolve("empty"));
    Files.writeString(
        Files.createDirectories(folder.resolve("saved")).resolve("checkpoint-0000000001.bin"), "?");
    for (Map.Entry<String, String> file : FILES.entrySet()) {
      Files.writeString(folder.resolve(file.getKey()), file.getValue());
    }
    Files.writeString(
        folder.resolve("czech.csv"), "id,x,y\nP\u0159erov,0,0\n", Charset.forName("windows-1250"));
    RoadNetworkBuilder street = new RoadNetworkBuilder();
    street.add(
        new RoadNetworkBuilder.Road(
            street.addJunction(10, 20),
            street.addJunction(10.002, 20),
            new double[4],
            240,
            120_000,
            120_000,
            true));
    NetworkFormat.write(street.build("car"), Files.newOutputStream(folder.resolve("street.roads")));
    // A square grid has many plans of one cost, and a gap that takes work to close.
    Files.writeString(folder.resolve("grid.csv"), grid(12));
    Files.writeString(folder.resolve("corners.csv"), grid(3));
    try (OutputStream out = Files.newOutputStream(folder.resolve("book.xlsx"));
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (String name : List.of("Near", "Far")) {
        Worksheet sheet = book.newWorksheet(name);
        for (int axis = 0; axis < 2; axis++) {
          sheet.value(0, axis, axis == 0 ? "x" : "y");
          sheet.value(1, axis, 0);
          sheet.value(2, axis, (3 + axis) * (name.equals("Far") ? 10 : 1));
        }
      }
    }
  }

  private static String grid(int side) {
    return IntStream.range(0, side * side)
        .mapToObj(i -> i % side + "," + i / side)
        .collect(Collectors.joining("\n", "x,y\n", "\n"));
  }
}
