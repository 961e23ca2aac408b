package org.nullcone.solver.initial.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nullcone.solver.InvalidSettingException;

class FormulaParserTest {
    private static Jet atThree(String text) {
        return FormulaParser.parse(text, 2, 5).at(Wide.of(3));
    }

    private static String refusal(String text) {
        return assertThrows(InvalidSettingException.class, () -> atThree(text)).getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -r^2                  | -9
            -2^2*r                | -12
            r*2^3^2               | 1536
            2^-r                  | 0.125
            2^-r*8                | 1
            2^-r^2                | 0.001953125
            r**2                  | 9
            1e-3*r                | 0.003
            1D-3*r + .5 + 2.      | 2.503
            010*r                 | 30
            r/2/3                 | 0.5
            1/2*r                 | 1.5
            r-2-3                 | -2
            r - -2                | 5
            r*-2 + +1             | -5
            (-r)^3                | -27
            (r - 5)^-2            | 0.25
            a*r + b               | 11
            Sqrt[r + 1]^3         | 8
            −λ*cos(π)             | 3
            ln(e^lambda)          | 3
            4*arctan(r/3)/pi      | 1
            r                     | 3
            """)
    void followsThePrecedenceOfMathematics(String text, double expected) {
        assertEquals(expected, atThree(text).value().toDouble(), Math.ulp(expected));
    }

    @Test
    void differentiatesPowersProductsAndQuotients() {
        assertEquals(27 * (Math.log(3) + 1), atThree("r^r").slope().toDouble(), 2e-14);
        assertEquals(15.0 / 16, atThree("r*r/(1 + r)").slope().toDouble());
        assertEquals(0, atThree("(r - 3)^2").slope().toDouble());
        assertEquals(1, atThree("(r - 3)^1").slope().toDouble());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            b*exp(-lamda^2)  | unknown name 'lamda' at character 8, after 'b*exp(-': the nearest is lambda
            b*epx(-r)        | unknown function 'epx' at character 3, after 'b*': the nearest is exp
            b*exp(-x)        | there are lambda, r, a, b, pi, e
            b*exp(-R)        | the nearest is r
            random(r)        | unknown function 'random' at its start
            r + lambda       | mixes lambda and r at character 5
            2r               | lacks an operator at character 2
            1/2(r + 1)       | lacks an operator at character 4
            (r)(r)           | lacks an operator at character 4
            b r              | lacks an operator at character 3
            b(r + 1)         | write b*(…) for a product
            exp*r            | exp without an argument
            0,5*r            | numbers take a decimal point
            exp(-r           | a bracket is not closed
            exp(-r))         | unexpected ')' at character 8
            exp(-r]          | unexpected ']' at character 7
            exp()*r          | a number or name must come first
            r +              | ends too early
            r * / 2          | unexpected '/' at character 5
            r; 2             | unexpected ';'
            r²               | unexpected '²'
            phi = r          | give the right-hand side alone
            b*pi             | neither lambda nor r
            r/(b - 5)*(1/0)  | 1.0 / 0.0 is no finite real number
            r*sqrt(1 - b)    | sqrt(-4.0) is no finite real number
            r*1e999          | is no finite real number
            """)
    void saysWhereTheTextIsWrong(String text, String expected) {
        String message = refusal(text);
        assertTrue(message.contains(expected), message);
    }

    @Test
    void limitsTheNestingOfBrackets() {
        assertEquals(3, atThree("(".repeat(50) + "r" + ")".repeat(50)).value().toDouble());
        assertTrue(refusal("(".repeat(51) + "r" + ")".repeat(51)).contains("the limit is 50"));
    }

    @Test
    void takesTheLongestChainsThatFitTheLimitOfLength() {
        assertEquals(-3, atThree("-".repeat(1999) + "r").value().toDouble());
        assertEquals(3000, atThree("r+".repeat(999) + "r").value().toDouble());
    }

    @Provide
    Arbitrary<List<String>> tokens() {
        return Arbitraries.of("r", "b", "2", "exp", "(", ")", "[", "]", "+", "-", "*", "/", "^", " ", ",", ".", "'")
                .list()
                .ofMinSize(1)
                .ofMaxSize(7);
    }

    @Property(seed = "1", tries = 3000)
    void anyTextIsParsedOrRefusedByName(@ForAll("tokens") List<String> tokens) {
        try {
            assertEquals("r", FormulaParser.parse(String.join("", tokens), 1, 1).variable());
        } catch (InvalidSettingException e) {
            assertEquals("formula", e.setting());
        }
    }
}
