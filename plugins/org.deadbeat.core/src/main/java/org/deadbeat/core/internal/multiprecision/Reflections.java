package org.deadbeat.core.internal.multiprecision;

import java.util.ArrayList;
import java.util.List;

/**
 * The orthogonal factor of a panel, as a product of Householder reflections in block form: {@code
 * Q' = I + W V'}. Applying it takes two matrix products.
 */
public final class Reflections {
  /** Decides the rank of a panel as its columns are taken, the longest first. */
  @FunctionalInterface
  public interface RankRule {
    /** Whether to take a column of this length after so many others. */
    boolean takes(int taken, double length);
  }

  /** The end of the panel at which its column space is gathered. */
  public enum End {
    TOP,
    BOTTOM
  }

  private static final int BLOCK = 24;

  private final MpMatrix w;
  private final MpMatrix vTransposed;
  private final MpMatrix reduced;
  private final List<Integer> pivots = new ArrayList<>();

  private Reflections(MpMatrix panel) {
    // A column that has been reduced is of no more use, so its column of W takes its place.
    w = panel.copy();
    reduced = panel.precision().zeros(panel.rows(), panel.columns());
    vTransposed = panel.precision().zeros(/* rows= */ panel.columns(), /* columns= */ panel.rows());
  }

  /** {@code Q' panel} is [R; 0] with R upper triangular, or [0; L] with L lower triangular. */
  public static Reflections of(MpMatrix panel, End end) {
    Reflections q = new Reflections(panel);
    for (int k = 0; k < panel.columns(); k++) {
      q.reduce(end == End.TOP ? k : panel.columns() - 1 - k, end);
    }
    return q;
  }

  /** {@code Q' panel} is negligible, by the rule, outside {@link #rank} rows at the given end. */
  public static Reflections pivoted(MpMatrix panel, End end, RankRule rule) {
    Reflections q = new Reflections(panel);
    boolean[] taken = new boolean[panel.columns()];
    while (q.rank() < Math.min(panel.rows(), panel.columns())) {
      double[] squares = columnSquares(q.activeRows(q.w, end).leading());
      int longest = -1;
      for (int j = 0; j < taken.length; j++) {
        if (!taken[j] && (longest < 0 || squares[j] > squares[longest])) {
          longest = j;
        }
      }
      if (!rule.takes(q.rank(), Math.sqrt(squares[longest]))) {
        break;
      }
      q.reduce(longest, end);
      taken[longest] = true;
    }
    for (int j = 0; j < taken.length; j++) {
      if (!taken[j]) {
        q.reduced.putColumn(j, q.w);
      }
    }
    return q;
  }

  /**
   * The X that makes |tall X - target| least, for independent columns. Blocks of them are reduced
   * in turn.
   */
  public static MpMatrix leastSquares(MpMatrix tall, MpMatrix target) {
    int count = tall.columns();
    MpMatrix joined = tall.beside(target);
    Scratch space = new Scratch();
    for (int first = 0; first < count; first += BLOCK) {
      int end = Math.min(count, first + BLOCK);
      Reflections q = of(joined.block(first, joined.rows(), first, end), End.TOP);
      q.applyTransposed(joined.rowView(first, joined.rows()), end, space);
      joined.put(first, first, q.reduced);
    }
    return joined
        .block(0, count, 0, count)
        .solveUpper(joined.block(0, count, count, joined.columns()));
  }

  /**
   * {@code Q' panel}, with exact zeros in the columns that were taken. The caller does not change
   * it.
   */
  public MpMatrix reduced() {
    return reduced;
  }

  /** The X of {@code square X = right}, for a matrix that is known to be regular. */
  public static MpMatrix solve(MpMatrix square, MpMatrix right) {
    Reflections q = of(square, End.TOP);
    return q.transposedTimes(square).solveUpper(q.transposedTimes(right));
  }

  public int rank() {
    return pivots.size();
  }

  /** The columns of the panel that were taken, in order. */
  public List<Integer> pivots() {
    return List.copyOf(pivots);
  }

  /** Overwrites x with Q' x, in the columns from {@code firstColumn} on. */
  public void applyTransposed(MpMatrix x, int firstColumn) {
    applyTransposed(x, firstColumn, new Scratch());
  }

