package org.deadbeat.core.internal.linalg;

import java.util.Arrays;
import org.deadbeat.core.Matrix;
import org.ejml.data.DMatrixRMaj;

/** Copies matrices to and from EJML. */
public final class Ejml {
  private Ejml() {}

  public static DMatrixRMaj from(Matrix matrix) {
    return DMatrixRMaj.wrap(matrix.rows(), matrix.columns(), matrix.toRowMajor());
  }

  public static Matrix toMatrix(DMatrixRMaj matrix) {
    double[] entries = Arrays.copyOf(matrix.data, matrix.getNumElements());
    return Matrix.ofRowMajor(matrix.numRows, matrix.numCols, entries);
  }
}
