package org.nullcone.jobs.config;

import java.util.Optional;
import org.nullcone.solver.RunSettings;

/**
 * One search of the command {@code critical}. An option is empty where the user gave none.
 *
 * @param settings the settings of its runs, with b at the low end of the bracket
 * @param bLow the low end of the bracket
 * @param bHigh the high end, greater than the low one
 * @param width the width of the final bracket
 * @param scalingRuns the number of runs on each side of b*; 0 skips them
 * @param halfEchoes how long to hold the evolution on the threshold; 0 skips this
 */
public record Search(
        RunSettings settings,
        double bLow,
        double bHigh,
        Optional<Double> width,
        Optional<Integer> scalingRuns,
        Optional<Integer> halfEchoes) {}
