package org.nullcone.solver.chebyshev;

import java.lang.reflect.Field;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * JTransforms' complex FFT, with its tables pinned to {@link StrictMath}.
 *
 * <p>The library fills them from {@code Math.sin} and {@code Math.cos}, whose last bit depends on the processor, and
 * offers no way to pass others in. So each entry is replaced by the strict value of the same sine. The rest of the
 * complex transform is plain arithmetic, unlike the real one, which calls {@code Math.cos} as it runs.
 */
final class PinnedFourier implements Fourier {
    /** Far above the error of an entry, and far below the distance between two. */
    private static final double SAME = 1e-13;

    static {
        // A sweep already has a run on every core.
        ConcurrencyUtils.setNumberOfThreads(1);
    }

    private final DoubleFFT_1D fft;

    PinnedFourier(int length) {
        fft = new DoubleFFT_1D(length);
        double[] table = table(Integer.bitCount(length) == 1 ? "w" : "wtable");
        for (int i = 0; i < table.length; i++) {
            table[i] = pinned(table[i], length);
        }
    }

    /** Returns whether the library has butterflies for every factor of a length. */
    static boolean supports(int length) {
        int rest = length;
        for (int factor : new int[] {2, 3, 5}) {
            while (rest % factor == 0) {
                rest /= factor;
            }
        }
        return rest == 1;
    }

    @Override
    public void transform(double[] z) {
        fft.complexForward(z);
    }

    /** The entries in use are sines of multiples of π/(2 · length), half their reciprocals, and whole numbers. */
    static double pinned(double entry, int length) {
        double sine = nearestSine(entry, length);
        if (Math.abs(sine - entry) < SAME) {
            return sine;
        }
        double halfReciprocal = 0.5 / nearestSine(0.5 / entry, length);
        return entry < 1 && Math.abs(halfReciprocal - entry) < SAME ? halfReciprocal : entry;
    }

    private static double nearestSine(double value, int length) {
        double unit = Math.PI / (2 * length);
        return StrictMath.sin(unit * Math.round(StrictMath.asin(value) / unit));
    }

    private double[] table(String name) {
        try {
            Field field = DoubleFFT_1D.class.getDeclaredField(name);
            field.setAccessible(true);
            return (double[]) field.get(fft);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This version of JTransforms has no table called " + name + ".", e);
        }
    }
}
