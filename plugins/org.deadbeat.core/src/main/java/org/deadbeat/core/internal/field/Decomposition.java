package org.deadbeat.core.internal.field;

/**
 * What the rank of a matrix M reveals. Over the reals the image and the kernel are orthonormal; in
 * an exact field the image is in reduced echelon form, and the coordinates pick its pivot rows.
 *
 * @param image a basis of the column space
 * @param coordinates a left inverse of that basis
 * @param preimage what M maps to that basis
 * @param kernel a basis of what M maps to zero
 */
public record Decomposition<T>(
    FieldMatrix<T> image,
    FieldMatrix<T> coordinates,
    FieldMatrix<T> preimage,
    FieldMatrix<T> kernel) {

  public int rank() {
    return image.columns();
  }

  /** An X with M X M = M: the inverse, or a right or left inverse, where there is one. */
  public FieldMatrix<T> inverse() {
    return preimage.times(coordinates);
  }
}
