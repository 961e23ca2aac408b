package org.nullcone.jobs.table;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.nullcone.solver.Column;
import org.nullcone.solver.Family;
import org.nullcone.solver.Method;
import org.nullcone.solver.RunResult;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

class TableTest {
    record Sample(
            @Column("x") double bStar,
            @Column("y") Method usedMethod,
            @Column("z") Long count) {}

    record Clash(@Column("x") double b) {}

    private static final Table<Sample> SAMPLES = Table.of("samples", "a sample", Sample.class);

    @Test
    void columnsAreTheIdThenSettingsThenComponentsInSnakeCase() {
        assertEquals(
                List.of("run_id", "u_end", "b_star", "used_method", "count"),
                SAMPLES.withSettings(List.of(Setting.U_END)).withRunId().columns());
    }

    @Test
    void theTablesHaveTheColumnsThatUsersScriptAgainst() {
        Map.of(
                        Tables.RUNS,
                        "run_id family a b centre formula method n tolerance grid_scale integrator time_step filter u_end"
                                + " sample_times profile_times outcome message u_final initial_bondi_mass"
                                + " final_bondi_mass black_hole_mass u_event_horizon u_singularity max_ricci_centre"
                                + " max_compactness mass_balance_error steps rhs_evaluations cpu_seconds solver_version",
                        Tables.SERIES,
                        "run_id u phi_centre ricci_centre max_compactness h bondi_mass bondi_time radiation news",
                        Tables.HORIZON,
                        "run_id u lambda_ah r_ah mass_ah",
                        Tables.ECHOES,
                        "run_id index u phi_centre u_star delta",
                        Tables.PROFILES,
                        "run_id u lambda phi r r_lambda v mass ricci")
                .forEach((table, promised) ->
                        assertTrue(table.columns().containsAll(List.of(promised.split(" "))), table.name()));
    }

    @Test
    void notANumberIsStoredAsNullAndAChoiceByItsLabel() {
        Sample sample = new Sample(Double.NaN, Method.SINGLE_DOMAIN, null);
        Row row = SAMPLES.row(sample);
        assertNull(row.get("b_star"));
        assertEquals("single-domain", row.get("used_method"));
        assertEquals(sample, row.as(Sample.class));
    }

    @Test
    void aRowOfRunsGivesBackItsSettings() {
        RunSettings settings = RunSettings.builder()
                .set(Setting.FAMILY, Family.GAUSSIAN)
                .set(Setting.B, -0.1)
                .set(Setting.METHOD, Method.SINGLE_DOMAIN)
                .set(Setting.FILTER, false)
                .set(Setting.SAMPLE_TIMES, List.of(0.1, 0.3))
                .build();
        Row row = Tables.RUNS.row(settings, RunResult.failed(settings, "no").summary());
        assertNull(row.get("tolerance"));
        assertNull(row.get("profile_times"));
        assertEquals(settings, row.settings().build());
        assertEquals(settings.id(), row.runId());
    }

    @Test
    void twoColumnsOfOneNameAreRefused() {
        Table<Clash> table = Table.of("clash", "a clash", Clash.class);
        assertThrows(IllegalArgumentException.class, () -> table.withSettings(List.of(Setting.B)));
    }

    @Test
    void jsonHasNoNanAndEscapesText() {
        assertEquals(
                "[{\"b_star\":null,\"used_method\":\"adaptive\",\"count\":3},\"\\\"\\u03BB\\n\",null,[],0.95]",
                Json.of(Arrays.asList(
                        new Sample(Double.NaN, Method.ADAPTIVE, 3L),
                        "\"λ\n",
                        Double.POSITIVE_INFINITY,
                        List.of(),
                        0.95)));
    }
}
