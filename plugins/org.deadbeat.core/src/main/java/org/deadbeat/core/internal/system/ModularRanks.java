package org.deadbeat.core.internal.system;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Product;

/**
 * The exact ranks of [B], [B AB], [B AB A^2B] and so on, for entries taken as fractions.
 *
 * <p>They are found modulo primes, in O(n^3) for each. A prime can only lower a rank, and does so
 * by chance about once in a million, so the largest of a few is taken. Residues are held in
 * doubles, whose sums of products are exact and are computed in vector instructions.
 */
final class ModularRanks {
  /** Below 2^20, so that 8,000 products of residues add up exactly. */
  private static final List<Integer> PRIMES = List.of(1_048_573, 1_048_571, 1_048_559, 1_048_549);

  private final int prime;
  private final Map<Long, Long> inverses = new HashMap<>();

  /** An echelon basis of what has been reached, with a one at each pivot. */
  private final List<double[]> basis = new ArrayList<>();

  private final List<Integer> pivots = new ArrayList<>();

  private ModularRanks(int prime) {
    this.prime = prime;
  }

  /**
   * For each number of steps from one to the order, the dimension that the inputs reach in them.
   *
   * @param found what rounded arithmetic made of the same, which ends the search once it is borne
   *     out
   */
  static int[] reached(StateSpace pair, int[] found) {
    int[] most = new int[pair.order()];
    boolean tried = false;
    for (int prime : PRIMES) {
      Optional<int[]> ranks = new ModularRanks(prime).of(pair);
      ranks.ifPresent(reached -> Arrays.setAll(most, step -> Math.max(most[step], reached[step])));
      tried |= ranks.isPresent();
      if (allow(most, found)) {
        break;
      }
    }
    return tried ? most : found;
  }

  /** Whether no step has found more than there is. */
  static boolean allow(int[] exact, int[] found) {
    return IntStream.range(0, exact.length).allMatch(step -> found[step] <= exact[step]);
  }

  /** Empty if the prime divides a denominator. */
  private Optional<int[]> of(StateSpace pair) {
    double[][] columns = residues(pair.a().transpose());
    double[][] newest = residues(pair.b().transpose());
    if (inverses.containsKey(0L)) {
      return Optional.empty();
    }
    int[] reached = new int[pair.order()];
    for (int step = 0; step < reached.length; step++) {
      List<double[]> added = new ArrayList<>();
      for (double[] vector : newest) {
        if (basis.size() < reached.length && add(vector)) {
          added.add(vector);
        }
      }
      reached[step] = basis.size();
      newest = Product.zeros(added.size(), pair.order());
      Product.addTo(newest, added.toArray(double[][]::new), columns, 0, pair.order());
    }
    return Optional.of(reached);
  }

  /** Reduces the vector by the basis, and adds it unless nothing is left. */
  private boolean add(double[] vector) {
    Cancellation.check();
    for (int k = 0; k < basis.size(); k++) {
      long residue = (long) vector[pivots.get(k)] % prime;
      if (residue != 0) {
        double factor = (double) (prime - residue);
        double[] row = basis.get(k);
        for (int j = 0; j < vector.length; j++) {
          vector[j] += factor * row[j];
        }
      }
    }
    OptionalInt pivot =
        IntStream.range(0, vector.length).filter(j -> (long) vector[j] % prime != 0).findFirst();
    if (pivot.isPresent()) {
      long inverse = inverse((long) vector[pivot.getAsInt()] % prime);
      Arrays.setAll(vector, j -> (double) ((long) vector[j] % prime * inverse % prime));
      basis.add(vector);
      pivots.add(pivot.getAsInt());
    }
    return pivot.isPresent();
  }

  private double[][] residues(Matrix matrix) {
    BigInteger modulus = BigInteger.valueOf(prime);
    double[][] residues = matrix.toArray();
    for (int i = 0; i < residues.length; i++) {
      Cancellation.check();
      for (int j = 0; j < residues[i].length; j++) {
        if (residues[i][j] != 0) {
          BigFraction entry = matrix.fraction(i, j);
          long inverse = inverse(entry.getDenominator().mod(modulus).longValue());
          residues[i][j] =
              (double) (entry.getNumerator().mod(modulus).longValue() * inverse % prime);
        }
      }
    }
    return residues;
  }

  private long inverse(long residue) {
    return inverses.computeIfAbsent(
        residue,
        r -> r == 0 ? 0 : BigInteger.valueOf(r).modInverse(BigInteger.valueOf(prime)).longValue());
  }
}
