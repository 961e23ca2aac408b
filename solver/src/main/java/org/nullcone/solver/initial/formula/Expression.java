package org.nullcone.solver.initial.formula;

import java.util.List;

/**
 * A formula with a and b filled in, as a list of steps that each use earlier ones. The last gives Φ.
 *
 * @param variable {@code lambda} or {@code r}
 */
record Expression(String variable, List<Step> steps) {
    static final String AFFINE = "lambda";
    static final String AREAL = "r";

    /** One sub-expression. Its operands are indices of earlier steps. */
    sealed interface Step {}

    record Constant(Wide value) implements Step {}

    record Variable() implements Step {}

    /** One of {@code + - * / ^}. */
    record Binary(char operator, int left, int right) implements Step {
        Jet apply(Jet x, Jet y) {
            return switch (operator) {
                case '+' -> x.plus(y);
                case '-' -> x.minus(y);
                case '*' -> x.times(y);
                case '/' -> x.over(y);
                default -> x.pow(y);
            };
        }
    }

    record Call(MathFunction function, int argument) implements Step {}

    boolean isAreal() {
        return variable.equals(AREAL);
    }

    /** Returns Φ and its derivative. */
    Jet at(Wide x) {
        return stepsAt(x, steps.size())[steps.size() - 1];
    }

    /** Returns the values of the first steps. */
    Jet[] stepsAt(Wide x, int count) {
        Jet[] jets = new Jet[count];
        for (int i = 0; i < count; i++) {
            Step step = steps.get(i);
            if (step instanceof Binary binary) {
                jets[i] = binary.apply(jets[binary.left()], jets[binary.right()]);
            } else if (step instanceof Call call) {
                jets[i] = jets[call.argument()].apply(call.function());
            } else {
                jets[i] = step instanceof Constant constant ? Jet.constant(constant.value()) : new Jet(x, Wide.ONE);
            }
        }
        return jets;
    }
}
