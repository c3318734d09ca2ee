package org.varignon;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.varignon.kernel.Allotment;
import org.varignon.kernel.Destinations;
import org.varignon.model.CustomerPart;
import org.varignon.model.Plan;
import org.varignon.model.PlanSeries;
import org.varignon.setting.LibraryTerms;

/** A plan for {@link Customers}, and who is served from where. */
public final class Solution {
  private final LibraryResult result;
  private final Customers customers;
  private final Allotment served;

  /** The name of each customer's site of today, if those are known. */
  private final @Nullable IntFunction<String> previous;

  Solution(
      LibraryResult result,
      Customers customers,
      Allotment served,
      @Nullable IntFunction<String> previous) {
    this.previous = previous;
    this.result = result;
    this.customers = customers;
    this.served = served;
  }

  /** The sites, the cost and the proven bound. Of a sweep, the recommended plan. */
  public Plan plan() {
    return result.plan();
  }

  /** All the plans, if this came from a sweep. */
  public Optional<PlanSeries> sweep() {
    return result.sweep();
  }

  /** Whole sentences on what may be wrong, such as a stray customer that takes a site. */
  public List<String> warnings() {
    return result.warnings();
  }

  /**
   * The position in {@link Plan#sites} of the site that serves the customer at this index of the
   * arrays. It is the nearest site, unless limits or the sites' costs send the customer elsewhere.
   * Of a split customer, it serves the largest share. It is -1 if the customer is left unserved.
   */
  public int siteOf(int customer) {
    return served.sites()[customer];
  }

  /** The distance from the customer at this index to its site; NaN if it has none. */
  public double distanceOf(int customer) {
    return served.distances()[customer];
  }

  /**
   * The parts of the customer at this index: one, unless it is split. The first is at the site of
   * {@link #siteOf}, and an unserved one comes last.
   */
  public List<CustomerPart> partsOf(int customer) {
    return served.partsOf(customer);
  }

  /**
   * Writes the folder that the command line would. The customers' ids are their positions, from 1.
   * This needs Spark's jars on the class path, for Hadoop and Jackson, but starts no Spark.
   */
  public void write(PlanFolder folder) throws IOException {
    int[] destinations = served.sites().clone();
    Destinations.numberSplits(
        plan().sites().size(), served.split().keySet().stream().sorted().toList(), destinations);
    needingSpark(
        () -> {
          result.write(
              folder,
              "arrays",
              null,
              customers.opener(
                  destinations,
                  previous == null
                      ? ServedCustomers.Label.NONE
                      : ServedCustomers.Label.PREVIOUS_SITE,
                  previous));
          return folder;
        });
  }

  /** Does some writing, and says what is missing if Spark's jars are. */
  static void needingSpark(LibraryTerms.Work<PlanFolder, IOException> writing) throws IOException {
    try {
      writing.run();
    } catch (NoClassDefFoundError e) {
      throw new IllegalStateException(
          "Writing a folder needs Spark's jars. Add spark-sql to the class path.", e);
    }
  }
}
