package org.deadbeat.core.internal.system;

import java.util.Arrays;
import java.util.OptionalInt;
import org.deadbeat.core.internal.linalg.Cancellation;

/**
 * The graph of a plant: a node for each state and then each input, and an edge for each entry of [A
 * B] that is not zero, weighted by its binary exponent. Scales are longest paths in it.
 */
final class Couplings {
  private static final int NONE = Integer.MIN_VALUE;

  private final int order;
  private final int nodes;

  /** For each state, the nodes that drive it and the weights of those edges. */
  private final int[][] sources;

  private final int[][] weights;

  /** The largest weight on the diagonal, from which the search for the level starts. */
  private int heaviestLoop = NONE;

  Couplings(StateSpace pair) {
    order = pair.order();
    nodes = order + pair.inputs();
    sources = new int[order][];
    weights = new int[order][];
    double[] a = pair.a().toRowMajor();
    double[] b = pair.b().toRowMajor();
    int[] source = new int[nodes];
    int[] weight = new int[nodes];
    for (int i = 0; i < order; i++) {
      int count = 0;
      for (int j = 0; j < nodes; j++) {
        double entry = j < order ? a[i * order + j] : b[i * (nodes - order) + j - order];
        if (entry != 0) {
          source[count] = j;
          weight[count++] = Math.getExponent(entry);
          heaviestLoop = i == j ? Math.max(heaviestLoop, weight[count - 1]) : heaviestLoop;
        }
      }
      sources[i] = Arrays.copyOf(source, count);
      weights[i] = Arrays.copyOf(weight, count);
    }
  }

  int[] unknownScales() {
    int[] scales = new int[nodes];
    Arrays.fill(scales, NONE);
    return scales;
  }

  /**
   * The largest mean weight of a cycle, rounded up; zero if there is no cycle. Below zero it is
   * raised to where the spectral radius may be, as along a chain of weaker couplings, such as a
   * long delay, the gain would grow without bound.
   */
  int level() {
    int widestRow = Arrays.stream(sources).mapToInt(row -> row.length).max().orElse(0);
    int headroom = Math.getExponent(2.0 * widestRow - 1) + 1;
    int lowest = 2 * Double.MIN_EXPONENT;
    int level = lowest;
    OptionalInt found = OptionalInt.of(Math.max(lowest, heaviestLoop));
    while (found.isPresent()) {
      level = found.getAsInt() + headroom < 0 ? found.getAsInt() : Math.max(0, found.getAsInt());
      found = heavierCycle(level);
    }
    if (level == lowest) {
      return 0;
    }
    return level < 0 ? level + headroom : level;
  }

  /**
   * Gives every node a scale. A node driven by known ones takes its strongest path from them; one
   * that only drives them takes the largest scale at which no edge exceeds the level.
   */
  int[] complete(int[] scales, int level) {
    for (int next = 0; next < nodes; next++) {
      int root = (order + next) % nodes;
      if (next == 0 || scales[root] == NONE) {
        scales[root] = scales[root] == NONE ? 0 : scales[root];
        boolean grew = true;
        while (grew) {
          grew = extend(scales, level, true);
          grew |= extend(scales, level, false);
        }
      }
    }
    return scales;
  }

  /** Bellman and Ford's relaxation, which ends because no cycle is heavier than the level. */
  private boolean extend(int[] scales, int level, boolean forward) {
    if (Arrays.stream(scales).noneMatch(scale -> scale == NONE)) {
      return false;
    }
    int[] known = scales.clone();
    boolean changed = true;
    for (int sweep = 0; changed; sweep++) {
      Cancellation.check();
      changed = false;
      for (int k = 0; k < order; k++) {
        int i = sweep % 2 == 0 ? k : order - 1 - k;
        changed |=
            forward
                ? known[i] == NONE && pull(scales, i, level)
                : scales[i] != NONE && push(scales, known, i, level);
      }
    }
    return !Arrays.equals(known, scales);
  }

  /** Raises a state's scale to that of its strongest known source. */
  private boolean pull(int[] scales, int state, int level) {
    int[] from = sources[state];
    int[] weight = weights[state];
    int before = scales[state];
    int scale = before;
    for (int e = 0; e < from.length; e++) {
      scale =
          scales[from[e]] == NONE ? scale : Math.max(scale, scales[from[e]] + weight[e] - level);
    }
    scales[state] = scale;
    return scale != before;
  }

  /** Lowers the scales of a state's sources, other than those known before, to what it bears. */
  private boolean push(int[] scales, int[] known, int state, int level) {
    boolean changed = false;
    for (int e = 0; e < sources[state].length; e++) {
      int j = sources[state][e];
      int most = scales[state] - weights[state][e] + level;
      if (known[j] == NONE && (scales[j] == NONE || most < scales[j])) {
        scales[j] = most;
        changed = true;
      }
    }
    return changed;
  }

  /** The mean weight, rounded up, of some cycle whose mean exceeds the level. */
  private OptionalInt heavierCycle(int level) {
    long[] lengths = new long[nodes];
    int[] lastEdge = new int[order];
    Arrays.fill(lastEdge, NONE);
    boolean changed = true;
    for (int sweep = 0; changed; sweep++) {
      Cancellation.check();
      changed = false;
      for (int k = 0; k < order; k++) {
        int i = sweep % 2 == 0 ? k : order - 1 - k;
        for (int e = 0; e < sources[i].length; e++) {
          long length = lengths[sources[i][e]] + weights[i][e] - level;
          if (length > lengths[i]) {
            lengths[i] = length;
            lastEdge[i] = e;
            changed = true;
          }
        }
      }
      // Paths that grow for ever soon close a cycle among their last edges, and it is heavier.
      OptionalInt mean = heaviestCycleAmong(lastEdge);
      if (mean.isPresent()) {
        return mean;
      }
    }
    return OptionalInt.empty();
  }

  private OptionalInt heaviestCycleAmong(int[] lastEdge) {
    int heaviest = NONE;
    int[] visitedFrom = new int[order];
    for (int start = 0; start < order; start++) {
      int node = start;
      while (node < order && lastEdge[node] != NONE && visitedFrom[node] == 0) {
        visitedFrom[node] = start + 1;
        node = sources[node][lastEdge[node]];
      }
      if (node < order && visitedFrom[node] == start + 1) {
        int sum = 0;
        int count = 0;
        for (int at = node; count == 0 || at != node; at = sources[at][lastEdge[at]]) {
          sum += weights[at][lastEdge[at]];
          count++;
        }
        heaviest = Math.max(heaviest, -Math.floorDiv(-sum, count));
      }
    }
    return heaviest == NONE ? OptionalInt.empty() : OptionalInt.of(heaviest);
  }
}
