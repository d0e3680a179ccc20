package org.deadbeat.core.internal.linalg;

/** The matrix product kernel. */
public final class Product {
  private Product() {}

  /** The product of a rows x inner and an inner x columns matrix, all stored row by row. */
  public static double[] multiply(double[] left, double[] right, int rows, int inner, int columns) {
    Cancellation.check();
    double[] product = new double[Math.multiplyExact(rows, columns)];
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < inner; k++) {
        double factor = left[i * inner + k];
        for (int j = 0; j < columns; j++) {
          product[i * columns + j] += factor * right[k * columns + j];
        }
      }
    }
    return product;
  }
}
