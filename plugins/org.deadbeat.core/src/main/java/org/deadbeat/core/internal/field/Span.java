package org.deadbeat.core.internal.field;

/**
 * A subspace that grows block by block.
 *
 * @param basis its columns, in the order in which they were added; orthonormal over the reals
 * @param coordinates a left inverse of the basis
 */
public record Span<T>(FieldMatrix<T> basis, FieldMatrix<T> coordinates) {
  /** The zero subspace among vectors of this length. */
  public static <T> Span<T> empty(Field<T> field, int length) {
    return new Span<>(FieldMatrix.zeros(field, length, 0), FieldMatrix.zeros(field, 0, length));
  }

  public int dimension() {
    return basis.columns();
  }

  /** What is left of these columns after their part in the subspace is taken away. */
  public FieldMatrix<T> outside(FieldMatrix<T> vectors) {
    return vectors.minus(basis.times(coordinates.times(vectors)));
  }

  /** The larger subspace, given the decomposition of columns that lie {@link #outside} this. */
  public Span<T> with(Decomposition<T> added) {
    FieldMatrix<T> rows = added.coordinates();
    return new Span<>(
        basis.beside(added.image()),
        coordinates.above(rows.minus(rows.times(basis).times(coordinates))));
  }
}
