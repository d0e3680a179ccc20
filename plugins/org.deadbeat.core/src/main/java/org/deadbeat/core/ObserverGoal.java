package org.deadbeat.core;

import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;

/**
 * What the estimate of states and disturbances is to achieve: the dual of a {@link Goal}. The
 * deadbeat ones are the constants of {@link Observer}. Later releases may add others.
 */
public sealed interface ObserverGoal permits Observer, ObserverGoal.Kalman, ObserverGoal.Poles {
  /** The observer as a model spells it, without its arguments. */
  String keyword();

  /** Whether every pole of the estimate's error is put at zero. */
  boolean isDeadbeat();

  /**
   * The steady-state Kalman filter that uses each reading at once.
   *
   * @param noise if absent it is chosen, and reported as the detail {@code noise}
   */
  record Kalman(Optional<Noise> noise) implements ObserverGoal {
    public static Kalman of(Noise noise) {
      return new Kalman(Optional.of(noise));
    }

    public static Kalman untuned() {
      return new Kalman(Optional.empty());
    }

    @Override
    public String keyword() {
      return "kalman";
    }

    @Override
    public boolean isDeadbeat() {
      return false;
    }
  }

  /**
   * Places the poles of the estimate's error.
   *
   * @param poles one for each own state and each state of an estimated disturbance; or fewer by the
   *     number of readings, for a reduced observer
   * @param continuous whether they are given in s, to be mapped by {@code exp(s * sampleTime)}
   */
  record Poles(List<Complex> poles, boolean continuous) implements ObserverGoal {
    public Poles {
      poles = List.copyOf(poles);
    }

    @Override
    public String keyword() {
      return "poles";
    }

    @Override
    public boolean isDeadbeat() {
      return !continuous && poles.stream().allMatch(pole -> pole.abs() == 0);
    }
  }
}
