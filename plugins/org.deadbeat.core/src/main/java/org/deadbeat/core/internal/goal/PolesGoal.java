package org.deadbeat.core.internal.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.poles.FixedModes;
import org.deadbeat.core.internal.poles.JordanStructure;
import org.deadbeat.core.internal.poles.Structures;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.text.Figures;

/** {@code goal poles} and {@code goal poles(s)}. */
final class PolesGoal implements GoalSolver, ExactSolver {
  private final Goal.Poles goal;

  PolesGoal(Goal.Poles goal) {
    this.goal = goal;
  }

  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    return Stabilizable.orBlamingThePlant(plant, () -> feedback(plant, method, progress));
  }

  @Override
  public Optional<ExactSolver> exact() {
    return Optional.of(this);
  }

  @Override
  public boolean hasSteps() {
    return false;
  }

  @Override
  public Method defaultMethod(Arithmetic arithmetic) {
    return Method.POLYNOMIAL;
  }

  @Override
  public void check(Method method, Arithmetic arithmetic) {
    if (goal.continuous()) {
      throw ExactGoals.unsupported(
          Subject.ARITHMETIC,
          "'poles(s)' maps poles by exp(s*sample), which gives no fractions",
          "Give the poles in z with 'goal poles', or leave out 'exact'.");
    }
    ExactGoals.requireFinite(method, Method.POLYNOMIAL);
    if (arithmetic instanceof Arithmetic.Modulo) {
      throw ExactGoals.unsupported(
          Subject.ARITHMETIC,
          "poles are complex numbers, which a prime field lacks",
          "Give their polynomials with 'goal invariants(z)'.");
    }
  }

  @Override
  public <T> StateFeedback solveExactly(Task<T> task, Progress progress) {
    return ExactAssignment.poles(discrete(task.plant()), task.form())
        .withFindings(doubts(task.plant()));
  }

  private StateFeedback feedback(Plant plant, Method method, Progress progress) {
    List<Complex> poles = new ArrayList<>(discrete(plant));
    Staircase staircase = Stabilizable.staircase(plant);
    FixedModes fixed = new FixedModes(plant, staircase);
    int delays = plant.order() - plant.ownOrder();
    if (goal.continuous() && !fixed.takes(poles.size()) && fixed.takes(poles.size() + delays)) {
      // No pole in s maps to z = 0, which is where those of the delay states belong.
      poles.addAll(Collections.nCopies(delays, Complex.ZERO));
    }
    JordanStructure listed = Structures.gather(poles);
    int count = listed.order();
    fixed.requireCount(
        count, Figures.count(count, "pole") + (count == 1 ? " is" : " are") + " listed");
    JordanStructure structure = Structures.shortest(fixed.movable(listed), staircase.indices());
    return Assignment.of(plant, method, staircase, structure, progress).withFindings(doubts(plant));
  }

  /**
   * The goal's poles in z.
   *
   * @throws DesignException if they are not finite, not in pairs, or not stable
   */
  private List<Complex> discrete(Plant plant) {
    if (!goal.poles().stream().allMatch(Complex::isFinite)) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE, Subject.GOAL, "a pole is NaN or infinite", "");
    }
    List<Complex> given = Structures.gather(goal.poles()).values();
    if (!goal.continuous()) {
      Assignment.requireStable(
          given,
          looksContinuous(given)
              ? "These look like continuous-time poles: write 'goal poles(s)' to have them mapped by"
                  + " exp(s*sample)."
              : "Choose poles inside the unit circle.");
      return given;
    }
    if (plant.sampleTime().isEmpty()) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.GOAL,
          "'poles(s)' maps poles by exp(s*sample), and the plant has no sample time",
          "Add 'sample' to the plant, or give the poles in z with 'goal poles'.");
    }
    Optional<Complex> unstable = given.stream().filter(pole -> pole.real() >= 0).findFirst();
    if (unstable.isPresent()) {
      throw new DesignException(
          DiagnosticCode.UNSTABLE,
          Subject.GOAL,
          "the pole at s = " + Figures.ofPair(unstable.get()) + " is not in the left half-plane",
          given.stream().allMatch(pole -> pole.abs() < 1)
              ? "These look like discrete-time poles: write 'goal poles' with no '(s)'."
              : "Choose poles with negative real parts.");
    }
    double period = plant.sampleTime().getAsDouble();
    List<Complex> mapped = given.stream().map(pole -> exp(pole.multiply(period))).toList();
    Assignment.requireStable(mapped, "It is too slow for this sample time. Choose a faster pole.");
    return mapped;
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

  private List<Finding> doubts(Plant plant) {
    List<Finding> doubts = new ArrayList<>();
    if (!goal.continuous() && looksContinuous(goal.poles())) {
      doubts.add(
          Finding.of(
              DiagnosticCode.CONTINUOUS_POLES,
              Subject.GOAL,
              "every pole has a negative real part, which in z makes the loop swing from sample to"
                  + " sample",
              "If these are continuous-time poles, write 'goal poles(s)'."));
    }
    double nyquist = Math.PI / plant.sampleTime().orElse(1);
    goal.poles().stream()
        .filter(pole -> goal.continuous() && pole.imag() > nyquist)
        .findFirst()
        .map(
            pole ->
                Finding.of(
                    DiagnosticCode.ALIASED_POLE,
                    Subject.GOAL,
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
