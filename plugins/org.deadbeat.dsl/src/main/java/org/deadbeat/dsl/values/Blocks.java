package org.deadbeat.dsl.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Value.Doubles;

/** Joins blocks into a matrix, row by row, and refuses a misfit as soon as it is added. */
public final class Blocks {
  private record Placed(Value block, int row, int column) {}

  private final Budget budget;
  private final List<Placed> blocks = new ArrayList<>();
  private boolean doubles = true;
  private int rows;
  private int columns;
  private int rowHeight;
  private int rowWidth;

  Blocks(Budget budget) {
    this.budget = budget;
  }

  /** Adds a block to the right of the last. One with no entries adds nothing, as in MATLAB. */
  public void add(Value block) {
    if (block.size() == 0) {
      return;
    }
    if (rowWidth > 0 && block.rows() != rowHeight) {
      throw new ValueException(
          DiagnosticCode.DIMENSION,
          "this block is " + block.shape() + ", but the one before it is " + rowHeight + " tall",
          "Blocks side by side need the same number of rows.");
    }
    place(block, rows, rowWidth);
    rowHeight = block.rows();
    rowWidth += block.columns();
    Budget.checkSize(rows + rowHeight, Math.max(columns, rowWidth), doubles);
  }

  public void endRow() {
    if (rowWidth == 0) {
      return;
    }
    if (rows > 0 && rowWidth != columns) {
      throw new ValueException(
          DiagnosticCode.DIMENSION,
          "this row is " + rowWidth + " wide, but the one above it is " + columns + " wide",
          "A space separates entries: [1 -2] has two, and [1 - 2] has one.");
    }
    columns = rowWidth;
    rows += rowHeight;
    rowWidth = 0;
  }

  /** Adds a block below and to the right of all the others. */
  void addDiagonal(Value block) {
    place(block, rows, columns);
    rows += block.rows();
    columns += block.columns();
    Budget.checkSize(rows, columns, doubles);
  }

  /** The matrix, with zeros where no block lies. */
  public Value join() {
    if (blocks.size() == 1) {
      return blocks.get(0).block();
    }
    budget.spendElements((double) rows * columns);
    if (doubles) {
      double[] joined = new double[rows * columns];
      for (Placed placed : blocks) {
        Matrix block = ((Doubles) placed.block()).matrix();
        for (int index = 0; index < block.rows() * block.columns(); index++) {
          joined[target(placed, index)] =
              block.get(index / block.columns(), index % block.columns());
        }
      }
      return new Doubles(Matrix.ofRowMajor(rows, columns, joined));
    }
    Scalar[] joined = new Scalar[rows * columns];
    Arrays.fill(joined, Scalar.ZERO);
    for (Placed placed : blocks) {
      for (int index = 0; index < placed.block().size(); index++) {
        joined[target(placed, index)] = placed.block().at(index);
      }
    }
    return new Value.Grid(rows, columns, List.of(joined));
  }

  private void place(Value block, int row, int column) {
    blocks.add(new Placed(block, row, column));
    doubles &= block instanceof Doubles;
  }

  private int target(Placed placed, int index) {
    int width = placed.block().columns();
    return (placed.row() + index / width) * columns + placed.column() + index % width;
  }
}
