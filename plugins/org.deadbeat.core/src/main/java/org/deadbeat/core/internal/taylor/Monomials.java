package org.deadbeat.core.internal.taylor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The monomials in some variables up to a degree, numbered by degree: 1, the variables, ... */
public final class Monomials {
  private final int degree;
  private final int[] degrees;

  /** Row i holds the numbers of monomial i times monomials 0, 1, ..., while the degree allows. */
  private final int[][] products;

  public Monomials(int variables, int degree) {
    this.degree = degree;
    List<List<Integer>> all = new ArrayList<>(List.of(List.of()));
    for (int next = 0; next < all.size() && all.get(next).size() < degree; next++) {
      List<Integer> lower = all.get(next);
      for (int last = lower.isEmpty() ? 0 : lower.get(lower.size() - 1); last < variables; last++) {
        all.add(joined(lower, List.of(last)));
      }
    }
    Map<List<Integer>, Integer> numbers = new HashMap<>();
    all.forEach(monomial -> numbers.put(monomial, numbers.size()));
    degrees = all.stream().mapToInt(List::size).toArray();
    products = new int[all.size()][];
    for (int i = 0; i < products.length; i++) {
      List<Integer> left = all.get(i);
      products[i] =
          all.stream()
              .takeWhile(right -> left.size() + right.size() <= degree)
              .mapToInt(right -> numbers.getOrDefault(joined(left, right), -1))
              .toArray();
    }
  }

  public int count() {
    return degrees.length;
  }

  public int degree() {
    return degree;
  }

  /** The multiplications in one product of two polynomials. */
  public int pairs() {
    int pairs = 0;
    for (int[] row : products) {
      pairs += row.length;
    }
    return pairs;
  }

  /** How many of the first monomials this one can be multiplied by within the degree. */
  public int partners(int monomial) {
    return products[monomial].length;
  }

  public int product(int left, int right) {
    return products[left][right];
  }

  int degreeOf(int monomial) {
    return degrees[monomial];
  }

  int[] productsOf(int monomial) {
    return products[monomial];
  }

  private static List<Integer> joined(List<Integer> left, List<Integer> right) {
    List<Integer> factors = new ArrayList<>(left);
    factors.addAll(right);
    Collections.sort(factors);
    return factors;
  }
}
