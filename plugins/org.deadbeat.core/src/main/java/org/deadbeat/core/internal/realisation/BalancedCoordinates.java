package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpLu;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;

/**
 * The balanced realisation of a law, by the square-root method: coordinates in which its two
 * Gramians are equal and diagonal, to within powers of two. F is then a contraction, so no state is
 * a small difference of large terms. The past commands stay as they are, and states that never
 * reach an output are left out.
 */
final class BalancedCoordinates {
  private static final int MOST_DOUBLINGS = 48;

  private BalancedCoordinates() {}

  /** Empty if F is not stable, or the precision is too short. */
  static Optional<StateSpaceLaw> of(StateSpaceLaw law) {
    int kept = law.source().remembered();
    int n = law.order();
    Scaling units = Scaling.balancing(law.f().block(kept, n, kept, n).toMatrix());
    MpMatrix f =
        law.f().block(kept, n, kept, n).scaled((i, j) -> units.exponent(j) - units.exponent(i));
    MpMatrix inputs = law.f().block(kept, n, 0, kept).beside(law.g().rowView(kept, n));
    MpMatrix outputs = law.c().columnRange(kept, n).scaled((i, j) -> units.exponent(j));
    Optional<MpMatrix> reached =
        gramianRoot(f.transpose(), inputs.transpose().scaled((i, j) -> -units.exponent(j)));
    Optional<MpMatrix> seen = gramianRoot(f, outputs);
    if (reached.isEmpty() || seen.isEmpty()) {
      return Optional.empty();
    }
    MpMatrix hankel = seen.get().times(reached.get().transpose());
    double noise = 1e3 * f.precision().unit() * norm(seen.get()) * norm(reached.get());
    // Two QR steps grade the matrix, so that doubles suffice for its singular vectors.
    Reflections first = Reflections.pivoted(hankel, End.TOP, (taken, length) -> length > noise);
    int rank = first.rank();
    if (rank == 0) {
      return Optional.empty();
    }
    MpMatrix left = first.transposedTimes(seen.get()).rowView(0, rank);
    Reflections second = Reflections.of(reached.get().times(left.transpose()), End.TOP);
    MpMatrix right = second.transposedTimes(reached.get()).rowView(0, rank).transpose();
    Subspaces singular = Subspaces.of(left.times(right).toMatrix()).withRank(rank);
    left = f.precision().of(singular.range().transpose()).times(left);
    right = right.times(f.precision().of(singular.rowSpace()));
    Matrix values = left.times(right).toMatrix();
    right.scale((i, j) -> -Math.getExponent(values.get(j, j)) / 2);
    MpMatrix basis = right.scaled((i, j) -> units.exponent(i));
    return MpLu.solve(left.times(right), left)
        .map(inverse -> changed(law, basis, inverse.scaled((i, j) -> -units.exponent(j))));
  }

  private static StateSpaceLaw changed(StateSpaceLaw law, MpMatrix basis, MpMatrix inverse) {
    int kept = law.source().remembered();
    MpMatrix right = afterIdentity(kept, basis);
    MpMatrix left = afterIdentity(kept, inverse);
    List<String> names = new ArrayList<>(law.states().subList(0, kept));
    for (int i = 1; i <= basis.columns(); i++) {
      names.add("balanced state " + i);
    }
    return new StateSpaceLaw(
        law.source(),
        names,
        left.times(law.f().times(right)),
        left.times(law.g()),
        law.c().times(right),
        law.d());
  }

  private static MpMatrix afterIdentity(int size, MpMatrix block) {
    Precision precision = block.precision();
    MpMatrix both = precision.zeros(size + block.rows(), size + block.columns());
    both.put(0, 0, precision.of(Matrix.identity(size)));
    both.put(size, size, block);
    return both;
  }

  /** An R whose R'R is the sum of (H F^k)'(H F^k), with each row of H brought to size one. */
  private static Optional<MpMatrix> gramianRoot(MpMatrix f, MpMatrix h) {
    Scaling rows = Scaling.ofRows(h.toMatrix());
    MpMatrix root = h.scaled((i, j) -> rows.exponent(i));
    MpMatrix power = f;
    for (int k = 0; k < MOST_DOUBLINGS && norm(power) < 1e100; k++) {
      root = root.above(root.times(power));
      if (root.rows() > f.rows()) {
        root = Reflections.of(root, End.TOP).transposedTimes(root).rowView(0, f.rows());
      }
      if (norm(power) < 1e-4 && 1L << k >= f.rows()) {
        return Optional.of(root);
      }
      power = power.times(power);
    }
    return Optional.empty();
  }

  private static double norm(MpMatrix matrix) {
    return matrix.toMatrix().norm();
  }
}
