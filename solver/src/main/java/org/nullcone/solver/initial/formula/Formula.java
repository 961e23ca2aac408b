package org.nullcone.solver.initial.formula;

import java.math.BigDecimal;
import java.math.MathContext;
import org.nullcone.solver.InvalidSettingException;
import org.nullcone.solver.Setting;
import org.nullcone.solver.initial.InitialData;

/** The family {@code formula}: Φ as an expression in a, b and either λ or the areal radius r. */
public final class Formula {
    private Formula() {}

    /**
     * Returns the data that a formula describes, less its constant at infinity.
     *
     * @throws InvalidSettingException with the cause and its place, in the text or on the cone
     */
    public static InitialData of(String text, double a, double b) {
        Expression expression = FormulaParser.parse(text, a, b);
        Profile profile = ProfileFitter.fit(expression, Features.find(expression, a));
        return expression.isAreal() ? new ArealData(profile) : profile;
    }

    /** Returns the error for a problem that continues the sentence "formula …". */
    static InvalidSettingException refusal(String problem) {
        return new InvalidSettingException(Setting.FORMULA, problem);
    }

    /** Names a place on the cone, such as {@code r = 2.5}. */
    static String place(String variable, double x) {
        BigDecimal rounded = new BigDecimal(x).round(new MathContext(4)).stripTrailingZeros();
        return variable + " = " + (x >= 1e-4 && x < 1e7 ? rounded.toPlainString() : rounded.toString());
    }
}
