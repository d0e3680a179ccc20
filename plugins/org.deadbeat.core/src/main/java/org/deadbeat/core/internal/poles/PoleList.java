package org.deadbeat.core.internal.poles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.text.Figures;

/**
 * The poles that a goal or an observer lists.
 *
 * @param continuous whether they are given in s
 * @param subject the goal or the observer
 */
public record PoleList(
    List<Complex> poles, boolean continuous, OptionalDouble sampleTime, Subject subject) {
  /** Refuses poles, the largest first, that are not all inside the unit circle. */
  public static void requireStable(List<Complex> poles, Subject subject, String remedy) {
    for (Complex pole : poles) {
      if (pole.abs() >= 1 - Ranks.EPSILON) {
        throw new DesignException(
            DiagnosticCode.UNSTABLE,
            subject,
            "the pole at z = " + Figures.ofPair(pole) + " is not inside the unit circle",
            remedy);
      }
    }
  }

  /**
   * The poles in z.
   *
   * @throws DesignException if they are not finite, not in pairs, or not stable
   */
  public List<Complex> discrete() {
    if (!poles.stream().allMatch(Complex::isFinite)) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE, subject, "a pole is NaN or infinite", "");
    }
    List<Complex> given = inPairs();
    if (!continuous) {
      requireStable(
          given,
          subject,
          looksContinuous(given)
              ? "These look like continuous-time poles: write '"
                  + statement()
                  + "(s)' to have them mapped by exp(s*sample)."
              : "Choose poles inside the unit circle.");
      return given;
    }
    if (sampleTime.isEmpty()) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          subject,
          "'poles(s)' maps poles by exp(s*sample), and the plant has no sample time",
          "Add 'sample' to the plant, or give the poles in z with '" + statement() + "'.");
    }
    Optional<Complex> unstable = given.stream().filter(pole -> pole.real() >= 0).findFirst();
    if (unstable.isPresent()) {
      throw new DesignException(
          DiagnosticCode.UNSTABLE,
          subject,
          "the pole at s = " + Figures.ofPair(unstable.get()) + " is not in the left half-plane",
          given.stream().allMatch(pole -> pole.abs() < 1)
              ? "These look like discrete-time poles: write '" + statement() + "' with no '(s)'."
              : "Choose poles with negative real parts.");
    }
    double period = sampleTime.getAsDouble();
    List<Complex> mapped = given.stream().map(pole -> exp(pole.multiply(period))).toList();
    requireStable(mapped, subject, "It is too slow for this sample time. Choose a faster pole.");
    return mapped;
  }

  private List<Complex> inPairs() {
    try {
      return Structures.gather(poles).values();
    } catch (DesignException lone) {
      Finding cause = lone.findings().get(0);
      throw new DesignException(cause.code(), subject, cause.message(), cause.remedy());
    }
  }

  private String statement() {
    return subject == Subject.GOAL ? "goal poles" : "observer poles";
  }

  private static Complex exp(Complex s) {
    double magnitude = StrictMath.exp(s.real());
    return magnitude == 0
        ? Complex.ZERO
        : Complex.ofCartesian(
            magnitude * StrictMath.cos(s.imag()), magnitude * StrictMath.sin(s.imag()));
  }

  private static boolean looksContinuous(List<Complex> poles) {
    return !poles.isEmpty() && poles.stream().allMatch(pole -> pole.real() < 0);
  }

  /** Warnings of poles that look mistaken. */
  public List<Finding> doubts() {
    List<Finding> doubts = new ArrayList<>();
    if (!continuous && looksContinuous(poles)) {
      doubts.add(
          Finding.of(
              DiagnosticCode.CONTINUOUS_POLES,
              subject,
              "every pole has a negative real part, which in z makes the loop swing from sample to"
                  + " sample",
              "If these are continuous-time poles, write '" + statement() + "(s)'."));
    }
    double nyquist = Math.PI / sampleTime.orElse(1);
    poles.stream()
        .filter(pole -> continuous && pole.imag() > nyquist)
        .findFirst()
        .map(
            pole ->
                Finding.of(
                    DiagnosticCode.ALIASED_POLE,
                    subject,
                    "the pole at s = "
                        + Figures.ofPair(pole)
                        + " turns faster than the Nyquist limit of "
                        + Figures.of(nyquist)
                        + " rad/s, so the loop gets a slower alias of it",
                    "Shorten the sample time, or choose a slower pole."))
        .ifPresent(doubts::add);
    return doubts;
  }
}
