package org.nullcone.solver.initial.formula;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.InvalidSettingException;
import org.scijava.parsington.ExpressionParser;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.Operator.Associativity;
import org.scijava.parsington.Operators;
import org.scijava.parsington.ParseOperation;
import org.scijava.parsington.SyntaxTree;
import org.scijava.parsington.Variable;

/**
 * The grammar of formulas, for Parsington, which only parses and so cannot run code. Its defaults are changed in two
 * places to give the precedence of mathematics: a sign is never part of a number (−2^2 is −4), and a sign may follow
 * any operator (2^−x).
 */
final class Syntax extends ParseOperation {
    static final int MAX_NESTING = 50;

    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eEdD][+-]?\\d{1,4})?");

    private static final ExpressionParser GRAMMAR = new ExpressionParser(List.of(
            Operators.PARENS,
            Operators.BRACKETS,
            Operators.POW,
            new Operator("**", 2, Associativity.RIGHT, Operators.POW.getPrecedence()),
            new Sign("+"),
            new Sign("-"),
            Operators.MUL,
            Operators.DIV,
            Operators.ADD,
            Operators.SUB));

    /** A name, with the index at which it starts. */
    static final class Name extends Variable {
        final int index;

        Name(String name, int index) {
            super(name);
            this.index = index;
        }
    }

    /** A prefix without associativity, so that it leaves the operator before it waiting. */
    private static final class Sign extends Operator {
        Sign(String symbol) {
            super(symbol, 1, Associativity.NONE, Operators.NEG.getPrecedence());
        }

        @Override
        public boolean isPrefix() {
            return true;
        }
    }

    private int depth;

    private Syntax(String text) {
        super(GRAMMAR, text);
    }

    /** Returns the tree of a formula, whose leaves are names and {@code BigDecimal}s. */
    static SyntaxTree parse(String text) {
        // Text pasted from a paper has typeset minus signs, dashes and no-break spaces.
        Syntax syntax = new Syntax(text.replaceAll("[\u2212\u2013]", "-").replace('\u00A0', ' '));
        try {
            return new SyntaxTree(syntax.parsePostfix());
        } catch (InvalidSettingException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            throw syntax.unexpected();
        }
    }

    /** Returns an error that points at a character of the text. */
    static InvalidSettingException errorAt(String text, int index, String problem, String advice) {
        String before = (index > 20 ? "…" : "") + text.substring(Math.max(0, index - 20), index);
        String place = index == 0 ? " at its start" : " at character " + (index + 1) + ", after '" + before + "'";
        return Formula.refusal(problem + place + (advice.isEmpty() ? "" : ": " + advice));
    }

    @Override
    protected void parseWhitespace() {
        super.parseWhitespace();
        if (pos.get() == expression.length() && (!infix || depth > 0)) {
            throw error("ends too early", infix ? "a bracket is not closed" : "a number or name must follow");
        }
    }

    @Override
    protected @Nullable Object parseLiteral() {
        Matcher number = NUMBER.matcher(expression).region(pos.get(), expression.length());
        if (infix || !number.lookingAt()) {
            return null;
        }
        pos.set(number.end());
        return new BigDecimal(number.group().replace('d', 'e').replace('D', 'e'));
    }

    @Override
    protected @Nullable Variable parseVariable() {
        int start = pos.get();
        int length = parseIdentifier();
        return length == 0 ? null : new Name(parseToken(length), start);
    }

    @Override
    protected @Nullable Operator parseOperator() {
        boolean opens = currentChar() == '(' || currentChar() == '[';
        if (opens && infix && !followsName()) {
            throw unexpected();
        }
        if (opens && ++depth > MAX_NESTING) {
            throw error("is nested too deeply", "the limit is " + MAX_NESTING + " brackets");
        }
        return super.parseOperator();
    }

    @Override
    protected @Nullable Group parseGroupTerminator() {
        if (currentChar() != ')' && currentChar() != ']') {
            return null;
        }
        String closer = stack.stream()
                .filter(Group.class::isInstance)
                .map(group -> ((Group) group).getTerminator())
                .findFirst()
                .orElse("");
        if (!infix || !closer.equals(String.valueOf(currentChar()))) {
            throw unexpected();
        }
        depth--;
        return super.parseGroupTerminator();
    }

    @Override
    protected @Nullable String parseElementSeparator() {
        return null;
    }

    @Override
    protected @Nullable String parseStatementSeparator() {
        return null;
    }

    private boolean followsName() {
        return outputQueue.peekLast() instanceof Name;
    }

    private InvalidSettingException unexpected() {
        char found = currentChar();
        if (infix && (Character.isLetterOrDigit(found) || found == '(' || found == '[')) {
            return error("lacks an operator", "write * for a product, and brackets round a function's argument");
        }
        String advice = switch (found) {
            case ',' -> "numbers take a decimal point, and functions one argument";
            case ')', ']' -> infix ? "it closes no bracket of its kind" : "a number or name must come first";
            case '=' -> "give the right-hand side alone";
            default -> "the operators are + - * / ^";
        };
        return error("has an unexpected '" + Character.toString(expression.codePointAt(pos.get())) + "'", advice);
    }

    private InvalidSettingException error(String problem, String advice) {
        return errorAt(expression, pos.get(), problem, advice);
    }
}
