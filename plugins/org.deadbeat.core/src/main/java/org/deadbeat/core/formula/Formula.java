package org.deadbeat.core.formula;

/**
 * A real function of the varied constants. Two that were built in the same way are equal.
 *
 * @param tape where it is recorded
 * @param line its place there
 * @param nominal roughly its value at the nominal constants; no proof rests on this
 */
public record Formula(Tape tape, int line, double nominal) {
  /** Whether it is just this number. */
  public boolean is(double number) {
    return nominal == number && tape.lines().get(line).operation() == Operation.CONSTANT;
  }

  public Formula plus(Formula other) {
    if (is(0) || other.is(0)) {
      return is(0) ? other : this;
    }
    return commuting(Operation.PLUS, other, nominal + other.nominal);
  }

  public Formula minus(Formula other) {
    return plus(other.negate());
  }

  public Formula times(Formula other) {
    if (is(0) || other.is(1)) {
      return this;
    }
    if (is(1) || other.is(0)) {
      return other;
    }
    return commuting(Operation.TIMES, other, nominal * other.nominal);
  }

  public Formula over(Formula other) {
    return other.is(1) ? this : times(other.apply(Operation.RECIPROCAL, 1 / other.nominal));
  }

  public Formula negate() {
    return is(nominal) ? tape.constant(-nominal) : apply(Operation.NEGATE, -nominal);
  }

  /** A whole power, of a base of either sign. */
  public Formula power(int exponent) {
    Formula result = tape.constant(1);
    long count = Math.abs((long) exponent);
    for (long bit = Long.highestOneBit(count); bit > 0; bit >>= 1) {
      result = result.times(result);
      result = (count & bit) == 0 ? result : result.times(this);
    }
    return exponent < 0 ? tape.constant(1).over(result) : result;
  }

  public Formula abs() {
    return apply(Operation.ABS, Math.abs(nominal));
  }

  public Formula sqrt() {
    return apply(Operation.SQRT, Math.sqrt(nominal));
  }

  public Formula exp() {
    return apply(Operation.EXP, StrictMath.exp(nominal));
  }

  public Formula log() {
    return apply(Operation.LOG, StrictMath.log(nominal));
  }

  public Formula sin() {
    return apply(Operation.SIN, StrictMath.sin(nominal));
  }

  public Formula cos() {
    return apply(Operation.COS, StrictMath.cos(nominal));
  }

  private Formula apply(Operation operation, double value) {
    return tape.record(new Tape.Line(operation, line, 0, 0), value);
  }

  private Formula commuting(Operation operation, Formula other, double value) {
    if (!tape.equals(other.tape)) {
      throw new IllegalArgumentException("the formulas are on different tapes");
    }
    int first = Math.min(line, other.line);
    return tape.record(new Tape.Line(operation, first, Math.max(line, other.line), 0), value);
  }
}
