package org.deadbeat.core.internal.multiprecision;

import java.util.Optional;

/** Gaussian elimination with row pivoting, in any precision. Unlike QR it keeps exact zeros. */
public final class MpLu {
  private MpLu() {}

  /** The X of A X = B; empty if a pivot is zero or X overflows. This is no test of rank. */
  public static Optional<MpMatrix> solve(MpMatrix a, MpMatrix b) {
    int n = a.rows();
    MpMatrix work = a.beside(b);
    for (int k = 0; k < n; k++) {
      double[] column = work.transposedBlock(k, n, k, k + 1).leading()[0];
      int best = 0;
      for (int i = 1; i < column.length; i++) {
        best = Math.abs(column[i]) > Math.abs(column[best]) ? i : best;
      }
      if (column[best] == 0 || !Double.isFinite(column[best])) {
        return Optional.empty();
      }
      MpMatrix pivotRow = work.rowView(k + best, k + best + 1).copy();
      work.put(k + best, 0, work.rowView(k, k + 1));
      work.put(k, 0, pivotRow);
      MpMatrix scale = work.block(k, k + 1, k, k + 1).reciprocal().negated();
      work.rowView(k + 1, n).addProduct(work.block(k + 1, n, k, k + 1).times(scale), pivotRow, k);
    }
    MpMatrix solution = work.columnRange(0, n).solveUpper(work.columnRange(n, work.columns()));
    return Optional.of(solution).filter(x -> x.toMatrix().isFinite());
  }
}
