package org.deadbeat.core.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.multiprecision.Scratch;

/**
 * One orthogonal reduction of a normalised [B A] to staircase form, in one precision.
 *
 * <p>The coordinates come in three groups. First those that inputs reach, a block for each step.
 * Then unreachable ones that die by themselves, a block for each step that they take. Last the
 * stuck ones, whose modes are neither movable nor zero.
 */
public final class Reduction {
  /** Decides a rank, given the number of the panel from zero. */
  @FunctionalInterface
  interface Judge {
    boolean takes(int panel, int taken, double length);
  }

  /** A change of the coordinates from {@code offset} on. */
  private record Change(int offset, Reflections q, int size) {}

  private final MpMatrix form;
  private final int inputs;
  private final Scratch reducing = new Scratch();
  private final List<Change> changes = new ArrayList<>();
  private final List<Integer> panelRanks = new ArrayList<>();
  private final List<Integer> reached = new ArrayList<>();
  private final List<Integer> dying = new ArrayList<>();

  /** Reduces the matrix in place. */
  Reduction(MpMatrix inputsThenStates, Judge judge) {
    form = inputsThenStates;
    inputs = form.columns() - form.rows();
    splitDying(splitReachable(judge), judge);
  }

  public MpMatrix a() {
    return form.columnRange(inputs, form.columns());
  }

  public MpMatrix b() {
    return form.columnRange(0, inputs);
  }

  /** How many more directions the inputs reach at each step. */
  public List<Integer> reached() {
    return List.copyOf(reached);
  }

  /** How many more unreachable directions have died at each step. */
  public List<Integer> dying() {
    return List.copyOf(dying);
  }

  /** Overwrites columns in staircase coordinates with the same in balanced ones. */
  public void restore(MpMatrix columns) {
    Scratch space = new Scratch();
    for (int k = changes.size() - 1; k >= 0; k--) {
      Change change = changes.get(k);
      change.q().apply(columns.rowView(change.offset(), change.offset() + change.size()), space);
    }
  }

  /** A judge that repeats this reduction's decisions. */
  Judge sameRanks() {
    return (panel, taken, length) -> taken < panelRanks.get(panel);
  }

  private int splitReachable(Judge judge) {
    int n = form.rows();
    int offset = 0;
    int first = 0;
    int end = inputs;
    while (offset < n && first < end) {
      Reflections q = factor(form.block(offset, n, first, end), End.TOP, judge);
      form.put(offset, first, q.reduced());
      change(offset, q, end);
      form.clear(offset + q.rank(), n, first, end);
      if (q.rank() > 0) {
        reached.add(q.rank());
      }
      first = end;
      end += q.rank();
      offset += q.rank();
    }
    return offset;
  }

  /** Puts the kernel of the remaining block first, again and again. */
  private void splitDying(int start, Judge judge) {
    int n = form.rows();
    int offset = start;
    while (offset < n) {
      MpMatrix rows = form.transposedBlock(offset, n, inputs + offset, inputs + n);
      Reflections q = factor(rows, End.BOTTOM, judge);
      int nullity = n - offset - q.rank();
      if (nullity == 0) {
        return;
      }
      change(offset, q, inputs + offset);
      form.clear(offset, n, inputs + offset, inputs + offset + nullity);
      dying.add(nullity);
      offset += nullity;
    }
  }

  private Reflections factor(MpMatrix panel, End end, Judge judge) {
    int number = panelRanks.size();
    Reflections q =
        Reflections.pivoted(panel, end, (taken, length) -> judge.takes(number, taken, length));
    panelRanks.add(q.rank());
    return q;
  }

  private void change(int offset, Reflections q, int firstColumn) {
    int n = form.rows();
    q.applyTransposed(form.rowView(offset, n), firstColumn, reducing);
    q.applyToColumns(form, n, inputs + offset, reducing);
    changes.add(new Change(offset, q, n - offset));
  }
}
