package org.nullcone.solver.evolution;

import org.nullcone.solver.cone.Centre;
import org.nullcone.solver.cone.Compactness;
import org.nullcone.solver.cone.Roots;
import org.nullcone.solver.cone.Scheme;

/** Finds the largest curvature and compactness of a run, and the turning points of its central field, within steps. */
final class Peaks {
    private final Scheme scheme;
    private final Extrema extrema;
    private double steepest;
    private double mostCompact;

    Peaks(Scheme scheme, Observation first) {
        this.scheme = scheme;
        extrema = new Extrema(first.centre());
        steepest = Math.abs(first.centre().rate());
        mostCompact = first.compactness().value();
    }

    /** Searches the last step between two observations, at the fractions {@code from} and {@code to}. */
    void search(double from, Observation before, double to, Observation after) {
        searchCentre(from, before.centre(), to, after.centre());
        Compactness start = before.compactness();
        Compactness end = after.compactness();
        mostCompact = Math.max(mostCompact, end.value());
        double bound = Math.max(start.value(), end.value()) + (start.rate() - end.rate()) * (after.u() - before.u());
        if (start.rate() > 0 && end.rate() < 0 && bound > mostCompact) {
            Roots.between(this::compactnessRate, from, start.rate(), to, end.rate(), 1e-6);
        }
    }

    /** The search for a root of this rate is made for its side effect. */
    private double compactnessRate(double fraction) {
        Compactness compactness = Compactness.of(scheme.coneAt(fraction));
        mostCompact = Math.max(mostCompact, compactness.value());
        return compactness.rate();
    }

    private void searchCentre(double from, Centre start, double to, Centre end) {
        double interval = end.u() - start.u();
        double rate = Math.max(Math.abs(start.rate()), Math.abs(end.rate()));
        if (Math.signum(start.rate()) * Math.signum(end.rate()) < 0 && rate * interval > scheme.noise() / 1000) {
            double turn = Roots.between(f -> scheme.centreAt(f).rate(), from, start.rate(), to, end.rate(), 1e-14);
            extrema.add(scheme.centreAt(turn), scheme.noise());
        }
        extrema.add(end, scheme.noise());

        steepest = Math.max(steepest, Math.abs(end.rate()));
        double bound = rate + Math.abs(start.acceleration() - end.acceleration()) * interval;
        if (Math.signum(start.acceleration()) * Math.signum(end.acceleration()) < 0 && bound > steepest) {
            double peak = Roots.between(
                    f -> scheme.centreAt(f).acceleration(), from, start.acceleration(), to, end.acceleration(), 1e-9);
            steepest = Math.max(steepest, Math.abs(scheme.centreAt(peak).rate()));
        }
    }

    double maxRicciCentre() {
        return steepest * steepest;
    }

    double maxCompactness() {
        return mostCompact;
    }

    Extrema extrema() {
        return extrema;
    }
}
