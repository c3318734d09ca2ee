package org.varignon.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varignon.geometry.Frame;
import org.varignon.network.RoadNetwork;
import org.varignon.numeric.IntList;

/** The main roads as the page draws them: a bounded number of points, however large the network. */
final class RoadLines {
  /** Roads are drawn on a grid of this many steps across the frame. */
  static final int GRID = 4096;

  static final int MOST_POINTS = 80_000;

  private RoadLines() {}

  /** The roads that touch a frame, as steps on the grid. If they are too many, the last ones go. */
  static List<int[]> within(List<int[]> roads, Frame frame, MapRoom room) {
    List<IntList> lines = new ArrayList<>();
    int points = 0;
    for (int road = 0; road < roads.size() && points < room.points(MOST_POINTS); road++) {
      int[] cells = cells(roads.get(road), frame);
      if (IntStream.range(0, cells.length / 2)
          .anyMatch(i -> isInside(cells[2 * i]) && isInside(cells[2 * i + 1]))) {
        // The pieces of a road mostly come in order, each starting where the last one ended.
        if (lines.isEmpty() || !endsAt(lines.get(lines.size() - 1), cells, 0)) {
          lines.add(new IntList());
        }
        points += append(cells, lines.get(lines.size() - 1));
      }
    }
    return lines.stream()
        .filter(line -> line.size() > 2)
        .map(line -> PixelGrid.steps(line.toArray()))
        .toList();
  }

  private static boolean isInside(int cell) {
    return cell >= 0 && cell <= GRID;
  }

  private static int[] cells(int[] road, Frame frame) {
    int[] cells = new int[road.length];
    for (int at = 0; at < road.length; at += 2) {
      double latitude = road[at] / RoadNetwork.UNITS_PER_DEGREE;
      double longitude = road[at + 1] / RoadNetwork.UNITS_PER_DEGREE;
      cells[at] =
          (int) Math.rint((frame.x(latitude, longitude) - frame.west()) / frame.width() * GRID);
      cells[at + 1] = (int) Math.rint((latitude - frame.south()) / frame.height() * GRID);
    }
    return cells;
  }

  private static boolean endsAt(IntList line, int[] cells, int at) {
    return line.size() > 0
        && line.get(line.size() - 2) == cells[at]
        && line.get(line.size() - 1) == cells[at + 1];
  }

  /** Appends the points that move on to another cell, and counts them. */
  private static int append(int[] cells, IntList line) {
    int before = line.size();
    for (int at = 0; at < cells.length; at += 2) {
      if (!endsAt(line, cells, at)) {
        line.add(cells[at]);
        line.add(cells[at + 1]);
      }
    }
    return (line.size() - before) / 2;
  }
}
