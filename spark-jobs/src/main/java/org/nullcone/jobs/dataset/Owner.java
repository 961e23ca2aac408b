package org.nullcone.jobs.dataset;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The process behind a lease.
 *
 * @param machine tells apart all places in which a process id means something different, containers included
 * @param started when the process started, in seconds since 1970
 */
record Owner(String host, String machine, long pid, long started) {
    /** What this process can tell of another without waiting. */
    enum State {
        ALIVE,
        DEAD,
        UNKNOWN
    }

    /** Two processes work out the start of a third from clocks that may have been set in between. */
    private static final long CLOCK_SLACK_SECONDS = 5;

    private static final Owner SELF = findSelf();

    static Owner self() {
        return SELF;
    }

    /** Reads what {@link #text} wrote, unless the writer has not finished. */
    static Optional<Owner> parse(String text) {
        List<String> lines = text.lines().toList();
        if (lines.size() != 4 || !text.matches("(?s).*\n\\d{1,18}\n\\d{1,18}\n")) {
            return Optional.empty();
        }
        return Optional.of(
                new Owner(lines.get(0), lines.get(1), Long.parseLong(lines.get(2)), Long.parseLong(lines.get(3))));
    }

    String text() {
        return host + "\n" + machine + "\n" + pid + "\n" + started + "\n";
    }

    String description() {
        return "process " + pid + " on " + host + ", started at " + Instant.ofEpochSecond(started);
    }

    State state() {
        if (!machine.equals(SELF.machine)) {
            return State.UNKNOWN;
        }
        Optional<ProcessHandle.Info> process = ProcessHandle.of(pid).map(ProcessHandle::info);
        if (process.isEmpty() || isZombie()) {
            return State.DEAD;
        }
        boolean same = process.get()
                .startInstant()
                .filter(start -> Math.abs(start.getEpochSecond() - started) <= CLOCK_SLACK_SECONDS)
                .isPresent();
        return same ? State.ALIVE : State.UNKNOWN;
    }

    /** A killed process stays in the table, and alive for Java, until its parent asks for its exit status. */
    private boolean isZombie() {
        try {
            String stat = Files.readString(Path.of("/proc/" + pid + "/stat"));
            return stat.startsWith(") Z", stat.lastIndexOf(')'));
        } catch (IOException notLinux) {
            return false;
        }
    }

    private static Owner findSelf() {
        String host;
        String machine;
        try {
            host = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
            machine = Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                            .strip() + " " + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException notLinux) {
            host = hostName();
            machine = host + " " + System.getProperty("user.name");
        }
        ProcessHandle self = ProcessHandle.current();
        Instant start = self.info().startInstant().orElseGet(Instant::now);
        return new Owner(host, machine, self.pid(), start.getEpochSecond());
    }

    private static String hostName() {
        try {
            return InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "an unnamed host (" + Layout.randomName() + ")";
        }
    }
}
