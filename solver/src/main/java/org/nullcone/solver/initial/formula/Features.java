package org.nullcone.solver.initial.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.nullcone.solver.initial.formula.Expression.Binary;
import org.nullcone.solver.initial.formula.Expression.Call;
import org.nullcone.solver.initial.formula.Expression.Step;

/**
 * Finds where a formula does something, from its structure. No set of samples of Φ can promise to hit a narrow pulse,
 * but the pulse is there because a tamer sub-expression, such as r − 1000, changes sign.
 *
 * <p>A feature is a place where a sub-expression has a zero or an extremum, the two terms of a sum balance, or the
 * argument of a function has size 1. Inner sub-expressions come first and their features join the samples, so that
 * close pairs of roots of the outer ones are separated, as in Rolle's theorem.
 */
final class Features {
    /** The samples reach this many octaves below and above both a and 1. */
    private static final int OCTAVES = 80;

    /** Keeps samples and edges off the round numbers at which users put removable singularities. */
    static final double UNROUND = 0.7310585786300049;

    /** More sign changes than this, of something periodic, are an oscillation that the fit sees by itself. */
    private static final int MAX_PERIODIC_CROSSINGS = 8;

    private static final int MAX_FEATURES = 2000;
    private static final double SAME_PLACE = 1e-13;

    private final Expression expression;
    private final NavigableMap<Double, Jet[]> samples = new TreeMap<>();
    private final NavigableSet<Double> found = new TreeSet<>();

    private Features(Expression expression) {
        this.expression = expression;
    }

    /** Returns at least one positive place. Below the first and above the last, the formula has no scale. */
    static NavigableSet<Double> find(Expression expression, double a) {
        Features features = new Features(expression);
        double end = Math.scalb(Math.max(a, 1), OCTAVES);
        double x = a * UNROUND;
        while (x > Math.scalb(Math.min(a, 1), -OCTAVES)) {
            x /= 4;
        }
        for (; x < end; x *= 4) {
            features.sample(x);
        }
        features.searchSteps();
        if (features.found.isEmpty()) {
            features.found.add(a);
        }
        return features.found;
    }

    private void searchSteps() {
        List<Step> steps = expression.steps();
        boolean[] periodic = new boolean[steps.size()];
        for (int index = 0; index < steps.size(); index++) {
            int i = index;
            if (steps.get(i) instanceof Binary binary) {
                periodic[i] = periodic[binary.left()] || periodic[binary.right()];
                if (binary.operator() == '+' || binary.operator() == '-') {
                    search(i, periodic[i], jets -> excess(jets[binary.left()], jets[binary.right()].value()));
                } else if (binary.operator() == '^') {
                    searchArgument(i, binary.right(), periodic[i]);
                }
            } else if (steps.get(i) instanceof Call call) {
                periodic[i] = periodic[call.argument()] || call.function().isPeriodic();
                searchArgument(i, call.argument(), periodic[call.argument()]);
            }
            search(i, periodic[i], jets -> jets[i].slope());
            search(i, periodic[i], jets -> jets[i].value());
        }
    }

    private void searchArgument(int step, int argument, boolean periodic) {
        Function<Jet[], Wide> excess = jets -> excess(jets[argument], Wide.ONE);
        for (double root : search(step, periodic, excess)) {
            double next = evaluate(excess, step, Math.nextUp(root)).toDouble();
            // The flank of the pulse lies between neighbouring doubles, so no later sample could land on it.
            if (Math.abs(next - evaluate(excess, step, Math.nextDown(root)).toDouble()) > 1e-4) {
                throw ProfileFitter.rough(expression, root);
            }
        }
    }

    private static Wide excess(Jet jet, Wide other) {
        return jet.value().abs().minus(other.abs());
    }

    /** Adds and returns the places where a quantity, known from the steps up to this one, changes sign. */
    private List<Double> search(int step, boolean periodic, Function<Jet[], Wide> quantity) {
        List<Bracket> brackets = new ArrayList<>();
        double last = 0;
        int lastSign = 0;
        for (Map.Entry<Double, Jet[]> sample : samples.entrySet()) {
            int sign = quantity.apply(sample.getValue()).sign();
            if (sign * lastSign < 0) {
                brackets.add(new Bracket(last, sample.getKey(), lastSign));
            }
            if (sign != 0) {
                last = sample.getKey();
                lastSign = sign;
            }
        }
        if (periodic && brackets.size() > MAX_PERIODIC_CROSSINGS) {
            return List.of();
        }
        List<Double> roots = new ArrayList<>();
        for (Bracket bracket : brackets) {
            roots.add(root(bracket, step, quantity));
        }
        roots.forEach(this::add);
        return roots;
    }

    private record Bracket(double low, double high, int lowSign) {}

    private double root(Bracket bracket, int step, Function<Jet[], Wide> quantity) {
        double low = bracket.low();
        double high = bracket.high();
        // Most roots are those of an inner sub-expression over again.
        for (double known : found.subSet(low, true, high, true)) {
            if (evaluate(quantity, step, known * (1 - SAME_PLACE)).sign() == bracket.lowSign()
                    && evaluate(quantity, step, known * (1 + SAME_PLACE)).sign() == -bracket.lowSign()) {
                return known;
            }
        }
        for (double middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
            int sign = evaluate(quantity, step, middle).sign();
            if (sign == 0) {
                return middle;
            } else if (sign == bracket.lowSign()) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private Wide evaluate(Function<Jet[], Wide> quantity, int step, double x) {
        return quantity.apply(expression.stepsAt(Wide.of(x), step + 1));
    }

    private void add(double root) {
        if (found.subSet(root * (1 - SAME_PLACE), root * (1 + SAME_PLACE)).isEmpty()) {
            found.add(root);
            sample(root);
        }
        if (found.size() > MAX_FEATURES) {
            throw Formula.refusal("has more than " + MAX_FEATURES + " zeros and extrema in its parts: simplify it");
        }
    }

    private void sample(double x) {
        samples.put(x, expression.stepsAt(Wide.of(x), expression.steps().size()));
    }
}
