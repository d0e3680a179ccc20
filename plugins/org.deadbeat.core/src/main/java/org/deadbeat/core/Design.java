package org.deadbeat.core;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.code.Realisation;

/** A solved {@link Problem}. Immutable; only the core implements it, so it may gain methods. */
public interface Design {
  Problem problem();

  /**
   * K in {@code u = -K x}, a column for each state of {@link Plant#a}. It {@link Matrix#isExact is
   * exact} in exact arithmetic, and absent for {@link Observer#POLYNOMIAL} and {@link
   * Goal.DeadbeatInSteps}.
   */
  Optional<Matrix> gain();

  /** Descending, with no zeros. */
  List<Integer> reachabilityIndices();

  /** For deadbeat goals, the steps until the whole loop, or the goal's output, is at rest. */
  OptionalInt steps();

  /** Absent only in a prime field. */
  Optional<Controller> controller();

  /** The operations of the generated code, which has the response of {@link #controller}. */
  default Optional<Realisation> realisation() {
    return Optional.empty();
  }

  /** Absent only in a prime field. */
  Optional<Certificate> certificate();

  /** Results that depend on the goal and the statements, in a fixed order. */
  List<Detail> details();

  /**
   * The designs across the problem's schedule, if it has one. The other results are then those at
   * the nominal value, but for the steps, which are the most at any point.
   */
  default Optional<GainSchedule> schedule() {
    return Optional.empty();
  }

  /** How the loop fares over the problem's variation, if it has one. */
  Optional<Sweep> sweep();

  /**
   * What is proved between the points of the sweep. Absent with no variation, and in what {@link
   * Problem#solveSampled} gives.
   */
  default Optional<RangeProof> rangeProof() {
    return Optional.empty();
  }

  /**
   * Completes what {@link Problem#solveSampled} gave. Any other design is complete already.
   *
   * @throws DesignException if the proof finds a point that breaks a requirement, or leaves a
   *     required proof undecided
   */
  default Design proveRanges(Progress progress) {
    return this;
  }

  /**
   * Computes the poles of the whole loop, the largest first; none in a prime field. Those of a
   * deadbeat loop scatter about zero by the rounding unit to the power 1/steps.
   */
  List<Complex> poles();

  /** Warnings and notes. */
  List<Finding> findings();

  /**
   * Absent in a prime field, above 100 states unless one of them is required, and for a loop so
   * ill-conditioned that they would cost too much to compute.
   */
  default Optional<Margins> margins() {
    return Optional.empty();
  }

  default Plant plant() {
    return problem().plant();
  }

  default Optional<Detail> detail(String key) {
    return details().stream().filter(detail -> detail.key().equals(key)).findFirst();
  }
}