  /** The same, for a caller that does it often. */
  public void applyTransposed(MpMatrix x, int firstColumn, Scratch space) {
    if (isDouble()) {
      DoubleReflections.apply(
          w.leading(), vTransposed.leading(), x.leading(), firstColumn, x.columns(), space);
      return;
    }
    MpMatrix projected = x.precision().zeros(vTransposed.rows(), x.columns());
    projected.addProduct(vTransposed, x, firstColumn);
    x.addProduct(w, projected, firstColumn);
  }

  /** Q' x. */
  public MpMatrix transposedTimes(MpMatrix x) {
    MpMatrix product = x.copy();
    applyTransposed(product, 0);
    return product;
  }

  /** Overwrites x with Q x. */
  public void apply(MpMatrix x) {
    apply(x, new Scratch());
  }

  /** The same, for a caller that does it often. */
  public void apply(MpMatrix x, Scratch space) {
    if (isDouble()) {
      DoubleReflections.applyInverse(
          w.leading(), vTransposed.leading(), x.leading(), x.columns(), space);
      return;
    }
    x.addProduct(vTransposed.transpose(), w.transpose().times(x), 0);
  }

  /** Multiplies from the right by Q the first rows of x, in the columns that start at the given. */
  public void applyToColumns(MpMatrix x, int rows, int firstColumn) {
    applyToColumns(x, rows, firstColumn, new Scratch());
  }

  /** The same, for a caller that does it often. */
  public void applyToColumns(MpMatrix x, int rows, int firstColumn, Scratch space) {
    if (isDouble()) {
      DoubleReflections.applyToColumns(
          w.leading(), vTransposed.leading(), x.leading(), rows, firstColumn, space);
      return;
    }
    MpMatrix transposed = x.transposedBlock(0, rows, firstColumn, firstColumn + w.rows());
    applyTransposed(transposed, 0);
    x.putTransposed(0, firstColumn, transposed);
  }

  private boolean isDouble() {
    return w.precision().bits() == Precision.DOUBLE.bits();
  }

  private MpMatrix activeRows(MpMatrix x, End end) {
    return end == End.TOP ? x.rowView(rank(), x.rows()) : x.rowView(0, x.rows() - rank());
  }

  /** Reflects the active part x of a column onto its end entry, by v = x + sign |x| e. */
  private void reduce(int column, End end) {
    int firstRow = end == End.TOP ? rank() : 0;
    if (isDouble()) {
      int endRow = firstRow + w.rows() - rank();
      DoubleReflections.reduce(
          w.leading(),
          column,
          firstRow,
          endRow,
          end == End.TOP ? firstRow : endRow - 1,
          vTransposed.leading()[column],
          reduced.leading());
      pivots.add(column);
      return;
    }
    reduced.putColumn(column, w);
    MpMatrix active = activeRows(w, end);
    int length = active.rows();
    int target = end == End.TOP ? 0 : length - 1;
    MpMatrix v = active.transposedBlock(0, length, column, column + 1);
    double[] entries = v.leading()[0];
    double largest = 0;
    for (int i = 0; i < length; i++) {
      largest = i == target ? largest : Math.max(largest, Math.abs(entries[i]));
    }
    // Where the column is reduced already, v stays out of V, and its column of W has no effect.
    if (largest > 0) {
      boolean negative = entries[target] < 0;
      int exponent = Math.getExponent(Math.max(largest, Math.abs(entries[target])));
      v.scale((i, j) -> -exponent);
      MpMatrix norm = v.times(v.transpose()).sqrt();
      if (negative) {
        norm.negate();
      }
      MpMatrix head = v.columnRange(target, target + 1).plus(norm);
      v.put(0, target, head);
      MpMatrix weighted = norm.times(head).reciprocal().negated().times(v).transpose();
      active.addProduct(weighted, v.times(active), 0);
      reduced.clear(firstRow, firstRow + length, column, column + 1);
      reduced.put(firstRow + target, column, norm.negated().scaled((i, j) -> exponent));
      w.clear(0, w.rows(), column, column + 1);
      w.put(firstRow, column, weighted);
      vTransposed.put(column, firstRow, v);
    }
    pivots.add(column);
  }

  private static double[] columnSquares(double[][] rows) {
    double[] squares = new double[rows[0].length];
    for (double[] row : rows) {
      for (int j = 0; j < squares.length; j++) {
        squares[j] += row[j] * row[j];
      }
    }
    return squares;
  }
}
