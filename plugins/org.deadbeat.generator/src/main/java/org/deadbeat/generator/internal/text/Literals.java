package org.deadbeat.generator.internal.text;

import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import com.fasterxml.jackson.core.io.schubfach.FloatToDecimal;
import java.util.concurrent.CancellationException;
import org.deadbeat.core.Matrix;

/** Numbers as literals that read back exactly, the same on every JDK and in every locale. */
public final class Literals {

  private Literals() {}

  /** The shortest digits that read back as this double; a literal in JSON, Java and C alike. */
  public static String literal(double value) {
    return value == 0 && 1 / value > 0 ? "0.0" : DoubleToDecimal.toString(value);
  }

  /** The shortest digits that read back as this float. */
  public static String literal(float value) {
    return value == 0 ? "0.0" : FloatToDecimal.toString(value);
  }

  /** The literals of one row. Long outputs all pass through here, so it heeds an interrupt. */
  public static String[] literals(Matrix matrix, int row) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    String[] literals = new String[matrix.columns()];
    for (int j = 0; j < literals.length; j++) {
      literals[j] = literal(matrix.get(row, j));
    }
    return literals;
  }
}
