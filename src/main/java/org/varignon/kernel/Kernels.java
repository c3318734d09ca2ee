package org.varignon.kernel;

/** Chooses the kernel, once for each JVM. */
final class Kernels {
  /** Below this size a pass ends before the JIT has made the vector code fast. */
  private static final int SMALL_BLOCK = 4096;

  private static final boolean VECTORS =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent() && VectorKernel.isUseful();

  private Kernels() {}

  /** The fastest kernel that this JVM has, for one thread. */
  static Kernel chosen() {
    return VECTORS ? new VectorKernel() : new ScalarKernel();
  }

  /** The kernel for one thread's pass over a block. */
  static Kernel of(Block block) {
    return block.size() < SMALL_BLOCK ? new ScalarKernel() : chosen();
  }
}
