package org.nullcone.solver.critical;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntSupplier;
import org.nullcone.solver.Outcome;

/**
 * Narrows a bracket between collapse and dispersal, with several probes a round.
 *
 * <p>A round probes the midpoint and the midpoints that may come after it. Only those on the path of plain bisection
 * are used, so the result is the same for any number of cores, even where rounding decides the verdicts.
 */
final class Bisection {
    /** Six levels of the tree. Each further level would double the work for one more bit. */
    private static final int MAX_ROUND = 63;

    /** Where to probe, in turn, when a probe counts for neither side. */
    private static final double[] PARTS = {0.5, 0.375, 0.625, 0.125, 0.875};

    private final Function<List<Double>, List<Verdict>> prober;
    private final IntSupplier cores;
    private final Map<Double, Verdict> known;

    Bisection(Function<List<Double>, List<Verdict>> prober, IntSupplier cores, Map<Double, Verdict> known) {
        this.prober = prober;
        this.cores = cores;
        this.known = new HashMap<>(known);
    }

    /** Checks the user's bracket at its eighths, and returns the one eighth in which the fate changes. */
    Bracket survey(double low, double high) {
        probe(List.of(low, high));
        Verdict atLow = verdict(low);
        Verdict atHigh = verdict(high);
        if (!atLow.counts() || !atHigh.counts() || atLow.outcome() == atHigh.outcome()) {
            throw new SearchFailure("the bracket does not straddle a threshold: b = " + low + " is " + atLow
                    + " and b = " + high + " is " + atHigh + "; one end must disperse and the other collapse");
        }
        Bracket whole = new Bracket(low, high, atLow.outcome());
        List<Double> points = new ArrayList<>();
        for (int k = 1; k < 8; k++) {
            points.add(whole.at(k / 8.0));
        }
        probe(points);
        Bracket bracket = whole;
        for (double point : points) {
            Verdict verdict = verdict(point);
            if (verdict.counts() && point < bracket.high()) {
                bracket = bracket.narrowed(point, verdict.outcome());
            } else if (verdict.outcome() == bracket.atLow()) {
                throw new SearchFailure("the verdicts are out of order: b = " + bracket.low() + " and b = " + point
                        + " are " + verdict + ", but b = " + bracket.high() + " between them is " + atHigh
                        + "; the bracket holds more than one threshold, so narrow it to one");
            }
        }
        return bracket;
    }

    /** Widens a guess until it straddles, but by no more than {@code reach} on either side. */
    Bracket enclose(Bracket guess, double reach) {
        double low = guess.low();
        double high = guess.high();
        for (double stride = 2 * Math.max(guess.width(), Math.ulp(high)); ; stride *= 4) {
            probe(List.of(low, high));
            Outcome atLow = verdict(low).outcome();
            Outcome atHigh = verdict(high).outcome();
            boolean lowHolds = atLow == guess.atLow();
            boolean highHolds = verdict(high).counts() && atHigh != guess.atLow();
            if (lowHolds && highHolds) {
                return new Bracket(low, high, atLow);
            }
            if (stride > reach) {
                throw new SearchFailure("the threshold was lost: " + low + " is " + verdict(low) + " and " + high
                        + " is " + verdict(high) + "; lower the tolerance");
            }
            if (!lowHolds) {
                high = verdict(low).counts() ? low : high;
                low -= stride;
            } else {
                low = verdict(high).counts() ? high : low;
                high += stride;
            }
        }
    }

    /** Bisects to the width, or to a wider bracket in which no probe counts for either side. */
    Bracket narrow(Bracket start, double width) {
        Bracket bracket = start;
        int attempt = 0;
        while (bracket.widerThan(width) && attempt < PARTS.length) {
            double point = bracket.at(PARTS[attempt]);
            if (!known.containsKey(point)) {
                probe(attempt == 0 ? round(bracket, width) : List.of(point));
            }
            if (verdict(point).counts() && point > bracket.low() && point < bracket.high()) {
                bracket = bracket.narrowed(point, verdict(point).outcome());
                attempt = 0;
            } else {
                attempt++;
            }
        }
        return bracket;
    }

    /** Returns the verdict of a point that has been probed. */
    Verdict verdict(double point) {
        return Objects.requireNonNull(known.get(point));
    }

    private List<Double> round(Bracket bracket, double width) {
        int size = Math.max(1, Math.min(MAX_ROUND, cores.getAsInt()));
        List<Double> points = new ArrayList<>();
        Deque<Bracket> open = new ArrayDeque<>(List.of(bracket));
        while (!open.isEmpty() && points.size() < size) {
            Bracket next = open.removeFirst();
            if (next.widerThan(width)) {
                points.add(next.middle());
                open.add(new Bracket(next.low(), next.middle(), next.atLow()));
                open.add(new Bracket(next.middle(), next.high(), next.atLow()));
            }
        }
        return points;
    }

    private void probe(List<Double> points) {
        List<Double> missing = points.stream()
                .filter(point -> !known.containsKey(point))
                .distinct()
                .toList();
        if (!missing.isEmpty()) {
            List<Verdict> verdicts = prober.apply(missing);
            for (int i = 0; i < missing.size(); i++) {
                known.put(missing.get(i), verdicts.get(i));
            }
        }
    }
}
