package org.nullcone.jobs.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.nullcone.jobs.testing.Printed;

/** Runs commands in this JVM. */
final class Commands {
    private Commands() {}

    static Printed execute(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
        int status = Main.execute(new PrintWriter(out), new PrintWriter(err), words);
        return new Printed(status, out.toString(), err.toString());
    }
}
