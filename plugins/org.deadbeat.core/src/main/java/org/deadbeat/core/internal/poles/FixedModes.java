package org.deadbeat.core.internal.poles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.poles.FixedCoupling.Joint;
import org.deadbeat.core.internal.poles.JordanStructure.Pole;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.text.Figures;

/**
 * The modes that no input moves. A list with a pole for every state must hold them; this takes them
 * out of it, and leaves what is to be placed.
 */
public final class FixedModes {
  /** A listed pole stands for a fixed mode if it is right to about six digits. */
  private static final double AGREEMENT = 1e-6;

  /** The copies of a k-fold mode may be scattered by the k-th root of this. */
  private static final double SCATTER = 1e-12;

  private final Plant plant;
  private final Staircase staircase;
  private final List<Complex> modes;

  public FixedModes(Plant plant, Staircase staircase) {
    this.plant = plant;
    this.staircase = staircase.modal();
    modes = of(staircase);
  }

  /** The fixed modes of any pair, the largest first. */
  public static List<Complex> of(Staircase staircase) {
    List<Complex> modes = new ArrayList<>(Modes.stuck(staircase));
    int dying = staircase.controllableOrder() - staircase.reachableOrder();
    modes.addAll(Collections.nCopies(dying, Complex.ZERO));
    return modes;
  }

  /** The poles to place, of a list for every state of a pair; empty if it lacks a fixed mode. */
  public static Optional<List<Complex>> without(Staircase staircase, JordanStructure listed) {
    List<List<Complex>> matched = nearest(of(staircase), listed.poles());
    return mismatch(listed.poles(), matched).isPresent()
        ? Optional.empty()
        : Optional.of(remaining(listed, matched));
  }

  /** Whether so many poles are one for every state, or one for each that can be moved. */
  public boolean takes(int count) {
    return count == plant.order() || count == staircase.reachableOrder();
  }

  /**
   * Refuses a list that is neither for every state nor for those that can be moved.
   *
   * @param listed such as "3 poles are listed"
   */
  public void requireCount(int count, String listed) {
    if (!takes(count)) {
      int delays = plant.order() - plant.ownOrder();
      throw Structures.refusal(
          listed
              + ", but the plant has "
              + Figures.count(plant.order(), "state")
              + (delays > 0 ? ", " + delays + " of them for its delay" : "")
              + (modes.isEmpty() ? "" : ", and " + staircase.reachableOrder() + " can be moved"),
          "Give one pole for each state"
              + (modes.isEmpty() ? "." : ", or for each that can be moved.")
              + (delays > 0 ? " Poles at z = 0 suit the delay states." : ""));
    }
  }

  /** The poles to place, of a list that passed {@link #requireCount}. */
  public List<Complex> movable(JordanStructure listed) {
    return remaining(listed, match(listed));
  }

  private static List<Complex> remaining(JordanStructure listed, List<List<Complex>> matched) {
    List<Pole> left = new ArrayList<>();
    for (int i = 0; i < matched.size(); i++) {
      Pole pole = listed.poles().get(i);
      left.add(
          new Pole(
              pole.value(), List.of(pole.multiplicity() - matched.get(i).size() / pole.width())));
    }
    return new JordanStructure(left).values();
  }

  /**
   * How a structure divides between the states that can be moved and the others.
   *
   * @param placed the chains to place
   * @param joints where they must join fixed ones
   */
  public record Division(JordanStructure placed, List<Joint> joints) {}

  /**
   * Divides a structure that passed {@link #requireCount}. The fixed chains are kept apart if that
   * leaves chains which Rosenbrock's inequalities allow. Otherwise the placed chains are the
   * longest possible, so that the inequalities hold for them if they do for any (Zaballa, 1987).
   */
  public Division divide(JordanStructure listed) {
    List<List<Complex>> matched = match(listed);
    List<Pole> fixed =
        IntStream.range(0, matched.size())
            .mapToObj(i -> fixedAt(listed.poles().get(i), matched.get(i)))
            .toList();
    Division apart = divide(listed, fixed, true);
    return Rosenbrock.firstFailure(apart.placed().degrees(), staircase.indices()).isEmpty()
        ? apart
        : divide(listed, fixed, false);
  }

  private Division divide(JordanStructure listed, List<Pole> fixed, boolean preferApart) {
    List<Pole> placed = new ArrayList<>();
    List<Joint> joints = new ArrayList<>();
    for (int i = 0; i < fixed.size(); i++) {
      Pole pole = listed.poles().get(i);
      Pole stuck = fixed.get(i);
      Joint joint =
          Joint.of(new Pole(stuck.value(), pole.chains()), stuck)
              .orElseThrow(() -> tooShort(pole, stuck));
      List<Integer> rest = new ArrayList<>(pole.chains());
      stuck.chains().forEach(rest::remove);
      boolean separable = rest.size() + stuck.chains().size() == pole.chains().size();
      if (separable && (preferApart || rest.equals(joint.placed().chains()))) {
        placed.add(new Pole(pole.value(), rest));
      } else {
        placed.add(joint.placed());
        joints.add(joint);
      }
    }
    return new Division(new JordanStructure(placed), joints);
  }

  /** The fixed chains at a listed pole, and where exactly they lie. */
  private Pole fixedAt(Pole pole, List<Complex> copies) {
    Complex centre = copies.isEmpty() ? pole.value() : mean(copies);
    boolean same = centre.subtract(pole.value()).abs() <= Ranks.CANCELLED;
    Complex value = Complex.ofCartesian(centre.real(), pole.width() == 1 ? 0 : centre.imag());
    return new Pole(same ? pole.value() : value, chainsOf(pole, copies));
  }

