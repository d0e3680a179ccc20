package org.deadbeat.core.internal.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.internal.multiprecision.MpMatrix;

/**
 * The states of a loop that only copy another, as those of a delay do. Each lies some steps down a
 * line from a computed state, its head.
 */
final class Copies {
  /** So many columns in a row go to so many others. */
  record Run(int from, int to, int length) {}

  private final int[] copied;
  private final List<Integer> computed;
  private final int[] head;
  private final int[] depth;

  Copies(int[] copied) {
    this.copied = copied.clone();
    int order = copied.length;
    // A state that copies a later one counts as computed, so that no line closes on itself.
    Arrays.setAll(this.copied, i -> copied[i] < i ? copied[i] : -1);
    computed = IntStream.range(0, order).filter(i -> this.copied[i] < 0).boxed().toList();
    head = new int[order];
    depth = new int[order];
    int heads = 0;
    for (int i = 0; i < order; i++) {
      int source = this.copied[i];
      head[i] = source < 0 ? heads++ : head[source];
      depth[i] = source < 0 ? 0 : depth[source] + 1;
    }
  }

  int order() {
    return head.length;
  }

  List<Integer> computed() {
    return computed;
  }

  /** The place of a state's head among the computed states. */
  int head(int state) {
    return head[state];
  }

  int depth(int state) {
    return depth[state];
  }

  /** What the copying rows of M do to a row vector. */
  List<Run> shifts() {
    return runs(copied);
  }

  /** What takes a row vector's entries at the computed states. */
  List<Run> heads() {
    return runs(IntStream.range(0, order()).map(i -> copied[i] < 0 ? head[i] : -1).toArray());
  }

  /** For the place to which each column goes, or -1. */
  static List<Run> runs(int[] places) {
    List<Run> runs = new ArrayList<>();
    for (int first = 0, end = 1; first < places.length; first = end++) {
      while (places[first] >= 0 && end < places.length && places[end] == places[end - 1] + 1) {
        end++;
      }
      if (places[first] >= 0) {
        runs.add(new Run(first, places[first], end - first));
      }
    }
    return runs;
  }

  /** Sums the columns into their places. That rounds once for each run after the first. */
  static MpMatrix move(MpMatrix rows, List<Run> runs, int columns) {
    MpMatrix moved = rows.precision().zeros(rows.rows(), columns);
    int filled = 0;
    for (Run run : runs) {
      MpMatrix part = rows.columnRange(run.from, run.from + run.length);
      moved.put(
          0,
          run.to,
          run.to < filled ? part.plus(moved.columnRange(run.to, run.to + run.length)) : part);
      filled = Math.max(filled, run.to + run.length);
    }
    return moved;
  }
}
