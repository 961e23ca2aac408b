package org.nullcone.jobs.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void numbersAreSpeltAsTheyWereTyped() {
        assertEquals(
                "[0.95, 1, 0, 1e-10, 2e23, -1200, 0.0001]",
                Words.of(List.of(0.95, 1.0, 0.0, 1e-10, Double.parseDouble("2e23"), -1200.0, 1e-4)));
    }

    @Property(tries = 500, seed = "5")
    void aNumberReadsBackExactly(@ForAll long bits) {
        double number = Double.longBitsToDouble(bits) + 0.0;
        Assume.that(Double.isFinite(number));
        assertEquals(number, Double.parseDouble(Words.of(number)));
    }

    @Test
    void textCannotSteerATerminalOrAShell() {
        assertEquals(" [2J", Words.of("\033[2J"));
        assertEquals("'it'\\''s $HOME'", Words.forShell("it's $HOME"));
    }
}
