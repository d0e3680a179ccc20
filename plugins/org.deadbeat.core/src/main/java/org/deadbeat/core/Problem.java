package org.deadbeat.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.internal.design.Designer;
import org.deadbeat.core.internal.goal.Goals;
import org.jspecify.annotations.Nullable;

/**
 * A plant, a goal and what else is asked of the controller. Immutable.
 *
 * <pre>
 * Design design = Problem.of(plant, new Goal.Deadbeat()).track(current).build().solve();
 * </pre>
 */
public final class Problem {
  private final Plant plant;
  private final Goal goal;
  private final Method method;
  private final Arithmetic arithmetic;
  private final FloatFormat precision;
  private final @Nullable Output measured;
  private final ObserverGoal observer;
  private final @Nullable Output tracked;
  private final List<Waveform> references;
  private final List<Waveform> rejected;
  private final List<Feedforward> feedforward;
  private final @Nullable Move move;
  private final @Nullable Variation variation;
  private final @Nullable Schedule schedule;
  private final @Nullable Perturbation perturbation;
  private final List<Requirement> requirements;

  private Problem(Builder builder) {
    plant = builder.plant;
    goal = builder.goal;
    arithmetic = builder.arithmetic;
    method = builder.method != null ? builder.method : Goals.defaultMethod(goal, arithmetic);
    precision = builder.precision;
    measured = builder.measured;
    observer = builder.observer;
    tracked = builder.tracked;
    references = builder.references;
    rejected = builder.rejected.stream().distinct().toList();
    feedforward = List.copyOf(builder.feedforward);
    move = builder.move;
    variation = builder.variation;
    schedule = builder.schedule;
    perturbation = builder.perturbation;
    requirements = List.copyOf(builder.requirements);
  }

  public static Builder of(Plant plant, Goal goal) {
    return new Builder(plant, goal);
  }

  /**
   * Designs the controller and proves its loop stable.
   *
   * @throws DesignException if there is no such controller, or no proof
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Design solve() {
    return solve(Progress.NONE);
  }

  /** As {@link #solve()}, with reports on the way. */
  public Design solve(Progress progress) {
    return solveSampled(progress).proveRanges(progress);
  }

  /** All of {@link #solve} but the proof over the ranges, which can take seconds. */
  public Design solveSampled(Progress progress) {
    return Designer.design(this, progress);
  }

  /** The same with nothing required, to look at a design that misses a requirement. */
  public Problem withoutRequirements() {
    Builder builder = nominalBuilder();
    builder.schedule = schedule;
    builder.variation = variation;
    builder.perturbation = perturbation;
    return builder.build();
  }

  /** The same controller at the nominal constants, with nothing varied, scheduled or required. */
  public Problem nominal() {
    return nominalBuilder().build();
  }

  private Builder nominalBuilder() {
    Builder builder = of(plant, goal).method(method).arithmetic(arithmetic).precision(precision);
    builder.measured = measured;
    builder.tracked = tracked;
    builder.references = references;
    builder.move = move;
    builder.feedforward.addAll(feedforward);
    return builder.observer(observer).reject(rejected);
  }

  public Plant plant() {
    return plant;
  }

  public Goal goal() {
    return goal;
  }

  /** The method asked for, or else the default. */
  public Method method() {
    return method;
  }

  public Arithmetic arithmetic() {
    return arithmetic;
  }

  /** What the generated code computes in. */
  public FloatFormat precision() {
    return precision;
  }

  /** Absent when the plant's own states are all measured. */
  public Optional<Output> measured() {
    return Optional.ofNullable(measured);
  }

  /** The deadbeat observer; {@code REDUCED} also where the {@link #observerGoal} is another. */
  public Observer observer() {
    return observer instanceof Observer deadbeat ? deadbeat : Observer.REDUCED;
  }

  public ObserverGoal observerGoal() {
    return observer;
  }

  public Optional<Output> tracked() {
    return Optional.ofNullable(tracked);
  }

  /** What the tracked output follows: any sum of these. Empty with no such output. */
  public List<Waveform> references() {
    return references;
  }

