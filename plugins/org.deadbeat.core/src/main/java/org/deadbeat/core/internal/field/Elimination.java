package org.deadbeat.core.internal.field;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.internal.linalg.Cancellation;

/** Gauss-Jordan elimination on the columns of [M; I], for exact fields only. */
final class Elimination {
  private Elimination() {}

  static <T> Decomposition<T> decompose(FieldMatrix<T> matrix) {
    Field<T> field = matrix.field();
    int height = matrix.rows();
    int width = matrix.columns();
    List<List<T>> columns = matrix.above(FieldMatrix.identity(field, width)).transpose().toRows();
    List<Integer> pivotRows = new ArrayList<>();
    for (int row = 0; row < height && pivotRows.size() < width; row++) {
      int found = pivotRows.size();
      while (found < width && field.isZero(columns.get(found).get(row))) {
        found++;
      }
      if (found < width) {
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
