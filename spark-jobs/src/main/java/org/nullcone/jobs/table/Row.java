package org.nullcone.jobs.table;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/** A row, as it is stored: numbers, booleans, text, lists of numbers and nulls. */
public final class Row {
    private final Map<String, Integer> positions;
    private final @Nullable Object[] values;

    /** Takes over the values. The rows of a table share their {@link #positions}. */
    public Row(Map<String, Integer> positions, @Nullable Object[] values) {
        this.positions = positions;
        this.values = values;
    }

    /** Numbers the columns, and keeps their order. */
    public static Map<String, Integer> positions(List<String> columns) {
        Map<String, Integer> positions = new LinkedHashMap<>();
        for (String column : columns) {
            if (positions.putIfAbsent(column, positions.size()) != null) {
                throw new IllegalArgumentException("Two columns are named " + column + ".");
            }
        }
        return positions;
    }

    /** Returns the columns that {@link #as} needs for a record. */
    public static List<String> columnsOf(Class<? extends Record> type) {
        return RecordType.of(type).columns();
    }

    /** Returns a value, or null if it is null or the row has no such column. */
    public @Nullable Object get(String column) {
        Integer position = positions.get(column);
        return position == null ? null : values[position];
    }

    /** Returns the value at a position. */
    public @Nullable Object get(int position) {
        return values[position];
    }

    /** Returns the id of the run that the row belongs to. */
    public String runId() {
        return (String) Objects.requireNonNull(get(Field.RUN_ID.name()), "The row has no run_id.");
    }

    /** Fills a record from the columns named as its components are, in snake_case. */
    public <R extends Record> R as(Class<R> type) {
        return type.cast(RecordType.of(type).from(this));
    }

    /** Returns the settings that the row has columns for. For a row of {@code runs} they are ready to build. */
    public RunSettings.Builder settings() {
        RunSettings.Builder builder = RunSettings.builder();
        for (Setting<?> setting : Setting.all()) {
            copy(setting, builder);
        }
        return builder;
    }

    /** Returns the values by column, in order. */
    public Map<String, @Nullable Object> toMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        positions.forEach((column, position) -> map.put(column, values[position]));
        return map;
    }

    private <T> void copy(Setting<T> setting, RunSettings.Builder builder) {
        Object value = Values.restore(get(Field.nameOf(setting)), setting.type());
        if (value != null) {
            builder.set(setting, setting.check(value));
        }
    }
}
