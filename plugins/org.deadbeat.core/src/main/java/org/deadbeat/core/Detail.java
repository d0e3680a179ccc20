package org.deadbeat.core;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;

/**
 * A result that only some designs have. Each names and describes itself, so a table or a report can
 * show it without knowing the goal.
 */
public sealed interface Detail {
  /** The stable name, as in the JSON table. */
  String key();

  /** What it is, in a few words for people. */
  String label();

  /** A number. */
  record Scalar(String key, String label, double value) implements Detail {}

  /** A whole number. */
  record Count(String key, String label, long value) implements Detail {}

  /** Words. */
  record Text(String key, String label, String value) implements Detail {}

  /** A matrix. */
  record Grid(String key, String label, Matrix value) implements Detail {}

  /** Points of the complex plane, such as poles or zeros. */
  record Roots(String key, String label, List<Complex> value) implements Detail {}

  /** Several matrices: a basis, or the coefficients of a polynomial matrix, constant term first. */
  record Grids(String key, String label, List<Matrix> value) implements Detail {}

  /** Details that belong together. */
  record Group(String key, String label, List<Detail> value) implements Detail {}

  /** Rows that each hold the same keys. */
  record Table(String key, String label, List<List<Detail>> value) implements Detail {}
}