  private DesignException tooShort(Pole listed, Pole fixed) {
    int length =
        IntStream.range(0, fixed.chains().size())
            .filter(i -> fixed.chain(i) > listed.chain(i))
            .map(fixed::chain)
            .findFirst()
            .orElseThrow();
    int count = fixed.longerThan(length - 1);
    return Structures.refusal(
        "no input moves "
            + (count == 1 ? "a Jordan chain" : count + " Jordan chains")
            + " of length "
            + length
            + (fixed.chain(0) > length ? " or more" : "")
            + " at z = "
            + Figures.ofPair(listed.value())
            + ", and the polynomials have "
            + (count == 1 ? "no such chain" : "fewer such chains"),
        "Feedback can lengthen a fixed chain, but not shorten it. List the polynomials of the "
            + Figures.count(staircase.reachableOrder(), "state")
            + " that can be moved; the fixed chains are then kept apart from theirs.");
  }

  /** The fixed modes, the largest first. */
  public List<Complex> values() {
    return List.copyOf(modes);
  }

  /** For each listed pole, the fixed modes that it stands for, as if all lay above the axis. */
  private List<List<Complex>> match(JordanStructure listed) {
    List<Pole> poles = listed.poles();
    boolean movableOnly = listed.order() == staircase.reachableOrder();
    List<List<Complex>> matched = nearest(movableOnly ? List.of() : modes, poles);
    OptionalInt wrong = mismatch(poles, matched);
    if (wrong.isPresent()) {
      throw missing(poles.get(wrong.getAsInt()), matched.get(wrong.getAsInt()));
    }
    return matched;
  }

  private static List<List<Complex>> nearest(List<Complex> modes, List<Pole> poles) {
    List<List<Complex>> matched = new ArrayList<>();
    poles.forEach(pole -> matched.add(new ArrayList<>()));
    for (Complex mode : modes) {
      Complex upper = mode.imag() < 0 ? mode.conj() : mode;
      OptionalInt place = Structures.nearest(poles, upper, Double.POSITIVE_INFINITY);
      matched.get(place.orElseThrow()).add(poles.get(place.getAsInt()).width() == 1 ? mode : upper);
    }
    return matched;
  }

  /** The place of a pole that does not stand for the modes nearest to it. */
  private static OptionalInt mismatch(List<Pole> poles, List<List<Complex>> matched) {
    return IntStream.range(0, poles.size())
        .filter(i -> !matched.get(i).isEmpty() && !standsFor(poles.get(i), matched.get(i)))
        .findFirst();
  }

  private static boolean standsFor(Pole pole, List<Complex> copies) {
    Complex mean = mean(copies);
    double scatter =
        Math.max(AGREEMENT, StrictMath.pow(SCATTER, (double) pole.width() / copies.size()));
    return copies.size() <= pole.degree()
        && copies.size() % pole.width() == 0
        && mean.subtract(pole.value()).abs() <= AGREEMENT
        && copies.stream().allMatch(copy -> copy.subtract(mean).abs() <= scatter);
  }

  private DesignException missing(Pole nearest, List<Complex> copies) {
    Complex mode = copies.get(0);
    for (Complex copy : copies) {
      Complex target = nearest.value();
      mode = copy.subtract(target).abs() > mode.subtract(target).abs() ? copy : mode;
    }
    return Structures.refusal(
        "no input moves " + describe(mode) + ", and the list has no place for it",
        "Include "
            + Structures.spell(mode)
            + (mode.imag() == 0 ? "" : " and its conjugate")
            + " in the list, or list only the "
            + Figures.count(staircase.reachableOrder(), "pole")
            + " that can be moved.");
  }

  private String describe(Complex mode) {
    Matrix basis = staircase.basis().columnRange(staircase.reachableOrder(), staircase.order());
    return Modes.describe(
        mode, basis.times(Modes.directions(block().transpose(), mode)), plant.states());
  }

  /** The lengths of the fixed Jordan chains at a pole, by dividing out one kernel after another. */
  private List<Integer> chainsOf(Pole pole, List<Complex> copies) {
    if (copies.size() <= pole.width()) {
      return Collections.nCopies(copies.size() / pole.width(), 1);
    }
    Complex centre = mean(copies);
    Matrix identity = Matrix.identity(modes.size());
    Matrix rest = block().minus(identity.times(centre.real()));
    double size = block().norm() + centre.abs();
    if (pole.width() == 2) {
      rest = rest.times(rest).plus(identity.times(centre.imag() * centre.imag()));
      size *= size;
    }
    List<Integer> levels = new ArrayList<>();
    int left = copies.size() / pole.width();
    while (left > 0) {
      Subspaces parts = Subspaces.of(rest, Ranks.SHIFTED * size);
      int count = Math.min(left, Math.max(1, (rest.rows() - parts.rank()) / pole.width()));
      Matrix others = parts.withRank(rest.rows() - count * pole.width()).rowSpace();
      rest = others.transpose().times(rest).times(others);
      levels.add(count);
      left -= count;
    }
    levels.sort(Collections.reverseOrder());
    return Staircase.indicesOf(levels);
  }

  private Matrix block() {
    int first = staircase.reachableOrder();
    return staircase.form().a().block(first, staircase.order(), first, staircase.order());
  }

  private static Complex mean(List<Complex> values) {
    return values.stream().reduce(Complex.ZERO, Complex::add).divide(values.size());
  }
}
