package org.nullcone.solver.chebyshev;

/**
 * The product of a small matrix and a vector, where a run spends much of its time.
 *
 * <p>Every kernel gives the same bits: it sums the even and the odd columns apart, in order, and adds the two sums.
 * Multiplication and addition are not fused, because processors without that instruction emulate it a thousand times
 * more slowly.
 */
interface Kernel {
    /** The fastest kernel that this virtual machine can run. */
    Kernel BEST = best();

    /** Computes y = A x, where A is stored by columns of {@code rows} entries, a multiple of eight. */
    void multiply(double[] a, int rows, int columns, double[] x, double[] y);

    private static Kernel best() {
        if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            return new ScalarKernel();
        }
        try {
            return Class.forName("org.nullcone.solver.chebyshev.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // An incubating interface may change in any Java release, and a processor may lack vector registers.
            return new ScalarKernel();
        }
    }
}
