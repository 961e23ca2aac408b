package org.nullcone.solver.critical;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.nullcone.solver.InvalidSettingException;
import org.nullcone.solver.Method;
import org.nullcone.solver.RunSettings;
import org.nullcone.solver.Setting;

/**
 * What to search for.
 *
 * @param settings the runs to search among; their b is one end of the bracket
 * @param bEnd the other end, which is larger
 * @param width the width of the final bracket, or 0 for as far as the tolerance supports. Scaling runs and half
 *     echoes need the narrowest bracket, so a width counts only without them.
 * @param scalingRuns the number of runs on each side of the threshold, or 0 for none
 * @param halfEchoes for how many half echoes to hold the evolution on the threshold, or 0 for none
 */
public record Search(RunSettings settings, double bEnd, double width, int scalingRuns, int halfEchoes)
        implements Serializable {
    /** The default number of scaling runs on each side. */
    public static final int SCALING_RUNS = 48;

    /** The default number of half echoes. */
    public static final int HALF_ECHOES = 16;

    /** Checks the search. */
    public Search {
        if (settings.get(Setting.METHOD) != Method.ADAPTIVE) {
            throw new InvalidSettingException(Setting.METHOD, "must be adaptive to reach the threshold");
        }
        if (settings.find(Setting.U_END).isPresent()) {
            throw new InvalidSettingException(Setting.U_END, "would stop a probe before its fate is known");
        }
        if (Setting.B.check(bEnd) <= settings.get(Setting.B)) {
            throw new InvalidSettingException(Setting.B, "must be the lower end of the bracket, below " + bEnd);
        }
        if (width < 0 || !Double.isFinite(width) || scalingRuns < 0 || halfEchoes < 0) {
            throw new IllegalArgumentException("The width and the numbers of runs and half echoes must be 0 or more.");
        }
    }

    /** Returns the search with every stage, between the b of the settings and {@code bEnd}. */
    public static Search upTo(RunSettings settings, double bEnd) {
        return new Search(settings, bEnd, 0, SCALING_RUNS, HALF_ECHOES);
    }

    /** Returns a name that depends on the search alone. Stored datasets rely on this recipe. */
    public String id() {
        String text = String.join(
                " ",
                settings.id(),
                Double.toHexString(bEnd),
                Double.toHexString(width),
                scalingRuns + " " + halfEchoes);
        return UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "")
                .substring(0, 16);
    }

    double bStart() {
        return settings.get(Setting.B);
    }
}
