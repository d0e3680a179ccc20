package org.deadbeat.core;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;

/** What the state feedback is to achieve. Later releases may add goals. */
public sealed interface Goal {
  /** The goal as a model spells it, without its arguments. */
  String keyword();

  /** The methods that serve this goal, the default first. */
  List<Method> methods();

  /** The output that the goal brings to rest, if it has one. */
  default Optional<Output> heldOutput() {
    return Optional.empty();
  }

  /** Takes each state to zero in the fewest steps possible for it; by default with least gain. */
  record Deadbeat() implements Goal {
    @Override
    public String keyword() {
      return "deadbeat";
    }

    @Override
    public List<Method> methods() {
      return List.of(
          Method.ORTHOGONAL,
          Method.STAIRCASE,
          Method.RECURSIVE,
          Method.POLYNOMIAL,
          Method.PLACEMENT,
          Method.LQ);
    }
  }

  /**
   * Ends every transient in so many steps at the least cost. The feedback has memory, and no gain.
   *
   * @param steps no fewer than {@link Deadbeat} takes
   * @param weighting the cost of a step; absent for u'u
   */
  record DeadbeatInSteps(int steps, Optional<Weighting> weighting) implements Goal {
    /** With the least sum of u'u. */
    public DeadbeatInSteps(int steps) {
      this(steps, Optional.empty());
    }

    @Override
    public String keyword() {
      return "deadbeat in N steps";
    }

    @Override
    public List<Method> methods() {
      return List.of(Method.ORTHOGONAL);
    }
  }

  /** As fast as {@link Deadbeat}, with the least Frobenius norm of {@code A - BK}. */
  record RobustDeadbeat() implements Goal {
    @Override
    public String keyword() {
      return "robust deadbeat";
    }

    @Override
    public List<Method> methods() {
      return List.of(Method.DIRECT, Method.NEWTON);
    }
  }

  /**
   * Holds an output at zero after the fewest steps.
   *
   * @param output what is to come to rest
   * @param radius every pole of the loop lies inside this
   */
  record OutputDeadbeat(Output output, double radius) implements Goal {
    @Override
    public String keyword() {
      return "output deadbeat";
    }

    @Override
    public List<Method> methods() {
      return List.of(Method.GEOMETRIC);
    }

    @Override
    public Optional<Output> heldOutput() {
      return Optional.of(output);
    }
  }

  /**
   * Places poles, with the shortest Jordan chains possible.
   *
   * @param poles one for each state, or for each that can be moved
   * @param continuous whether they are given in s, to be mapped by {@code exp(s * sampleTime)}
   */
  record Poles(List<Complex> poles, boolean continuous) implements Goal {
    public Poles {
      poles = List.copyOf(poles);
    }

    @Override
    public String keyword() {
      return "poles";
    }

    @Override
    public List<Method> methods() {
      return List.of(Method.ORTHOGONAL, Method.POLYNOMIAL);
    }
  }

  /**
   * Assigns the invariant polynomials of the loop.
   *
   * @param polynomials in z, each a multiple of the next; trailing ones left out. Exact
   *     coefficients, where they are known, fix the multiplicity of the roots beyond doubt
   */
  record Invariants(List<Polynomial> polynomials) implements Goal {
    public Invariants {
      polynomials = List.copyOf(polynomials);
    }

    @Override
    public String keyword() {
      return "invariants";
    }

    @Override
    public List<Method> methods() {
      return List.of(Method.ORTHOGONAL, Method.POLYNOMIAL);
    }
  }

  /**
   * The stabilising gain with the least cost over all time.
   *
   * @param weighting the cost of a step
   */
  record Lq(Weighting weighting) implements Goal {
    @Override
    public String keyword() {
      return "lq";
    }

    @Override
    public List<Method> methods() {
      return List.of(Method.RICCATI, Method.SPECTRAL);
    }
  }

  /**
   * The least {@code x[k+1]'Q x[k+1]} at each step.
   *
   * @param weighting holds Q
   */
  record MinimumVariance(Weighting weighting) implements Goal {
    @Override
    public String keyword() {
      return "minimum variance";
    }

    @Override
    public List<Method> methods() {
      return List.of(Method.DIRECT);
    }
  }
}
