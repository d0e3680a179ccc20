package org.deadbeat.core;

/**
 * A real polynomial.
 *
 * @param coefficients one row, the constant term first; exact if the matrix is
 */
public record Polynomial(Matrix coefficients) {
  public Polynomial {
    if (coefficients.rows() != 1) {
      throw new IllegalArgumentException("coefficients are one row, not " + coefficients.shape());
    }
  }

  /** The polynomial with these coefficients, the constant term first. */
  public static Polynomial of(double... coefficients) {
    return new Polynomial(Matrix.row(coefficients));
  }

  /** The highest power with a coefficient other than zero; -1 for the zero polynomial. */
  public int degree() {
    int degree = coefficients.columns() - 1;
    while (degree >= 0 && coefficients.get(0, degree) == 0) {
      degree--;
    }
    return degree;
  }

  public double coefficient(int power) {
    return power < coefficients.columns() ? coefficients.get(0, power) : 0;
  }
}
