package org.nullcone.solver.chebyshev;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class PinnedFourierTest {
    /** Another processor's sine may differ in the last bit, either way. */
    @Test
    void anEntryIsPinnedWhateverItsLastBit() {
        for (int length : new int[] {20, 800, 16384}) {
            for (int k = 1; k < length / 4; k++) {
                double angle = 2 * Math.PI * k / length;
                assertPinned(Math.cos(angle), length);
                assertPinned(-Math.sin(angle), length);
            }
            assertPinned(0.5 / Math.cos(2 * Math.PI / length), length);
        }
    }

    private static void assertPinned(double entry, int length) {
        double pinned = PinnedFourier.pinned(entry, length);
        assertEquals(entry, pinned, 4 * Math.ulp(1.0));
        assertEquals(pinned, PinnedFourier.pinned(Math.nextUp(entry), length));
        assertEquals(pinned, PinnedFourier.pinned(Math.nextDown(entry), length));
    }

    /** The library keeps the factors of the length in the same table. */
    @Test
    void wholeNumbersStay() {
        for (double whole : new double[] {0, 1, 2, 3, 4, 5, 800}) {
            assertEquals(whole, PinnedFourier.pinned(whole, 800));
        }
    }
}
