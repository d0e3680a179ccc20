package org.deadbeat.dsl.values;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Scalar.Floating;

/** The value of an expression: an immutable matrix, of which a number is the 1x1 case. */
public sealed interface Value {
  int rows();

  int columns();

  Scalar at(int row, int column);

  default int size() {
    return rows() * columns();
  }

  /** The memory that it takes, counted in doubles, if its entries share much. */
  default long room() {
    return this instanceof Doubles ? size() : 4L * size();
  }

  default boolean isScalar() {
    return rows() == 1 && columns() == 1;
  }

  default boolean isVector() {
    return rows() == 1 || columns() == 1;
  }

  default String shape() {
    return rows() + "x" + columns();
  }

  /** The entry at an index that counts row by row. */
  default Scalar at(int index) {
    return at(index / columns(), index % columns());
  }

  static Value of(Scalar scalar) {
    return scalar instanceof Floating number
        ? new Doubles(Matrix.row(number.value()))
        : new Grid(1, 1, List.of(scalar));
  }

  /** The value with these entries, held as doubles if they all are. */
  static Value generate(int rows, int columns, BiFunction<Integer, Integer, Scalar> entry) {
    Budget.checkSize(rows, columns, false);
    List<Scalar> entries = new ArrayList<>(rows * columns);
    for (int index = 0; index < rows * columns; index++) {
      entries.add(entry.apply(index / columns, index % columns));
    }
    if (entries.stream().allMatch(Floating.class::isInstance)) {
      return new Doubles(
          Matrix.generate(
              rows, columns, (i, j) -> ((Floating) entries.get(i * columns + j)).value()));
    }
    return new Grid(rows, columns, entries);
  }

  /**
   * Real numbers in floating point.
   *
   * @param matrix the entries, all finite
   */
  record Doubles(Matrix matrix) implements Value {
    public Doubles {
      if (!matrix.isFinite()) {
        throw ValueException.overflow();
      }
    }

    @Override
    public int rows() {
      return matrix.rows();
    }

    @Override
    public int columns() {
      return matrix.columns();
    }

    @Override
    public Scalar at(int row, int column) {
      return new Floating(matrix.get(row, column));
    }
  }

  /**
   * Entries of any kind.
   *
   * @param rows how many
   * @param columns how many
   * @param entries row by row
   */
  record Grid(int rows, int columns, List<Scalar> entries) implements Value {
    @Override
    public Scalar at(int row, int column) {
      return entries.get(row * columns + column);
    }
  }
}
