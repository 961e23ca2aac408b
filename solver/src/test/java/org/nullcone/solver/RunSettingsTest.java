package org.nullcone.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class RunSettingsTest {
    @Test
    void spellingsOfTheSameRunShareAnId() {
        RunSettings plain =
                Runs.arcsine(0).set(Setting.SAMPLE_TIMES, List.of(1.0, 2.0)).build();
        RunSettings wordy = Runs.arcsine(-0.0)
                .set(Setting.TOLERANCE, 1e-10)
                .set(Setting.CENTRE, 7.0)
                .set(Setting.FILTER, false)
                .set(Setting.SAMPLE_TIMES, List.of(2.0, 1.0, 2.0))
                .build();
        assertEquals(plain, wordy);
        assertEquals(plain.id(), wordy.id());
        assertTrue(wordy.find(Setting.CENTRE).isEmpty());
    }

    @Test
    void theLastBitChangesTheId() {
        assertNotEquals(
                Runs.arcsine(0.95).build().id(),
                Runs.arcsine(Math.nextUp(0.95)).build().id());
    }

    @Test
    void badSettingsAreRefusedByName() {
        assertRefused("a", () -> Runs.of(Family.ARCSINE, 0, 1));
        assertRefused("b", () -> Runs.arcsine(Double.NaN));
        assertRefused("b", () -> Runs.arcsine(-1).build());
        assertRefused("b", () -> RunSettings.builder().build());
        assertRefused("formula", () -> Runs.of(Family.FORMULA, 1, 1).build());
        assertRefused("n", () -> Runs.arcsine(1).set(Setting.N, 129).build());
        assertRefused("sample-times", () -> Runs.arcsine(1).set(Setting.SAMPLE_TIMES, List.of(-1.0)));
        assertEquals(128, Runs.arcsine(1).set(Setting.N, 128).build().get(Setting.N));
    }

    private static void assertRefused(String setting, Executable attempt) {
        assertEquals(
                setting, assertThrows(InvalidSettingException.class, attempt).setting());
    }
}
