package org.nullcone.solver.cone;

import org.jspecify.annotations.Nullable;

/**
 * A numerical method that carries a cone forwards in time. A new scheme holds the solved first cone.
 *
 * <p>The methods that take a fraction look back into the last step, which runs from 0 to 1, as accurately as the
 * step itself. They never change the evolution, so a run's results do not depend on what is sampled.
 */
public interface Scheme {
    /** Returns the latest cone. The same object is filled again by every step. */
    Cone cone();

    /**
     * Takes one step, which ends exactly at {@code limit} if it would pass that time.
     *
     * @throws LostSolution if the result could not be trusted
     */
    void step(double limit);

    /** Ends the last step at a fraction of it. Fractions then refer to the part that is left. */
    void cutShort(double fraction);

    /** Returns the event horizon from the moment that the latest cone is the last one outside it, or else null. */
    @Nullable
    EventHorizon eventHorizon();

    /** Returns a cone within the last step. The same object is filled again by every call. */
    Cone coneAt(double fraction);

    /** Returns the centre within the last step, which is cheaper than the whole cone. */
    Centre centreAt(double fraction);

    /** Returns the size below which changes of the central field may be numerical error. */
    double noise();

    /** Returns how often the hierarchy has been solved. */
    long evaluations();

    /**
     * Confirms that the latest cone, on which the field is too weak to collapse, shows the true fate.
     *
     * @throws LostSolution if numerical errors may have decided it
     */
    default void confirmDispersal() {}

    /** Returns whether the {@link #eventHorizon()} comes from a cone close enough to it to give the hole's mass. */
    default boolean measuresSurfaceGravity() {
        return true;
    }

    /** Returns the parameter A of the paper's maps for the last step, or null if the method has none. */
    default @Nullable Double gridParameter() {
        return null;
    }
}
