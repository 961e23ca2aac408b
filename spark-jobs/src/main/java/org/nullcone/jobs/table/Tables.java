package org.nullcone.jobs.table;

import java.util.List;
import org.nullcone.solver.EchoRow;
import org.nullcone.solver.HorizonRow;
import org.nullcone.solver.ProfileRow;
import org.nullcone.solver.RunSummary;
import org.nullcone.solver.SeriesRow;
import org.nullcone.solver.Setting;

/** The tables that runs fill. */
public final class Tables {
    public static final Table<RunSummary> RUNS = Table.of("runs", "a run", RunSummary.class)
            .withSettings(Setting.all())
            .withRunId();

    public static final Table<SeriesRow> SERIES =
            Table.of("series", "a time", SeriesRow.class).withRunId();

    public static final Table<HorizonRow> HORIZON = Table.of(
                    "horizon", "a time with an apparent horizon", HorizonRow.class)
            .withRunId();

    public static final Table<EchoRow> ECHOES = Table.of("echoes", "an extremum of the central field", EchoRow.class)
            .withRunId();

    public static final Table<ProfileRow> PROFILES =
            Table.of("profiles", "a point of a snapshot", ProfileRow.class).withRunId();

    /** The tables with any number of rows for a run. */
    public static final List<Table<?>> DETAILS = List.of(SERIES, HORIZON, ECHOES, PROFILES);

    /** All five. */
    public static final List<Table<?>> OF_RUNS = List.of(RUNS, SERIES, HORIZON, ECHOES, PROFILES);

    private Tables() {}
}
