package org.nullcone.solver.critical;

/** A stage of a search cannot go on. The message is for the user. */
final class SearchFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    SearchFailure(String message) {
        super(message);
    }
}
