package org.varignon.kernel;

/** A probabilistic pass that weighs every customer against every site, as the paper does. */
public record UnprunedPass(SoftPass pass) implements Pass<SiteSums> {
  @Override
  public SiteSums empty() {
    return pass.empty();
  }

  @Override
  public void add(Block block, SiteSums sums) {
    pass.add(block, Kernels.chosen(), false, sums);
  }

  @Override
  public void merge(SiteSums earlier, SiteSums later) {
    pass.merge(earlier, later);
  }
}
