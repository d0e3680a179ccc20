package org.deadbeat.core.internal.field;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.internal.linalg.Cancellation;

/** Ranks by elimination, for exact fields only. */
final class Elimination {
  private Elimination() {}

  /** Gauss-Jordan elimination on the columns of [M; I]. */
  static <T> Decomposition<T> decompose(FieldMatrix<T> matrix) {
    Field<T> field = matrix.field();
    int height = matrix.rows();
    int width = matrix.columns();
    List<List<T>> columns = matrix.above(FieldMatrix.identity(field, width)).transpose().toRows();
    List<Integer> pivotRows = new ArrayList<>();
    for (int row = 0; row < height && pivotRows.size() < width; row++) {
      int at = row;
      List<T> candidates = columns.stream().skip(pivotRows.size()).map(c -> c.get(at)).toList();
      // The largest pivot gives the smallest solutions, which round best in the end.
      int found = pivotRows.size() + field.largest(candidates);
      if (!field.isZero(columns.get(found).get(row))) {
        List<T> pivot = columns.remove(found);
        T inverse = field.invert(pivot.get(row));
        pivot.replaceAll(entry -> field.multiply(entry, inverse));
        for (List<T> column : columns) {
          addMultiple(field, column, field.negate(column.get(row)), pivot);
        }
        columns.add(pivotRows.size(), pivot);
        pivotRows.add(row);
      }
    }
    int rank = pivotRows.size();
    FieldMatrix<T> reduced =
        FieldMatrix.generate(field, height + width, width, (i, j) -> columns.get(j).get(i));
    return new Decomposition<>(
        reduced.block(0, height, 0, rank),
        FieldMatrix.pattern(field, rank, height, (i, j) -> j.equals(pivotRows.get(i))),
        reduced.block(height, height + width, 0, rank),
        reduced.block(height, height + width, rank, width));
  }

  /** Each block spans what A makes of the block before, less what is spanned already. */
  static <T> ReachabilityForm<T> staircase(FieldMatrix<T> a, FieldMatrix<T> b) {
    Field<T> field = a.field();
    Span<T> span = Span.empty(field, a.rows());
    List<Integer> sizes = new ArrayList<>();
    Decomposition<T> block = decompose(b);
    while (block.rank() > 0) {
      sizes.add(block.rank());
      span = span.with(block);
      block = decompose(span.outside(a.times(block.image())));
    }
    if (span.dimension() < a.rows()) {
      span = span.with(decompose(span.outside(FieldMatrix.identity(field, a.rows()))));
    }
    return new ReachabilityForm<>(
        span.coordinates().times(a.times(span.basis())),
        span.coordinates().times(b),
        List.copyOf(sizes),
        span,
        FieldMatrix.identity(field, b.columns()));
  }

  private static <T> void addMultiple(Field<T> field, List<T> target, T factor, List<T> source) {
    if (field.isZero(factor)) {
      return;
    }
    Cancellation.check();
    for (int i = 0; i < target.size(); i++) {
      if (!field.isZero(source.get(i))) {
        target.set(i, field.add(target.get(i), field.multiply(factor, source.get(i))));
      }
    }
  }
}
