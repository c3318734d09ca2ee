package org.varignon;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.varignon.kernel.Allotment;
import org.varignon.model.CustomerPart;
import org.varignon.model.Plan;

/** A plan for each group of some {@link Customers}, and who is served from where. */
public final class GroupedSolution {
  private final LibraryGroups found;
  private final GroupedArrays customers;
  private final Allotment served;

  GroupedSolution(LibraryGroups found, GroupedArrays customers, Allotment served) {
    this.found = found;
    this.customers = customers;
    this.served = served;
  }

  /** The plan of each group that has one, in the order of the groups' names. */
  public Map<String, Plan> plans() {
    return found.plans();
  }

  /** Why each of the other groups has none. It is empty unless such groups were to be skipped. */
  public Map<String, String> failures() {
    return found.failures();
  }

  /** Whole sentences on what may be wrong, such as places whose group has no customers. */
  public List<String> warnings() {
    return found.warnings();
  }

  /**
   * The position in its group's {@link Plan#sites} of the site that serves the customer at this
   * index of the arrays; -1 if it has none.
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

  /** Writes the folder that the command line would, as {@link Solution#write} does. */
  public void write(PlanFolder folder) throws IOException {
    Solution.needingSpark(
        () -> {
          customers.write(found, served, folder);
          return folder;
        });
  }
}
