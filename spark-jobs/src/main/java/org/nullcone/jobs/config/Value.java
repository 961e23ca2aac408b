package org.nullcone.jobs.config;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/** The right-hand side of a key, as the user wrote it. */
sealed interface Value extends Serializable {
    /** Returns where it was written, such as {@code sweep.conf:3}. */
    String place();

    /** A number, a word or a formula. */
    record Text(String text, String place) implements Value {}

    /** A list in square brackets. */
    record Items(List<Value> items, String place) implements Value {}

    /** The parts of a range in braces, such as {@code from}. */
    record Parts(Map<String, Text> parts, String place) implements Value {}

    /** {@code null}, which takes back a key of a lower layer. */
    record Unset(String place) implements Value {}
}
