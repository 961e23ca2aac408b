package org.nullcone.solver;

import java.util.Locale;

/** A choice that users spell in lower case with hyphens, such as {@code single-domain}. */
public interface Labelled {
    /** Returns the name of the constant in Java. */
    String name();

    /** Returns the spelling in configurations and tables. */
    default String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
