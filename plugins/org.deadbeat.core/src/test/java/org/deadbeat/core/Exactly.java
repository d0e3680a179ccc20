package org.deadbeat.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** Plain arithmetic in 400 digits, which shares no code with the product. */
public final class Exactly {
  private static final MathContext DIGITS = new MathContext(400);

  private final BigDecimal[][] entries;

  private Exactly(BigDecimal[][] entries) {
    this.entries = entries;
  }

  public static Exactly of(Matrix matrix) {
    return new Exactly(
        Arrays.stream(matrix.toArray())
            .map(row -> Arrays.stream(row).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new))
            .toArray(BigDecimal[][]::new));
  }

  /** A - BK for the doubles as they are. */
  public static Exactly loop(Plant plant, Matrix gain) {
    return of(plant.a()).minus(of(plant.b()).times(of(gain)));
  }

  /** The only deadbeat gain of a plant whose indices are all equal, by Ackermann's formula. */
  public static Exactly ackermann(Plant plant) {
    int n = plant.order();
    int m = plant.inputCount();
    Exactly a = of(plant.a());
    BigDecimal[][] rows = new BigDecimal[n][2 * n];
    Exactly block = of(plant.b());
    Exactly power = a.power(n / m);
    for (int k = 0; k < n / m; k++) {
      for (int i = 0; i < n; i++) {
        System.arraycopy(block.entries[i], 0, rows[i], k * m, m);
        System.arraycopy(power.entries[i], 0, rows[i], n, n);
      }
      block = a.times(block);
    }
    eliminate(rows);
    return new Exactly(
        Arrays.stream(rows, n - m, n)
            .map(row -> Arrays.copyOfRange(row, n, 2 * n))
            .toArray(BigDecimal[][]::new));
  }

  public Exactly times(Exactly other) {
    BigDecimal[][] product = new BigDecimal[entries.length][other.entries[0].length];
    for (int i = 0; i < product.length; i++) {
      for (int j = 0; j < product[i].length; j++) {
        BigDecimal sum = BigDecimal.ZERO;
        for (int k = 0; k < other.entries.length; k++) {
          sum = sum.add(entries[i][k].multiply(other.entries[k][j]));
        }
        product[i][j] = sum.round(DIGITS);
      }
    }
    return new Exactly(product);
  }

  public Exactly minus(Exactly other) {
    BigDecimal[][] difference = new BigDecimal[entries.length][entries[0].length];
    for (int i = 0; i < entries.length; i++) {
      for (int j = 0; j < entries[i].length; j++) {
        difference[i][j] = entries[i][j].subtract(other.entries[i][j]);
      }
    }
    return new Exactly(difference);
  }

  public Exactly power(long exponent) {
    if (exponent == 1) {
      return this;
    }
    Exactly even = times(this).power(exponent / 2);
    return exponent % 2 == 0 ? even : even.times(this);
  }

  public double norm() {
    return Arrays.stream(entries)
        .flatMap(Arrays::stream)
        .map(entry -> entry.multiply(entry, DIGITS))
        .reduce(BigDecimal.ZERO, (sum, square) -> sum.add(square, DIGITS))
        .sqrt(MathContext.DECIMAL128)
        .doubleValue();
  }

  public Exactly plus(Exactly other) {
    return minus(other.minus(other).minus(other));
  }

  /** Whether no eigenvalue lies beyond the radius, by Schur and Cohn's test. */
  public boolean hasEigenvaluesWithin(double radius) {
    BigDecimal[] p = characteristic();
    int n = entries.length;
    if (radius == 0) {
      return Arrays.stream(p, 1, n + 1).allMatch(term -> term.signum() == 0);
    }
    for (int k = 1; k <= n; k++) {
      p[k] = p[k].divide(new BigDecimal(radius).pow(k), DIGITS);
    }
    for (int degree = n; degree > 0; degree--) {
      BigDecimal reflection = p[degree].divide(p[0], DIGITS);
      if (reflection.abs().compareTo(BigDecimal.ONE) >= 0) {
        return false;
      }
      BigDecimal[] before = p.clone();
      for (int k = 0; k < degree; k++) {
        p[k] = before[k].subtract(reflection.multiply(before[degree - k]), DIGITS);
      }
    }
    return true;
  }

  /** By Faddeev and LeVerrier's recursion, the leading term first. */
  private BigDecimal[] characteristic() {
    int n = entries.length;
    BigDecimal[] terms = new BigDecimal[n + 1];
    terms[0] = BigDecimal.ONE;
    Exactly adjugate = of(Matrix.identity(n));
    for (int k = 1; k <= n; k++) {
      adjugate = times(adjugate);
      BigDecimal trace = BigDecimal.ZERO;
      for (int i = 0; i < n; i++) {
        trace = trace.add(adjugate.entries[i][i]);
      }
      terms[k] = trace.divide(BigDecimal.valueOf(-k), DIGITS);
      for (int i = 0; i < n; i++) {
        adjugate.entries[i][i] = adjugate.entries[i][i].add(terms[k]);
      }
    }
    return terms;
  }

  private static void eliminate(BigDecimal[][] rows) {
    for (int k = 0; k < rows.length; k++) {
      int column = k;
      Arrays.sort(rows, k, rows.length, (x, y) -> y[column].abs().compareTo(x[column].abs()));
      BigDecimal[] pivot = rows[k].clone();
      Arrays.setAll(rows[k], j -> pivot[j].divide(pivot[column], DIGITS));
      for (BigDecimal[] row : rows) {
        BigDecimal factor = row[k];
        if (row != rows[k]) {
          Arrays.setAll(row, j -> row[j].subtract(factor.multiply(rows[column][j]), DIGITS));
        }
      }
    }
  }
}
