package org.nullcone.solver.chebyshev;

/** The discrete Fourier transform of one length. An instance may hold scratch space, so it belongs to one thread. */
interface Fourier {
    /** Replaces z, with real and imaginary parts interleaved, by Σⱼ zⱼ exp(−2πijk/length). */
    void transform(double[] z);

    /** Returns a transform that costs O(length · log length) and gives the same bits on every machine. */
    static Fourier ofLength(int length) {
        return PinnedFourier.supports(length) ? new PinnedFourier(length) : new ChirpFourier(length);
    }
}
