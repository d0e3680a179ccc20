package org.deadbeat.core.internal.linalg;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;

/**
 * The real Schur form {@code A = U T U'}, backward stable, in about 25 n^3 operations. It does not
 * balance: that is for the caller, who knows which norm matters.
 *
 * @param u orthogonal
 * @param t upper triangular but for a 2x2 block for each complex pair; such a block has equal
 *     diagonal entries, and all else below the diagonal is exactly zero
 */
public record Schur(Matrix u, Matrix t) {
  /**
   * A Schur form whose chosen eigenvalues come first.
   *
   * @param size how many were chosen
   */
  public record Split(Schur schur, int size) {
    /** An orthonormal basis of the invariant subspace of the chosen eigenvalues. */
    public Matrix basis() {
      return schur.u.columnRange(0, size);
    }

    /** An orthonormal basis of what is orthogonal to {@link #basis}. */
    public Matrix complement() {
      return schur.u.columnRange(size, schur.order());
    }

    public List<Complex> chosen() {
      return schur.eigenvalues().subList(0, size);
    }

    public List<Complex> others() {
      return schur.eigenvalues().subList(size, schur.order());
    }
  }

  /**
   * Reduces a square matrix.
   *
   * @throws ArithmeticException if it is not finite, or the QR iteration does not converge
   */
  public static Schur of(Matrix square) {
    return FrancisQr.reduce(square, true).toSchur();
  }

  public int order() {
    return t.rows();
  }

  /** In the order of the diagonal; of a pair, the one above the real axis comes first. */
  public List<Complex> eigenvalues() {
    return new QuasiTriangle(t.toArray(), new double[order()][0]).eigenvalues();
  }

  /** The Schur form of A', at no cost. */
  public Schur transpose() {
    int last = order() - 1;
    return new Schur(
        Matrix.generate(order(), order(), (i, j) -> u.get(i, last - j)),
        Matrix.generate(order(), order(), (i, j) -> t.get(last - j, last - i)));
  }

  /**
   * Moves the chosen eigenvalues to the front, keeping the order within both groups. A pair goes
   * together, and is asked about once, by its member above the real axis.
   *
   * @return empty if a chosen eigenvalue is too near another for a backward stable exchange
   */
  public Optional<Split> split(Predicate<Complex> chosen) {
    List<Complex> eigenvalues = eigenvalues();
    QuasiTriangle form = new QuasiTriangle(t.toArray(), u.transpose().toArray());
    int placed = 0;
    int at = 0;
    while (at < order()) {
      int size = form.blockSize(at);
      if (chosen.test(eigenvalues.get(at))) {
        Cancellation.check();
        if (!form.moveUp(at, size, placed)) {
          return Optional.empty();
        }
        placed += size;
      }
      at += size;
    }
    return Optional.of(new Split(form.toSchur(), placed));
  }
}
