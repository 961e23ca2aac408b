package org.nullcone.jobs.config;

import java.io.Serializable;
import java.util.List;

/**
 * The rows of a points file. Cells are still text, with decimal points.
 *
 * @param file the name of the file, for messages
 * @param columns the names of the settings
 */
record Points(String file, List<String> columns, List<Row> rows) implements Serializable {
    /** What a grid without a points file is multiplied by: one row of no columns. */
    static final Points NONE = new Points("", List.of(), List.of(new Row(0, List.of())));

    /** A cell for each column, and the line that they stand on. */
    record Row(long line, List<String> cells) implements Serializable {}

    String place(Row row) {
        return file + ":" + row.line();
    }
}
