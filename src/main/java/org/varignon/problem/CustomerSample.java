package org.varignon.problem;

import java.io.Serializable;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.varignon.cost.Metric;
import org.varignon.kernel.Assignment;
import org.varignon.kernel.Block;
import org.varignon.kernel.Leaf;
import org.varignon.kernel.Pass;

/** The customers that a message is about: how many there are, and the first few. */
public final class CustomerSample implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The most customers that a message names. */
  static final int NAMED = 5;

  private final ArrayList<Customer> first = new ArrayList<>();
  private long count;

  /** How much a customer belongs in the sample. One that scores 0 or less is not in it. */
  @FunctionalInterface
  public interface Score extends Serializable {
    /** The score of customer {@code i} of a leaf. */
    double of(Leaf leaf, int i);
  }

  private record Customer(double score, long row, double[] point) implements Serializable {}

  private CustomerSample() {}

  /** Scores every customer, each at its site of an assignment, in one pass. */
  public static CustomerSample of(Problem problem, Assignment assignment, Score score) {
    return problem.blocks().run(new Scoring(assignment, score));
  }

  /** The same, where the score does not depend on the site. */
  static CustomerSample of(Problem problem, Score score) {
    double[] anywhere = problem.model().point(problem.summary().centroids(), 0);
    return of(problem, Assignment.nearest(problem.model(), anywhere), score);
  }

  boolean isEmpty() {
    return count == 0;
  }

  /** The best customer of each of the first samples, standing for this many in all. */
  static CustomerSample bestOfEach(List<CustomerSample> samples, long count) {
    CustomerSample all = new CustomerSample();
    samples.forEach(sample -> all.first.add(sample.first.get(0)));
    all.count = count;
    return all;
  }

  /** The first few, by their ids if the run knows them, and by their places. */
  public String describe(Problem problem) {
    String named =
        first.stream().map(customer -> name(problem, customer)).collect(Collectors.joining(", "));
    return count > first.size()
        ? String.format(Locale.ROOT, "%s and %,d more", named, count - first.size())
        : named;
  }

  private static String name(Problem problem, Customer customer) {
    Metric metric = problem.model().metric();
    double[] at = metric.shown(metric.unembed(customer.point, 0));
    String name =
        problem
            .run()
            .progress()
            .idOf(customer.row)
            .map(id -> "customer " + id)
            .orElse("the customer");
    return at.length == 0
        ? name
        : Arrays.stream(at)
            .limit(4)
            .mapToObj(value -> Amounts.plain(value, new MathContext(10)))
            .collect(Collectors.joining(", ", name + " at (", at.length > 4 ? ", ...)" : ")"));
  }

  private void keepTheFirst() {
    first.sort(
        Comparator.comparingDouble((Customer customer) -> -customer.score)
            .thenComparingLong(Customer::row));
    first.subList(Math.min(NAMED, first.size()), first.size()).clear();
  }

  private record Scoring(Assignment assignment, Score score) implements Pass<CustomerSample> {
    @Override
    public CustomerSample empty() {
      return new CustomerSample();
    }

    @Override
    public void add(Block block, CustomerSample sample) {
      assignment.forEachLeaf(
          block,
          leaf -> {
            for (int i = 0; i < leaf.size(); i++) {
              double value = score.of(leaf, i);
              sample.count += value > 0 ? 1 : 0;
              if (value > 0
                  && (sample.first.size() < NAMED || value >= sample.first.get(NAMED - 1).score)) {
                sample.first.add(new Customer(value, leaf.rowKey(i), leaf.point(i).clone()));
                sample.keepTheFirst();
              }
            }
          });
    }

    @Override
    public void merge(CustomerSample earlier, CustomerSample later) {
      earlier.count += later.count;
      earlier.first.addAll(later.first);
      earlier.keepTheFirst();
    }
  }
}