  /** The kinds of unmeasured disturbance that leave no lasting error. */
  public List<Waveform> rejected() {
    return rejected;
  }

  /** Whether constant disturbances are among those {@link #rejected}. */
  public boolean integral() {
    return rejected.contains(new Waveform.Step()) || rejected.contains(new Waveform.Ramp());
  }

  public List<Feedforward> feedforward() {
    return feedforward;
  }

  /** The disturbances that the caller passes after the readings, in the plant's order. */
  public List<String> measuredDisturbances() {
    List<String> named =
        feedforward.stream()
            .filter(Feedforward.Measured.class::isInstance)
            .map(Feedforward::disturbance)
            .toList();
    return plant.disturbances().stream().filter(named::contains).toList();
  }

  public Optional<Move> move() {
    return Optional.ofNullable(move);
  }

  public Optional<Variation> variation() {
    return Optional.ofNullable(variation);
  }

  public Optional<Schedule> schedule() {
    return Optional.ofNullable(schedule);
  }

  public Optional<Perturbation> perturbation() {
    return Optional.ofNullable(perturbation);
  }

  public List<Requirement> requirements() {
    return requirements;
  }

  /** Collects the statements of a problem. They are checked against each other on solving. */
  public static final class Builder {
    private final Plant plant;
    private final Goal goal;
    private final List<Requirement> requirements = new ArrayList<>();
    private final List<Waveform> rejected = new ArrayList<>();
    private final List<Feedforward> feedforward = new ArrayList<>();
    private @Nullable Method method;
    private Arithmetic arithmetic = new Arithmetic.Floating();
    private FloatFormat precision = FloatFormat.DOUBLE;
    private @Nullable Output measured;
    private ObserverGoal observer = Observer.REDUCED;
    private @Nullable Output tracked;
    private List<Waveform> references = List.of();
    private @Nullable Move move;
    private @Nullable Variation variation;
    private @Nullable Schedule schedule;
    private @Nullable Perturbation perturbation;

    private Builder(Plant plant, Goal goal) {
      this.plant = plant;
      this.goal = goal;
    }

    public Builder method(Method value) {
      method = value;
      return this;
    }

    public Builder arithmetic(Arithmetic value) {
      arithmetic = value;
      return this;
    }

    /** What the generated code computes in; by default, doubles. */
    public Builder precision(FloatFormat value) {
      precision = value;
      return this;
    }

    /** Only this output is measured. */
    public Builder measure(Output output) {
      measured = output;
      return this;
    }

    public Builder observer(Observer value) {
      observer = value;
      return this;
    }

    /** An observer that need not be deadbeat. It also serves where every state is measured. */
    public Builder observer(ObserverGoal value) {
      observer = value;
      return this;
    }

    /** This output follows the steps of a reference. */
    public Builder track(Output output) {
      return track(output, List.of(new Waveform.Step()));
    }

    /** This output follows any sum of these waveforms, given only the present value. */
    public Builder track(Output output, List<Waveform> waveforms) {
      tracked = output;
      references = List.copyOf(waveforms);
      return this;
    }

    /** The tracked output has no steady error under a constant disturbance or a wrong model. */
    public Builder integral() {
      return reject(List.of(new Waveform.Step()));
    }

    /** Adds kinds of disturbance that leave no lasting error, wherever they enter. */
    public Builder reject(List<Waveform> waveforms) {
      rejected.addAll(waveforms);
      return this;
    }

    /** Adds a disturbance that is known, and cancelled. */
    public Builder feedforward(Feedforward known) {
      feedforward.add(known);
      return this;
    }

    /** Shapes each step of the reference as this move. */
    public Builder move(Move value) {
      move = value;
      return this;
    }

    public Builder vary(Variation value) {
      variation = value;
      return this;
    }

    /** The gains follow a constant. This problem is the one for its nominal value. */
    public Builder schedule(Schedule value) {
      schedule = value;
      return this;
    }

    public Builder perturb(Perturbation value) {
      perturbation = value;
      return this;
    }

    /** Adds a requirement. */
    public Builder require(Requirement requirement) {
      requirements.add(requirement);
      return this;
    }

    public Problem build() {
      return new Problem(this);
    }
  }
}
