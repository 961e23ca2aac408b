package org.nullcone.jobs.table;

import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nullcone.solver.Column;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/**
 * The layout of a table: perhaps {@code run_id}, perhaps some settings, and then the components of a record.
 *
 * @param <R> the record, each of whose components is a {@link Column}
 */
public final class Table<R extends Record> {
    private interface Getter {
        @Nullable
        Object get(@Nullable String runId, @Nullable RunSettings settings, Record record);
    }

    private record Source(Field field, Getter getter) {}

    private final String name;
    private final String rowMeaning;
    private final Class<R> type;
    private final List<Source> sources;
    private final Map<String, Integer> positions;

    private Table(String name, String rowMeaning, Class<R> type, List<Source> sources) {
        this.name = name;
        this.rowMeaning = rowMeaning;
        this.type = type;
        this.sources = List.copyOf(sources);
        this.positions = Row.positions(columns());
    }

    /** Declares a table of records; {@code rowMeaning} continues "A row is". */
    public static <R extends Record> Table<R> of(String name, String rowMeaning, Class<R> type) {
        if (!name.matches("[a-z][a-z_]*")) {
            throw new IllegalArgumentException("The name of a table is in snake_case, unlike '" + name + "'.");
        }
        List<Source> sources = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Column column = Objects.requireNonNull(
                    component.getAnnotation(Column.class), () -> component + " is not declared as a @Column.");
            Field field =
                    new Field(Field.snakeCase(component.getName()), Field.Type.of(component.getType()), column.value());
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            sources.add(new Source(field, (runId, settings, record) -> invoke(accessor, record)));
        }
        return new Table<>(name, rowMeaning, type, sources);
    }

    /** Puts a column for each of these settings in front. */
    public Table<R> withSettings(List<? extends Setting<?>> settings) {
        List<Source> front = new ArrayList<>();
        for (Setting<?> setting : settings) {
            front.add(new Source(
                    Field.of(setting),
                    (runId, given, record) ->
                            given == null ? null : given.find(setting).orElse(null)));
        }
        return behind(front);
    }

    /** Puts {@code run_id} in front. */
    public Table<R> withRunId() {
        return behind(List.of(new Source(Field.RUN_ID, (runId, settings, record) -> runId)));
    }

    /** Leaves out every other column. */
    public Table<R> keeping(Collection<String> columns) {
        List<Source> kept = sources.stream()
                .filter(source -> columns.contains(source.field.name()))
                .toList();
        return new Table<>(name, rowMeaning, type, kept);
    }

    /** Returns the name, which is also the folder's. */
    public String name() {
        return name;
    }

    /** Returns what a row is. */
    public String rowMeaning() {
        return rowMeaning;
    }

    /** Returns the class of the records. */
    public Class<R> type() {
        return type;
    }

    /** Returns the columns, in order. */
    public List<Field> fields() {
        return sources.stream().map(Source::field).toList();
    }

    /** Returns the names of the columns, in order. */
    public List<String> columns() {
        return sources.stream().map(source -> source.field.name()).toList();
    }

    /** Returns the row of a table that has only the record's columns. */
    public Row row(R record) {
        return row(null, null, record);
    }

    /** Returns the row of a table that also has settings, their id, or both. */
    public Row row(RunSettings settings, R record) {
        return row(settings.id(), settings, record);
    }

    /** Returns a row, given the id, which is too dear to work out again for each of a run's many rows. */
    public Row row(@Nullable String runId, @Nullable RunSettings settings, R record) {
        @Nullable Object[] values = new Object[sources.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Values.store(sources.get(i).getter.get(runId, settings, record));
        }
        return new Row(positions, values);
    }

    private Table<R> behind(List<Source> front) {
        List<Source> all = new ArrayList<>(front);
        all.addAll(sources);
        return new Table<>(name, rowMeaning, type, all);
    }

    private static @Nullable Object invoke(Method accessor, Record record) {
        try {
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Cannot read " + accessor + ".", e);
        }
    }
}
