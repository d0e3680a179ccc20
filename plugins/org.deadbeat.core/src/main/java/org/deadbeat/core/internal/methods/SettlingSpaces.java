package org.deadbeat.core.internal.methods;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.internal.field.Decomposition;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.system.Staircase;

/**
 * The subspaces C_k of the states that can reach zero in k steps, in an exact field. A gain is
 * minimum-time when its loop maps each of them into the one before.
 */
final class SettlingSpaces<T> {
  private final FieldMatrix<T> a;
  private final FieldMatrix<T> b;

  /** For each k from zero, independent rows whose kernel is C_k. */
  private final List<FieldMatrix<T>> normals = new ArrayList<>();

  /** For each step, the rank of what the inputs can do for the states that are still left. */
  private final List<Integer> ranks = new ArrayList<>();

  SettlingSpaces(FieldMatrix<T> a, FieldMatrix<T> b) {
    this.a = a;
    this.b = b;
    FieldMatrix<T> rows = FieldMatrix.identity(a.field(), a.rows());
    do {
      normals.add(rows);
      // x is in C_(k+1) when A x is in the sum of C_k and the image of B.
      FieldMatrix<T> blind = rows.times(b).transpose().decompose(0).kernel().transpose();
      ranks.add(rows.rows() - blind.rows());
      rows = blind.times(rows).times(a).transpose().decompose(0).image().transpose();
    } while (rows.rows() < stuck());
  }

  /** The number of modes that neither an input nor time brings to zero. */
  int stuck() {
    return normals.get(steps()).rows();
  }

  int steps() {
    return normals.size() - 1;
  }

  /** The reachability indices. */
  List<Integer> indices() {
    return Staircase.indicesOf(ranks);
  }

  /** The dimension of the set of minimum-time gains. */
  long freedom() {
    long count = 0;
    for (int k = 0; k < steps(); k++) {
      long width = (long) normals.get(k).rows() - normals.get(k + 1).rows();
      count += width * (b.columns() - ranks.get(k));
    }
    return count;
  }

  boolean isMinimumTime(FieldMatrix<T> gain) {
    FieldMatrix<T> loop = a.minus(b.times(gain));
    for (int k = 1; k <= steps(); k++) {
      if (!normals.get(k - 1).times(loop).times(basis(k)).isZero()) {
        return false;
      }
    }
    return true;
  }

  /**
   * In the rationals, the minimum-time gain with the least Frobenius norm of K, or if robust of A -
   * BK and then of K. Both norms split over blocks U_k, each the part of C_k that is orthogonal to
   * C_(k-1), and so does the condition: the normals of C_(k-1) annihilate (A - BK) U_k.
   */
  FieldMatrix<T> optimum(boolean robust) {
    FieldMatrix<T> gain = FieldMatrix.zeros(a.field(), b.rows(), b.columns()).transpose();
    FieldMatrix<T> idle = b.decompose(0).kernel();
    for (int k = 1; k <= steps(); k++) {
      FieldMatrix<T> before = normals.get(k - 1);
      FieldMatrix<T> block =
          before.transpose().times(normals.get(k).times(before.transpose()).decompose(0).kernel());
      FieldMatrix<T> moved = a.times(block);
      Decomposition<T> drive = before.times(b).decompose(0);
      FieldMatrix<T> part = drive.inverse().times(before.times(moved));
      FieldMatrix<T> free = drive.kernel();
      if (robust) {
        part = part.plus(free.times(nearest(b.times(free), moved.minus(b.times(part)))));
        free = idle;
      }
      part = part.minus(free.times(nearest(free, part)));
      gain = gain.plus(part.over(block.transpose().times(block)).times(block.transpose()));
    }
    return gain;
  }

  private FieldMatrix<T> basis(int k) {
    return normals.get(k).decompose(0).kernel();
  }

  /** An X with the least norm of {@code columns X - target}. */
  private static <T> FieldMatrix<T> nearest(FieldMatrix<T> columns, FieldMatrix<T> target) {
    FieldMatrix<T> rows = columns.transpose();
    return rows.times(columns).decompose(0).inverse().times(rows.times(target));
  }
}
