package org.varignon.crosscheck;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.Relationship;

/** Reads a tiny MPS file, and solves it by plain branch and bound. */
public final class MpsProgramme {
  private final Map<String, String> senses = new LinkedHashMap<>();
  private final Map<String, Map<String, Double>> entries = new HashMap<>();
  private final Map<String, Double> rightSides = new HashMap<>();
  private final Map<String, Boolean> isInteger = new LinkedHashMap<>();
  private final List<LinearConstraint> rows = new ArrayList<>();
  private double[] costs = {};
  private double best = DrawnNetwork.NONE;

  private MpsProgramme() {}

  /** The least value of a file's objective; infinite if it has no solution. */
  public static double optimum(Path file) throws IOException {
    MpsProgramme programme = new MpsProgramme();
    programme.read(Files.readAllLines(file));
    programme.branch();
    return programme.best;
  }

  private void read(List<String> lines) {
    String section = "";
    boolean integer = false;
    for (String line : lines.stream().filter(text -> !text.startsWith("*")).toList()) {
      String[] words = line.strip().split(" ");
      if (!line.startsWith(" ")) {
        section = words[0];
      } else if (section.equals("ROWS")) {
        senses.put(words[1], words[0]);
        entries.put(words[1], new HashMap<>());
      } else if (words[1].equals("'MARKER'")) {
        integer = words[2].equals("'INTORG'");
      } else if (section.equals("COLUMNS")) {
        isInteger.put(words[0], integer);
        entries.get(words[1]).put(words[0], Double.valueOf(words[2]));
      } else if (section.equals("RHS")) {
        rightSides.put(words[1], Double.valueOf(words[2]));
      } else {
        Relationship sense = Map.of("FX", Relationship.EQ, "UP", Relationship.LEQ).get(words[0]);
        rows.add(
            new LinearConstraint(
                dense(Map.of(words[2], 1.0)), sense, Double.parseDouble(words[3])));
      }
    }
    Map<String, Relationship> signs =
        Map.of("E", Relationship.EQ, "L", Relationship.LEQ, "G", Relationship.GEQ);
    senses.forEach(
        (row, sense) -> {
          double[] own = dense(entries.get(row));
          if (sense.equals("N")) {
            costs = own;
          } else {
            rows.add(
                new LinearConstraint(own, signs.get(sense), rightSides.getOrDefault(row, 0.0)));
          }
        });
  }

  private double[] dense(Map<String, Double> sparse) {
    return isInteger.keySet().stream()
        .mapToDouble(name -> sparse.getOrDefault(name, 0.0))
        .toArray();
  }

  private void branch() {
    PointValuePair relaxed = NetworkEnumeration.minimum(costs, rows).orElse(null);
    if (relaxed == null || relaxed.getValue() >= best) {
      return;
    }
    int at = 0;
    for (Map.Entry<String, Boolean> column : isInteger.entrySet()) {
      double value = relaxed.getPointRef()[at++];
      if (column.getValue() && Math.abs(value - Math.rint(value)) > 1e-7) {
        double[] alone = dense(Map.of(column.getKey(), 1.0));
        branchWith(new LinearConstraint(alone, Relationship.GEQ, Math.ceil(value)));
        branchWith(new LinearConstraint(alone, Relationship.LEQ, Math.floor(value)));
        return;
      }
    }
    best = relaxed.getValue();
  }

  private void branchWith(LinearConstraint cut) {
    rows.add(cut);
    branch();
    rows.remove(rows.size() - 1);
  }
}
