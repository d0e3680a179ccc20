package org.deadbeat.core.internal.multiprecision;

import org.deadbeat.core.Matrix;

/**
 * {@code M = Q [R; 0]}, for a matrix with no more columns than rows. It decides no rank, and
 * applying Q costs in proportion to the columns of M.
 */
public final class Qr {
  private final Matrix tall;
  private final Precision precision;
  private final Reflections q;

  public Qr(Matrix tall) {
    this(tall, Precision.DOUBLE);
  }

  /** In more precision, the small entries of Q keep their digits when rounded to doubles. */
  public Qr(Matrix tall, Precision precision) {
    this.tall = tall;
    this.precision = precision;
    q = Reflections.of(precision.of(tall), Reflections.End.TOP);
  }

  /** R, square and upper triangular. */
  public Matrix triangle() {
    return q.reduced().rowView(0, tall.columns()).toMatrix();
  }

  /** The first columns of Q, which span those of M. */
  public Matrix span() {
    return columns(0, tall.columns());
  }

  /** The other columns of Q. */
  public Matrix complement() {
    return columns(tall.columns(), tall.rows());
  }

  /** Q X. */
  public Matrix apply(Matrix x) {
    MpMatrix product = precision.of(x);
    q.apply(product);
    return product.toMatrix();
  }

  /** Q'X. */
  public Matrix applyTransposed(Matrix x) {
    MpMatrix product = precision.of(x);
    q.applyTransposed(product, 0);
    return product.toMatrix();
  }

  /** X Q. */
  public Matrix applyOnRight(Matrix x) {
    return applyTransposed(x.transpose()).transpose();
  }

  private Matrix columns(int first, int end) {
    return apply(Matrix.generate(tall.rows(), end - first, (i, j) -> i == first + j ? 1 : 0));
  }
}
