package org.nullcone.solver.initial.formula;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.numbers.core.DD;
import org.nullcone.solver.InvalidSettingException;
import org.nullcone.solver.Spelling;
import org.nullcone.solver.initial.formula.Expression.Binary;
import org.nullcone.solver.initial.formula.Expression.Call;
import org.nullcone.solver.initial.formula.Expression.Constant;
import org.nullcone.solver.initial.formula.Expression.Step;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.SyntaxTree;

/** Turns the syntax tree into an expression: resolves names, folds constants and shares repeated parts. */
final class FormulaParser {
    private static final List<String> NAMES = List.of(Expression.AFFINE, Expression.AREAL, "a", "b", "pi", "e");

    private final String text;
    private final double a;
    private final double b;
    private final List<Step> steps = new ArrayList<>();
    private final Map<Step, Integer> indices = new HashMap<>();
    private String variable = "";

    private FormulaParser(String text, double a, double b) {
        this.text = text;
        this.a = a;
        this.b = b;
    }

    static Expression parse(String text, double a, double b) {
        FormulaParser parser = new FormulaParser(text, a, b);
        parser.steps.add(parser.compile(Syntax.parse(text)));
        if (parser.variable.isEmpty()) {
            throw Formula.refusal("depends on neither lambda nor r, and a constant field is flat space");
        }
        return new Expression(parser.variable, List.copyOf(parser.steps));
    }

    private Step compile(SyntaxTree tree) {
        Object token = tree.token();
        if (token instanceof BigDecimal number) {
            return constant(Wide.of(DD.from(number)), "the number " + number);
        }
        if (token instanceof Syntax.Name name) {
            return name(name);
        }
        if (token instanceof Group) {
            return compile(tree.child(0));
        }
        if (token instanceof Function) {
            return call((Syntax.Name) tree.child(0).token(), tree.child(1));
        }
        String symbol = ((Operator) token).getToken();
        if (tree.count() == 1) {
            return binary('*', new Constant(Wide.of(symbol.equals("-") ? -1 : 1)), compile(tree.child(0)));
        }
        return binary(symbol.equals("**") ? '^' : symbol.charAt(0), compile(tree.child(0)), compile(tree.child(1)));
    }

    private Step name(Syntax.Name name) {
        return switch (name.getToken()) {
            case "a" -> new Constant(Wide.of(a));
            case "b" -> new Constant(Wide.of(b));
            case "pi", "Pi", "π" -> new Constant(Elementary.PI);
            case "e" -> new Constant(Elementary.exp(Wide.ONE));
            case Expression.AFFINE, "λ" -> variable(Expression.AFFINE, name);
            case Expression.AREAL -> variable(Expression.AREAL, name);
            default ->
                throw functionNames().contains(functionName(name))
                        ? error(name, "has the function " + name + " without an argument", "write " + name + "(…)")
                        : unknown(name, "name", NAMES);
        };
    }

    private Step variable(String which, Syntax.Name name) {
        if (!variable.isEmpty() && !variable.equals(which)) {
            throw error(name, "mixes lambda and r", "give the field in one of them");
        }
        variable = which;
        return new Expression.Variable();
    }

    private Step call(Syntax.Name name, SyntaxTree argument) {
        if (!functionNames().contains(functionName(name))) {
            throw NAMES.contains(name.getToken())
                    ? error(name, "uses " + name + " as a function", "write " + name + "*(…) for a product")
                    : unknown(name, "function", functionNames());
        }
        MathFunction function = MathFunction.valueOf(functionName(name).toUpperCase(Locale.ROOT));
        Step operand = compile(argument);
        if (operand instanceof Constant fixed) {
            return constant(
                    function.value(fixed.value()), name + "(" + fixed.value().toDouble() + ")");
        }
        return new Call(function, indexOf(operand));
    }

    private Step binary(char operator, Step left, Step right) {
        if (left instanceof Constant x && right instanceof Constant y) {
            Jet result = new Binary(operator, 0, 0).apply(Jet.constant(x.value()), Jet.constant(y.value()));
            return constant(
                    result.value(),
                    x.value().toDouble() + " " + operator + " " + y.value().toDouble());
        }
        return new Binary(operator, indexOf(left), indexOf(right));
    }

    private static Step constant(Wide value, String origin) {
        if (value.isNaN()) {
            throw Formula.refusal("is not finite anywhere: " + origin + " is no finite real number");
        }
        return new Constant(value);
    }

    private int indexOf(Step step) {
        return indices.computeIfAbsent(step, added -> {
            steps.add(added);
            return steps.size() - 1;
        });
    }

    /** Accepts the spellings of other systems too: {@code Exp}, {@code ln}, {@code arctan}. */
    private static String functionName(Syntax.Name name) {
        String lower = name.getToken().toLowerCase(Locale.ROOT);
        return lower.equals("ln") ? "log" : lower.replaceFirst("^arc", "a");
    }

    private static List<String> functionNames() {
        return List.of(MathFunction.values()).stream().map(MathFunction::label).toList();
    }

    private InvalidSettingException unknown(Syntax.Name name, String kind, List<String> known) {
        String advice = Spelling.nearest(name.getToken().toLowerCase(Locale.ROOT), known)
                .map(nearest -> "the nearest is " + nearest)
                .orElse("there are " + String.join(", ", known));
        return error(name, "has the unknown " + kind + " '" + name + "'", advice);
    }

    private InvalidSettingException error(Syntax.Name name, String problem, String advice) {
        return Syntax.errorAt(text, name.index, problem, advice);
    }
}
