package org.nullcone.solver.critical;

import java.io.Serializable;
import java.util.List;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.RunSummary;
import org.nullcone.solver.Solver;

/**
 * Where one search does its work, and keeps it. The defaults use the cores of this machine and keep nothing; a
 * cluster or a store overrides them. The result of a search does not depend on its workbench.
 */
public interface Workbench {
    /** A piece of work that may be sent to another machine. */
    @FunctionalInterface
    interface Task<T extends Serializable> extends Serializable {
        /** Does the work. */
        T call();
    }

    /** Returns how many tasks can run at once just now. */
    default int cores() {
        return Runtime.getRuntime().availableProcessors();
    }

    /** Returns the results of the tasks, in their order. */
    default <T extends Serializable> List<T> compute(List<Task<T>> tasks) {
        return tasks.parallelStream().map(Task::call).toList();
    }

    /** Makes whole runs, and returns their summaries in order. */
    default List<RunSummary> evolve(List<RunSettings> runs) {
        return compute(runs.stream()
                .<Task<RunSummary>>map(run -> () -> Solver.run(run).summary())
                .toList());
    }

    /** Returns the probes that an earlier attempt at the same search made. */
    default List<ProbeRow> recall() {
        return List.of();
    }

    /** Takes the probes of a round. */
    default void remember(List<ProbeRow> probes) {}

    /** Takes a few words on what the search is doing. */
    default void report(String activity) {}
}
