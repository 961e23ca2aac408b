package org.nullcone.jobs.table;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.nullcone.solver.Setting;

/** The reference part of docs/tables.md follows from the declarations. {@code -Dnullcone.update} rewrites it. */
class TablesPageTest {
    private static final Path PAGE = Path.of("../docs/tables.md");
    private static final String MARK = "<!-- TablesPageTest writes the rest of this page. -->\n";
    private static final Path SOURCES = Path.of("src/main/java");

    @Test
    void thePageIsCurrent() throws Exception {
        String page = Files.readString(PAGE);
        StringBuilder expected = new StringBuilder(page.substring(0, page.indexOf(MARK) + MARK.length()));
        for (Table<?> table : tables()) {
            describe(table, expected);
        }
        if (Boolean.getBoolean("nullcone.update")) {
            Files.writeString(PAGE, expected);
        }
        assertEquals(expected.toString(), Files.readString(PAGE), "Run this test with -Dnullcone.update.");
    }

    /** Returns the tables of a run, and then every other static table that the commands declare. */
    private static List<Table<?>> tables() throws Exception {
        List<Table<?>> tables = new ArrayList<>(Tables.OF_RUNS);
        List<Path> sources;
        try (Stream<Path> files = Files.walk(SOURCES)) {
            sources = files.filter(file -> file.toString().matches(".*/[A-Z]\\w*\\.java")
                            && !file.toString().contains("/dataset/"))
                    .sorted()
                    .toList();
        }
        for (Path source : sources) {
            String name = SOURCES.relativize(source).toString().replace(".java", "");
            for (var field : Class.forName(name.replace('/', '.')).getDeclaredFields()) {
                if (Modifier.isStatic(field.getModifiers()) && field.getType() == Table.class) {
                    field.setAccessible(true);
                    Table<?> table = (Table<?>) field.get(null);
                    if (tables.stream().noneMatch(known -> known.name().equals(table.name()))) {
                        tables.add(table);
                    }
                }
            }
        }
        return tables;
    }

    private static void describe(Table<?> table, StringBuilder page) {
        page.append("\n## " + table.name() + "\n\nA row is " + table.rowMeaning() + ".\n\n");
        page.append("| column | type | meaning |\n|---|---|---|\n");
        List<Field> settings = Setting.all().stream().map(Field::of).toList();
        String[] shared = table.fields().stream()
                .filter(settings::contains)
                .map(field -> "`" + field.name() + "`")
                .toArray(String[]::new);
        boolean sharedShown = table.equals(Tables.RUNS);
        for (Field field : table.fields()) {
            if (table.equals(Tables.RUNS) || !settings.contains(field)) {
                String type = field.type().name().toLowerCase(Locale.ROOT).replace('_', ' ');
                page.append("| `%s` | %s | %s |\n"
                        .formatted(field.name(), type, field.meaning().replace("|", "\\|")));
            } else if (!sharedShown) {
                page.append("| " + String.join(", ", shared) + " | | Settings, as in `runs` |\n");
                sharedShown = true;
            }
        }
    }
}
