package org.nullcone.jobs.table;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;

/** The components of a record class and their columns, looked up once. */
final class RecordType {
    private static final ClassValue<RecordType> KNOWN = new ClassValue<>() {
        @Override
        protected RecordType computeValue(Class<?> type) {
            return new RecordType(type);
        }
    };

    private final List<String> columns;
    private final Class<?>[] types;
    private final Constructor<?> constructor;

    private RecordType(Class<?> type) {
        RecordComponent[] components = type.getRecordComponents();
        columns = Arrays.stream(components)
                .map(component -> Field.snakeCase(component.getName()))
                .toList();
        types = Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
        try {
            constructor = type.getDeclaredConstructor(types);
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException("Every record has a canonical constructor.", e);
        }
        constructor.setAccessible(true);
    }

    static RecordType of(Class<? extends Record> type) {
        return KNOWN.get(type);
    }

    List<String> columns() {
        return columns;
    }

    Object from(Row row) {
        Object[] arguments = new Object[types.length];
        for (int i = 0; i < types.length; i++) {
            arguments[i] = Values.restore(row.get(columns.get(i)), types[i]);
            if (arguments[i] == null && types[i].isPrimitive()) {
                throw new IllegalArgumentException("The column " + columns.get(i) + " is missing or null.");
            }
        }
        try {
            return constructor.newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException("A stored row does not make a " + constructor.getName() + ".", e);
        }
    }
}
