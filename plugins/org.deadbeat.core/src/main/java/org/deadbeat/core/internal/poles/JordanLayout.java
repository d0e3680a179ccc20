package org.deadbeat.core.internal.poles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;

/**
 * A matrix J with a given Jordan structure, as chains of links. In {@code (A - BK) X = X J} each
 * link owns one column of X, or two for a pair, and is driven by the last column of the link before
 * it in its chain.
 *
 * @param groups the links of each pole, in the order of the columns
 * @param chains how many chains there are
 */
record JordanLayout(List<Group> groups, int chains) {
  static final int NONE = -1;

  /**
   * One diagonal block of J.
   *
   * @param column its first column
   * @param driver the column that drives it, or {@link #NONE}
   */
  record Link(int column, int chain, int driver) {}

  /**
   * The links of one pole.
   *
   * @param levels the first link of each of its Jordan chains, then the second, and so on
   */
  record Group(Complex pole, Matrix block, List<List<Link>> levels) {
    int width() {
      return block.rows();
    }

    List<Link> links() {
      return levels.stream().flatMap(List::stream).toList();
    }

    boolean isDriven() {
      return links().stream().anyMatch(link -> link.driver() != NONE);
    }
  }

  /** The real Jordan form: X holds eigenvectors and principal vectors. */
  static JordanLayout jordan(JordanStructure structure) {
    int chains = structure.poles().stream().mapToInt(pole -> pole.chains().size()).sum();
    int[] ends = new int[chains];
    Arrays.fill(ends, NONE);
    List<Group> groups = new ArrayList<>();
    int column = 0;
    int chain = 0;
    for (JordanStructure.Pole pole : structure.poles()) {
      Matrix block =
          pole.chains().get(0) > 1
              ? PoleBlock.chained(pole.value())
              : PoleBlock.normal(pole.value());
      int[] owners = IntStream.range(chain, chain + pole.chains().size()).toArray();
      groups.add(group(pole, block, owners, ends, column));
      chain += owners.length;
      column += pole.degree();
    }
    return new JordanLayout(groups, chains);
  }

  /**
   * One chain for each input, running through different poles and about as long as its reachability
   * index. X then holds divided differences of eigenvectors, which stay independent where poles
   * crowd.
   */
  static JordanLayout merged(JordanStructure structure, List<Integer> indices) {
    int[] room = indices.stream().mapToInt(Integer::intValue).toArray();
    int[] ends = new int[room.length];
    Arrays.fill(ends, NONE);
    List<JordanStructure.Pole> poles = new ArrayList<>(structure.poles());
    poles.sort(Comparator.comparingInt(JordanStructure.Pole::degree).reversed());
    List<Group> groups = new ArrayList<>();
    int column = 0;
    for (JordanStructure.Pole pole : poles) {
      int[] owners =
          IntStream.range(0, room.length)
              .boxed()
              .sorted(Comparator.comparingInt(chain -> -room[chain]))
              .limit(pole.chains().size())
              .mapToInt(Integer::intValue)
              .toArray();
      for (int i = 0; i < owners.length; i++) {
        room[owners[i]] -= pole.chains().get(i) * pole.width();
      }
      groups.add(group(pole, PoleBlock.chained(pole.value()), owners, ends, column));
      column += pole.degree();
    }
    return new JordanLayout(groups, room.length);
  }

  private static Group group(
      JordanStructure.Pole pole, Matrix block, int[] owners, int[] ends, int firstColumn) {
    List<List<Link>> levels = new ArrayList<>();
    int column = firstColumn;
    for (int level = 0; level < pole.chains().get(0); level++) {
      List<Link> links = new ArrayList<>();
      for (int i = 0; i < owners.length && pole.chains().get(i) > level; i++) {
        links.add(new Link(column, owners[i], ends[owners[i]]));
        column += pole.width();
        ends[owners[i]] = column - 1;
      }
      levels.add(links);
    }
    return new Group(pole.value(), block, levels);
  }
}
