package org.deadbeat.core.internal.field;

import java.util.List;
import java.util.stream.Stream;

/**
 * A system {@code x[k+1] = A x + B u}, {@code y = C x + D u} over a field.
 *
 * @param a from state to state
 * @param b from input to state
 * @param c from state to output
 * @param d from input to output
 */
public record Realization<T>(
    FieldMatrix<T> a, FieldMatrix<T> b, FieldMatrix<T> c, FieldMatrix<T> d) {
  private static final PrimeField WITNESS = new PrimeField(Integer.MAX_VALUE);

  /** The system with no states. */
  public static <T> Realization<T> constant(FieldMatrix<T> d) {
    return new Realization<>(d.block(0, 0, 0, 0), d.rowRange(0, 0), d.columnRange(0, 0), d);
  }

  public int order() {
    return a.rows();
  }

  /** Two systems with one input, and their outputs added. */
  public Realization<T> plus(Realization<T> other) {
    int n = order() + other.order();
    return new Realization<>(
        a.embed(order(), n, 0, 0).above(other.a.embed(other.order(), n, 0, order())),
        b.above(other.b),
        c.beside(other.c),
        d.plus(other.d));
  }

  /** The system whose output is {@code map} times this one's. */
  public Realization<T> mapOutputs(FieldMatrix<T> map) {
    return new Realization<>(a, b, map.times(c), map.times(d));
  }

  /** The same numbers in another field. */
  public <U> Realization<U> in(Field<U> other) {
    List<FieldMatrix<U>> parts = Stream.of(a, b, c, d).map(m -> other.from(m.toMatrix())).toList();
    return new Realization<>(parts.get(0), parts.get(1), parts.get(2), parts.get(3));
  }

  public Realization<T> dual() {
    return new Realization<>(a.transpose(), c.transpose(), b.transpose(), d.transpose());
  }

  /** The system in the coordinates of an invariant subspace that holds the image of B. */
  public Realization<T> restrict(FieldMatrix<T> basis, FieldMatrix<T> coordinates) {
    return new Realization<>(
        coordinates.times(a).times(basis), coordinates.times(b), c.times(basis), d);
  }

  /** The part that is reachable and observable; this system itself if that is all of it. */
  public Realization<T> minimal() {
    return reachable().dual().reachable().dual();
  }

  private Realization<T> reachable() {
    if (order() == 0 || isPlainlyReachable()) {
      return this;
    }
    ReachabilityForm<T> form = ReachabilityForm.of(a, b);
    int count = form.reachable();
    FieldMatrix<T> basis = form.states().basis().columnRange(0, count);
    if (count == order()) {
      return this;
    }
    if (!a.field().isExact()) {
      // Rounding left where a zero belongs would be balanced up into a coupling by the next stage.
      double size = form.a().maxAbs();
      return new Realization<>(
          form.a().block(0, count, 0, count).withoutNoise(row -> size),
          form.b().rowRange(0, count).over(form.inputs()),
          c.times(basis).withoutNoise(row -> outputSize(form, row)),
          d);
    }
    // In echelon form the states that remain are some of those that there were.
    Decomposition<T> echelon = basis.decompose(0);
    return restrict(echelon.image(), echelon.coordinates());
  }

  private double outputSize(ReachabilityForm<T> form, int row) {
    return c.rowRange(row, row + 1).times(form.states().basis()).maxAbs();
  }

  /** Full rank modulo a prime proves full rank in fractions, and no number grows. */
  private boolean isPlainlyReachable() {
    return a.field() instanceof Rationals
        && Stream.of(a, b).allMatch(matrix -> WITNESS.holds(matrix.toMatrix()))
        && ReachabilityForm.of(WITNESS.from(a.toMatrix()), WITNESS.from(b.toMatrix())).reachable()
            == order();
  }
}
