package org.nullcone.jobs.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;

/** How a command ended, and what it printed. */
public record Printed(int status, String out, String err) {
    /** Returns standard output, which must be one JSON value and nothing else, of a command that ended so. */
    public JsonNode json(int expectedStatus) {
        assertStatus(expectedStatus);
        try {
            return new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(out);
        } catch (JsonProcessingException e) {
            throw new AssertionError(toString(), e);
        }
    }

    public void assertStatus(int expected) {
        assertEquals(expected, status, this::toString);
    }

    /** Asserts that the command refused its input, naming the cause, without a stack trace. */
    public void assertRefused(String cause) {
        assertStatus(2);
        assertTrue(out.isEmpty() && err.contains(cause) && !err.contains("\tat "), this::toString);
    }
}
