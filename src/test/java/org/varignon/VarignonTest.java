package org.varignon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.varignon.model.InvalidInputException;
import org.varignon.model.Place;
import org.varignon.model.Plan;
import org.varignon.model.ProgressListener;
import org.varignon.model.Settings;

class VarignonTest {
  private static final double[] X = {0, 1, 1, 0};
  private static final double[] Y = {0, 0, 1, 1};
  private static final double SQUARE_OPTIMUM = 1.931852;
  private static final Varignon TWO_SITES = Varignon.with(Settings.defaults().withK(2));

  @Test
  void eachCustomersSiteAndDistanceAddUpToTheCost() {
    double[] weights = {1, 2, 3, 4};
    Solution solution = TWO_SITES.solve(Customers.cartesian(X, Y).withWeights(weights));
    double cost = 0;
    for (int i = 0; i < X.length; i++) {
      double[] site = solution.plan().sites().get(solution.siteOf(i)).coordinates();
      assertThat(solution.distanceOf(i))
          .isCloseTo(Math.hypot(X[i] - site[0], Y[i] - site[1]), within(1e-12));
      cost += weights[i] * solution.distanceOf(i);
    }
    assertThat(solution.plan().cost()).isCloseTo(cost, within(1e-12));
  }

  @Test
  void arraysSolveWithoutSparkOnTheClassPath() throws Exception {
    URL[] ours = {
      location(Varignon.class), location(RealMatrix.class), location(SolveSquare.class)
    };
    try (URLClassLoader bare = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
      Object solver = bare.loadClass(SolveSquare.class.getName()).getConstructor().newInstance();
      assertThat(((DoubleSupplier) solver).getAsDouble()).isCloseTo(SQUARE_OPTIMUM, within(1e-6));
    }
  }

  @Test
  void customersAcrossTheAntimeridianGetASiteBetweenThem() {
    Customers customers =
        Customers.geographic(new double[] {1, -1, 1, -1}, new double[] {179, 179, -179, -179});
    Plan plan = Varignon.with(Settings.defaults().withK(1)).solve(customers).plan();
    assertThat(Math.abs(plan.sites().get(0).coordinates()[1])).isCloseTo(180, within(1e-3));
  }

  @Test
  void evaluatingLeavesTheSitesWhereTheyAre() {
    List<Place> sites = List.of(Place.of("south", 0.5, 0), Place.of("north", 0.5, 1));
    Plan plan =
        Varignon.with(Settings.defaults()).evaluate(Customers.cartesian(X, Y), sites).plan();
    assertThat(plan.cost()).isCloseTo(2, within(1e-12));
    assertThat(plan.sites()).extracting("name").containsExactlyInAnyOrder("south", "north");
  }

  @Test
  void aListenerHearsOfProgressAndCanCancel() {
    List<String> phases = new ArrayList<>();
    ProgressListener impatient =
        new ProgressListener() {
          @Override
          public void onProgress(String phase, double fraction, double cost) {
            phases.add(phase);
          }

          @Override
          public boolean isCancelled() {
            return !phases.isEmpty();
          }
        };
    assertThatThrownBy(() -> TWO_SITES.withListener(impatient).solve(Customers.cartesian(X, Y)))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void unusableArraysAreRefusedWithTheCause() {
    assertRefused(Customers.cartesian(X, new double[] {0, 0, Double.NaN, 1}), "[1.0, NaN]");
    assertRefused(Customers.geographic(new double[] {0, 0, 120, 1}, Y), "latitude outside");
    assertRefused(Customers.cartesian(X, Y).withWeights(new double[] {1, -2, 1, 1}), "-2.0");
    assertRefused(Customers.cartesian(new double[0], new double[0]), "customers");
    assertThatThrownBy(() -> Customers.cartesian(X, new double[3])).hasMessageContaining("3 and 4");
  }

  private static void assertRefused(Customers customers, String cause) {
    assertThatThrownBy(() -> TWO_SITES.solve(customers))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  private static URL location(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  /** Runs in a class loader that cannot see Spark. */
  public static final class SolveSquare implements DoubleSupplier {
    @Override
    public double getAsDouble() {
      Customers square = Customers.cartesian(new double[] {0, 1, 1, 0}, new double[] {0, 0, 1, 1});
      return Varignon.with(Settings.defaults().withK(2)).solve(square).plan().cost();
    }
  }
}
