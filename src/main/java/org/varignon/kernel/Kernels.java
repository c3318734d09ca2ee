package org.varignon.kernel;

/** Chooses the kernel, once for each JVM. */
final class Kernels {
  /** With less work than this, a run ends before the JIT has made the vector code fast. */
  private static final long SMALL_WORK = 1 << 15;

  private static final boolean VECTORS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && VectorKernel.isUseful();

  private Kernels() {}

  /** The fastest kernel that this JVM has, for one thread. */
  static Kernel chosen() {
    return VECTORS ? new VectorKernel() : new ScalarKernel();
  }

  /** The kernel for one thread's pass over a block whose customers each meet this many sites. */
  static Kernel of(Block block, int sites) {
    return block.size() < 256 || (long) block.size() * sites < SMALL_WORK
        ? new ScalarKernel()
        : chosen();
  }

  /**
   * The kernel for a pure pass that is made once or a few times. Vector code takes seconds to
   * compile and runs slowly until then, which only many axes repay.
   */
  static Kernel brief(Block block) {
    return block.dimension() <= 3 ? new ScalarKernel() : of(block, 1);
  }
}
