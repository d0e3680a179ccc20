package org.deadbeat.core.internal.roundoff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.realisation.Arrangements;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Chooses the form of a law by its round-off bound: the first that loses under a third of the
 * format's digits, or else the best.
 */
public final class Realiser {
  /** A lasting error above this share of the reference is worth telling. */
  public static final double TOLERABLE = 1e-3;

  /** A direct form with a worse figure loses too many digits on the way to another form. */
  private static final double DELICATE = 1e-7;

  private static final int MOST_DECIMAL_STATES = 16;

  /**
   * The chosen code.
   *
   * @param bound absent if no form was proved stable
   * @param leftover what a trial run left, where there is no bound or an intolerable one; infinite
   *     if it diverged
   * @param balanced the law in better coordinates for the table, where its own are poor
   */
  public record Choice(
      Realisation code,
      Optional<RoundoffBound> bound,
      Optional<Double> leftover,
      Optional<StateSpaceLaw> balanced) {}

  /** A form in its loop. */
  private record Attempt(
      Realisation code,
      LinearLoop loop,
      List<SteadyResponse> motions,
      Optional<RoundoffBound> bound) {
    double figure() {
      return bound.map(RoundoffBound::figure).orElse(Double.POSITIVE_INFINITY);
    }
  }

  private final StateSpace plant;
  private final Output measured;
  private final Optional<Output> tracked;
  private final FloatFormat format;
  private final double enough;

  /** The outputs are over the whole state of the plant. */
  public Realiser(StateSpace plant, Output measured, Optional<Output> tracked, FloatFormat format) {
    this.plant = plant;
    this.measured = measured;
    this.tracked = tracked;
    this.format = format;
    enough = StrictMath.pow(format.epsilon(), 2.0 / 3);
  }

  /**
   * Empty if the factors of every form overflow.
   *
   * @param flat the law in the usual precision
   * @param law the same in any precision
   * @param radius gives about the spectral radius of the loop, for the length of a trial run
   */
  public Optional<Choice> choose(
      StateSpaceLaw flat, Function<Precision, ControlLaw> law, DoubleSupplier radius) {
    List<Matrix> signals = flat.source().followed();
    Arrangements forms = arrangements(flat);
    List<Form> faithful = forms.faithfulForms();
    Optional<Attempt> direct =
        forms.rounded(Form.DIRECT).map(code -> attempt(code, signals, Double.POSITIVE_INFINITY));
    double directFigure = direct.map(Attempt::figure).orElse(Double.POSITIVE_INFINITY);
    if (directFigure > DELICATE
        && isSmallInDoubles(flat)
        && !faithful.equals(List.of(Form.DIRECT))) {
      forms = arrangements(StateSpaceLaw.of(law.apply(Precision.DOUBLE_DOUBLE.next())));
    }
    List<Attempt> attempts = new ArrayList<>();
    Attempt best = null;
    List<Form> order = new ArrayList<>(faithful);
    List.of(Form.values()).stream().filter(form -> !faithful.contains(form)).forEach(order::add);
    for (Form form : order) {
      double figure = best == null ? Double.POSITIVE_INFINITY : best.figure();
      // A form that is not faithful to an internal model is only a last resort.
      boolean needless = figure <= (faithful.contains(form) ? enough : TOLERABLE);
      if (needless || (best != null && !SmallGain.affords(best.loop()))) {
        break;
      }
      Optional<Attempt> attempt =
          form == Form.DIRECT
              ? direct
              : forms.rounded(form).map(code -> attempt(code, signals, figure / 2));
      attempt.ifPresent(attempts::add);
      if (attempt.isPresent() && (best == null || attempt.get().figure() < figure / 2)) {
        best = attempt.get();
      }
    }
    if (best == null) {
      return Optional.empty();
    }
    boolean poor =
        directFigure > Math.max(DELICATE, enough) && !(directFigure < 100 * best.figure());
    return Optional.of(choice(best, attempts, radius, poor ? forms.balanced() : Optional.empty()));
  }

  /**
   * Judges code whose form is given.
   *
   * @param unproved whether to make a trial run, whatever could be proved
   */
  public Choice judge(
      Realisation code, List<Matrix> signals, boolean unproved, DoubleSupplier radius) {
    Attempt found = attempt(code, signals, unproved ? 0 : Double.POSITIVE_INFINITY);
    Attempt attempt =
        unproved ? new Attempt(code, found.loop(), found.motions(), Optional.empty()) : found;
    return choice(attempt, List.of(attempt), radius, Optional.empty());
  }

