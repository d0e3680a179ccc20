package org.deadbeat.core.internal.poles;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.multiprecision.Qr;
import org.deadbeat.core.internal.poles.JordanLayout.Group;
import org.deadbeat.core.internal.poles.JordanLayout.Link;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Builds the gain together with an orthogonal Schur basis of the loop.
 *
 * <p>Each step takes orthonormal eigenvectors that feedback can give the plant that is left, fixes
 * the gain on them, and divides them out. A guide says which to take where there is a choice; it is
 * projected on what is admissible, so the poles are placed backward stably however ill-conditioned
 * the guide is. A whole level of a real pole's Jordan chains goes in one step.
 */
final class PoleDeflation {
  private static final int MOST_ROUNDS = 4;

  /** Vectors no worse conditioned than this need no further round of projection. */
  private static final double WELL_CONDITIONED = 4;

  /**
   * A gain.
   *
   * @param residual the norm of the change to A - BK that would make its poles exact
   */
  record Result(Matrix gain, double residual) {}

  private final int order;
  private final int inputs;

  /** The plant on the states not yet divided out. */
  private StateSpace rest;

  /** Those states, as orthonormal rows. */
  private Matrix states;

  /** The guide's remaining columns [X; U], on those states. */
  private Matrix guide;

  private Matrix gain;
  private double residual;

  private PoleDeflation(StateSpace pair, Matrix guide) {
    order = pair.order();
    inputs = pair.inputs();
    rest = pair;
    states = Matrix.identity(order);
    this.guide = guide;
    gain = Matrix.zeros(inputs, order);
  }

  /** Places the layout's poles on a reachable pair; the gain is not finite if that breaks down. */
  static Result place(StateSpace pair, JordanLayout layout, Matrix guide, Progress progress) {
    PoleDeflation deflation = new PoleDeflation(pair, guide);
    for (Group group : layout.groups()) {
      for (List<Link> level : group.levels()) {
        progress.report("placing poles", 1 - (double) deflation.rest.order() / pair.order());
        if (group.width() == 1) {
          deflation.step(group.pole(), Matrix.identity(level.size()).times(group.pole().real()));
        } else {
          level.forEach(link -> deflation.step(group.pole(), group.block()));
        }
      }
    }
    return new Result(deflation.gain, deflation.residual);
  }

  private void step(Complex pole, Matrix firstBlock) {
    int left = rest.order();
    int width = firstBlock.rows();
    boolean real = pole.imag() == 0;
    Matrix vectors = guide.columnRange(0, width);
    Matrix block = firstBlock;
    for (int round = 0; ; round++) {
      Qr basis = new Qr(vectors.rowRange(0, left));
      Matrix r = basis.triangle();
      Matrix inverse = Lu.inverse(r).orElse(r.times(Double.NaN));
      vectors = basis.span().above(vectors.rowRange(left, left + inputs).times(inverse));
      block = real ? block : PoleBlock.similar(pole, block, r, inverse);
      boolean settled = round > 0 && r.norm() * inverse.norm() <= WELL_CONDITIONED * width;
      if (settled || round == MOST_ROUNDS) {
        divideOut(basis, vectors, block);
        return;
      }
      Matrix kernel = new ShiftedPair(rest, real ? block.block(0, 1, 0, 1) : block).kernel();
      Matrix wanted = real ? vectors : ShiftedPair.stack(vectors);
      Matrix nearest = kernel.times(kernel.transpose().times(wanted));
      vectors = real ? nearest : ShiftedPair.unstack(nearest, 2);
    }
  }

  private void divideOut(Qr basis, Matrix vectors, Matrix block) {
    int left = rest.order();
    int width = block.rows();
    Matrix x = vectors.rowRange(0, left);
    Matrix u = vectors.rowRange(left, left + inputs);
    Matrix miss = rest.a().times(x).minus(rest.b().times(u)).minus(x.times(block));
    residual = StrictMath.hypot(residual, miss.norm());

    Matrix turnedStates = basis.applyTransposed(states);
    gain = gain.plus(u.times(turnedStates.rowRange(0, width)));
    states = turnedStates.block(width, left, 0, order);
    rest =
        new StateSpace(
            basis
                .applyOnRight(basis.applyTransposed(rest.a()).rowRange(width, left))
                .columnRange(width, left),
            basis.applyTransposed(rest.b()).rowRange(width, left));
    Matrix later = basis.applyTransposed(guide.block(0, left, width, left));
    Matrix laterInputs =
        guide.block(left, left + inputs, width, left).minus(u.times(later.rowRange(0, width)));
    guide = later.rowRange(width, left).above(laterInputs);
  }
}
