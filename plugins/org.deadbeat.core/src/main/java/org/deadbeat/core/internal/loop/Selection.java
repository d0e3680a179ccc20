package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.realisation.Signal;

/** Picks rows and columns of matrices. */
final class Selection {
  private Selection() {}

  /** The matrix that takes these entries, in this order, from a vector of this size. */
  static Matrix of(List<Integer> places, int size) {
    return Matrix.generate(places.size(), size, (i, j) -> places.get(i) == j ? 1 : 0);
  }

  static Matrix rows(Matrix matrix, List<Integer> places) {
    if (matrix.isExact()) {
      return Matrix.exact(
          places.size(), matrix.columns(), (i, j) -> matrix.fraction(places.get(i), j));
    }
    return Matrix.generate(places.size(), matrix.columns(), (i, j) -> matrix.get(places.get(i), j));
  }

  static MpMatrix columns(MpMatrix matrix, List<Integer> places) {
    MpMatrix picked = matrix.precision().zeros(matrix.rows(), places.size());
    for (int j = 0; j < places.size(); j++) {
      picked.put(0, j, matrix.columnRange(places.get(j), places.get(j) + 1));
    }
    return picked;
  }

  /** The signal whose entries at these two sets of places are these two signals. */
  static Signal merge(
      Signal first, List<Integer> firstPlaces, Signal second, List<Integer> secondPlaces) {
    List<Integer> places = new ArrayList<>(firstPlaces);
    places.addAll(secondPlaces);
    return first.above(second).through(of(places, places.size()).transpose());
  }

  /** The first or the second place of each pair. */
  static List<Integer> everyOther(int first, int end) {
    return IntStream.iterate(first, i -> i < end, i -> i + 2).boxed().toList();
  }

  static List<Integer> range(int first, int end) {
    return IntStream.range(first, end).boxed().toList();
  }

  /** The places below the size that are not among these. */
  static List<Integer> others(List<Integer> places, int size) {
    List<Integer> others = new ArrayList<>(range(0, size));
    others.removeAll(places);
    return others;
  }

  /**
   * A basis among the rows, from each group in turn the rows that add most to it.
   *
   * @param threshold a row adds nothing if it is this near to the span of those taken
   */
  static List<Integer> independentRows(Matrix rows, List<List<Integer>> groups, double threshold) {
    List<Integer> taken = new ArrayList<>();
    MpMatrix columns = Precision.DOUBLE.of(rows.transpose());
    for (List<Integer> group : groups) {
      Matrix candidates = rows(columns.toMatrix().transpose(), group).transpose();
      Reflections q =
          Reflections.pivoted(
              Precision.DOUBLE.of(candidates), End.TOP, (count, length) -> length > threshold);
      q.pivots().stream().map(group::get).sorted().forEach(taken::add);
      columns = q.transposedTimes(columns).rowView(q.rank(), columns.rows());
    }
    return taken;
  }
}