  /** The law in balanced coordinates, for a table that is not proved in its own. */
  public Optional<StateSpaceLaw> balanced(StateSpaceLaw flat, Function<Precision, ControlLaw> law) {
    return arrangements(
            isSmallInDoubles(flat)
                ? StateSpaceLaw.of(law.apply(Precision.DOUBLE_DOUBLE.next()))
                : flat)
        .balanced();
  }

  /** Whether the direct form of a law is proved to bear its rounding with ease. */
  public boolean isSound(StateSpaceLaw flat) {
    return arrangements(flat)
        .rounded(Form.DIRECT)
        .filter(code -> attempt(code, flat.source().followed(), TOLERABLE).figure() < TOLERABLE)
        .isPresent();
  }

  private boolean isSmallInDoubles(StateSpaceLaw flat) {
    return format == FloatFormat.DOUBLE
        && Math.max(flat.order(), plant.order()) <= MOST_DECIMAL_STATES;
  }

  /** With no proof, the form whose trial run leaves least. */
  private static Choice choice(
      Attempt best, List<Attempt> attempts, DoubleSupplier radius, Optional<StateSpaceLaw> table) {
    if (best.bound().filter(bound -> bound.trackingError().orElse(0) <= TOLERABLE).isPresent()) {
      return new Choice(best.code(), best.bound(), Optional.empty(), table);
    }
    double slowest = radius.getAsDouble();
    List<Choice> tried = new ArrayList<>();
    for (Attempt attempt : best.bound().isPresent() ? List.of(best) : attempts) {
      boolean lasts = attempt.motions().isEmpty() == attempt.loop().tracked().isEmpty();
      double leftover =
          lasts
              ? Trial.leftover(attempt.loop(), attempt.motions(), slowest)
              : Double.POSITIVE_INFINITY;
      tried.add(new Choice(attempt.code(), attempt.bound(), Optional.of(leftover), table));
      if (leftover <= TOLERABLE * TOLERABLE) {
        break;
      }
    }
    return tried.stream()
        .min(Comparator.comparing(choice -> choice.leftover().orElseThrow()))
        .orElseThrow();
  }

  private Attempt attempt(Realisation code, List<Matrix> signals, double useless) {
    LinearLoop loop = new LinearLoop(plant, measured, tracked, code);
    List<SteadyResponse> motions = new ArrayList<>();
    for (Matrix generator : tracked.isPresent() ? signals : List.<Matrix>of()) {
      Optional<SteadyResponse> motion = SteadyResponse.of(loop, generator);
      if (motion.isEmpty()) {
        return new Attempt(code, loop, List.of(), Optional.empty());
      }
      motions.add(motion.get());
    }
    Optional<RoundoffBound> bound =
        SmallGain.affords(loop)
            ? SmallGain.prove(loop, motions, enough, useless)
            : Optional.empty();
    return new Attempt(code, loop, motions, bound);
  }

  /** The forms of a law for this plant. */
  public Arrangements arrangements(StateSpaceLaw flat) {
    return new Arrangements(
        flat,
        format,
        () ->
            Stream.of(Balancing.balancing(plant), Balancing.mild(plant))
                .map(units -> inputSizes(units, flat.g().columns()))
                .toList());
  }

  /** The size of each input of the law, in units that balance the plant. */
  private double[] inputSizes(Balancing units, int count) {
    Matrix ones = Matrix.generate(plant.order() + plant.inputs(), 1, (i, j) -> 1);
    Matrix natural = units.states().followedBy(units.inputs()).rows(ones);
    Matrix readings = sizes(measured, natural);
    Matrix references = tracked.map(y -> sizes(y, natural)).orElse(Matrix.zeros(0, 1));
    int disturbances = count - readings.rows() - references.rows() - 1 - plant.inputs();
    return readings
        .above(Matrix.generate(disturbances, 1, (i, j) -> 1))
        .above(references)
        .above(Matrix.row(1))
        .above(natural.rowRange(plant.order(), natural.rows()))
        .toRowMajor();
  }

  private static Matrix sizes(Output output, Matrix natural) {
    return output.c().beside(output.d()).abs().times(natural);
  }
}
