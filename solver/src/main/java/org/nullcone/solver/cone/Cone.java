package org.nullcone.solver.cone;

import java.util.ArrayList;
import java.util.List;
import org.nullcone.solver.chebyshev.Nodes;

/**
 * An outgoing light cone, as solved {@link Element}s from the centre outwards. It ends at null infinity or at a
 * finite λ. Both methods fill a cone, and all diagnostics read one.
 */
public final class Cone {
    private final Nodes nodes;
    private List<Element> elements = new ArrayList<>();
    private int size;
    private double u;
    private double bondiTime;
    private double radiatedMass;

    /** Makes a cone without elements. */
    public Cone(Nodes nodes) {
        this.nodes = nodes;
    }

    /** Sets the number of elements. Their storage is kept, so only growth beyond any earlier size allocates. */
    public void resize(int size) {
        while (elements.size() < size) {
            elements.add(new Element(nodes));
        }
        this.size = size;
    }

    /** Takes over the contents of a scratch cone, and leaves it this one's storage. */
    public void takeOver(Cone scratch) {
        List<Element> storage = elements;
        elements = scratch.elements;
        size = scratch.size;
        setClocks(scratch.u, scratch.bondiTime, scratch.radiatedMass);
        scratch.elements = storage;
        scratch.size = 0;
    }

    /** Sets the central time, and the two quantities that are integrated over it at null infinity. */
    public void setClocks(double u, double bondiTime, double radiatedMass) {
        this.u = u;
        this.bondiTime = bondiTime;
        this.radiatedMass = radiatedMass;
    }

    /** Returns the nodes of each element. */
    public Nodes nodes() {
        return nodes;
    }

    /** Returns the number of elements. */
    public int size() {
        return size;
    }

    /** Returns element i, counted from the centre. */
    public Element element(int i) {
        return elements.get(i);
    }

    /** Returns the last element. */
    public Element outermost() {
        return elements.get(size - 1);
    }

    /** Returns the proper time at the centre. */
    public double u() {
        return u;
    }

    /** Returns Φ at the centre. */
    public double centralField() {
        return element(0).phi[0];
    }

    /** Returns dΦ/du at the centre, which equals Φ′ there. */
    public double centralRate() {
        return element(0).slope(0);
    }

    /** Returns d²Φ/du² at the centre, which the wave equation makes 3Φ″/4. */
    public double centralAcceleration() {
        Element e = element(0);
        double bend = nodes.slopeAtStart(e.phiS) - (e.reachesInfinity() ? 2 * e.phiS[0] : 0);
        return 0.75 * bend / (e.wronskian() * e.wronskian());
    }

    /** Returns whether the outer edge is trapped, so that the cone has an apparent horizon. */
    public boolean trapped() {
        return outermost().expansion(nodes.degree()) <= 0;
    }

    /** Returns whether the cone ends at null infinity. The methods below need that. */
    public boolean reachesInfinity() {
        return outermost().reachesInfinity();
    }

    /** Returns H = lim r′. */
    public double h() {
        return outermost().rho[nodes.degree()];
    }

    /** Returns dH/du = HQ/2. */
    public double hRate() {
        return h() * outermost().bigQ[nodes.degree()] / 2;
    }

    /** Returns the Bondi mass. */
    public double bondiMass() {
        return outermost().mass[nodes.degree()];
    }

    /** Returns c = lim rΦ. */
    public double radiation() {
        Element e = outermost();
        return -h() * e.phiS[nodes.degree()] * e.wronskian();
    }

    /** Returns dc/du_B = H dc/du, where dc/du = L/2. */
    public double news() {
        return h() * outermost().l[nodes.degree()] / 2;
    }

    /** Returns the rate at which mass is radiated, −dM_B/du = (H/2)(dc/du)². */
    public double power() {
        return news() * outermost().l[nodes.degree()] / 4;
    }

    /** Returns ∫du/H. */
    public double bondiTime() {
        return bondiTime;
    }

    /** Returns the integral of {@link #power()} over u. */
    public double radiatedMass() {
        return radiatedMass;
    }
}
