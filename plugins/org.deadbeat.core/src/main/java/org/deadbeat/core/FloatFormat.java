package org.deadbeat.core;

import java.util.Locale;

/** The IEEE 754 numbers in which a generated controller computes. */
public enum FloatFormat {
  /** {@code float}. */
  SINGLE,
  /** {@code double}. */
  DOUBLE;

  /** The name as a model spells it. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The type in Java and C. */
  public String typeName() {
    return this == SINGLE ? "float" : "double";
  }

  /** The nearest number of this format. */
  public double round(double value) {
    return this == SINGLE ? (float) value : value;
  }

  /** The spacing of numbers at one, which bounds the relative error of a rounding either way. */
  public double epsilon() {
    return this == SINGLE ? Math.ulp(1f) : Math.ulp(1.0);
  }

  /** The greatest finite number. */
  public double largest() {
    return this == SINGLE ? Float.MAX_VALUE : Double.MAX_VALUE;
  }

  /** The least number that has all its digits. */
  public double smallestNormal() {
    return this == SINGLE ? Float.MIN_NORMAL : Double.MIN_NORMAL;
  }
}
