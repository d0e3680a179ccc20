package org.deadbeat.core.internal.linalg;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;

/**
 * Sets computed eigenvalues against a circle about zero, allowing for rounding.
 *
 * <p>Rounding scatters an eigenvalue with a chain of length p by the p-th root of the error, so the
 * distance of one of its copies from the circle says little. The mean of the copies, and the sum of
 * their squares about it, move only as much as the error, and those are what is judged.
 *
 * @param eigenvalues all those of the matrix
 */
public record Circle(List<Complex> eigenvalues, double radius) {
  private static final int LONGEST_CHAIN = 12;

  /** Whether one of the eigenvalues is inside, and is no copy of one on the circle. */
  public boolean isInside(Complex eigenvalue) {
    return eigenvalue.abs() < radius && pointOn(eigenvalue).isEmpty();
  }

  /** The eigenvalue, or the point of the circle that it stands for. */
  public Complex meant(Complex eigenvalue) {
    return pointOn(eigenvalue).orElse(eigenvalue);
  }

  /** The eigenvalues that are not inside, as {@link #meant}, the largest first. */
  public List<Complex> notInside() {
    return eigenvalues.stream()
        .filter(eigenvalue -> !isInside(eigenvalue))
        .map(this::meant)
        .sorted(Spectrum.LARGEST_FIRST)
        .toList();
  }

  /** The point of the circle that an eigenvalue stands for, if any. */
  public Optional<Complex> pointOn(Complex eigenvalue) {
    double reach = 2 * radius * StrictMath.pow(Ranks.CLOSE, 1.0 / LONGEST_CHAIN);
    List<Complex> near =
        eigenvalues.stream()
            .filter(other -> other.subtract(eigenvalue).abs() <= reach)
            .sorted(Comparator.comparingDouble(other -> other.subtract(eigenvalue).norm()))
            .limit(LONGEST_CHAIN)
            .map(other -> other.divide(radius))
            .toList();
    for (int count = near.size(); count > 0; count--) {
      List<Complex> copies = near.subList(0, count);
      Complex mean = copies.stream().reduce(Complex.ZERO, Complex::add).divide(count);
      if (Math.abs(mean.abs() - 1) <= Ranks.CLOSE && areCopies(copies, mean)) {
        double imaginary = Math.abs(mean.imag()) <= Ranks.CLOSE ? 0 : mean.imag();
        return Optional.of(
            Complex.ofCartesian(mean.real(), imaginary).divide(mean.abs()).multiply(radius));
      }
    }
    return Optional.empty();
  }

  private static boolean areCopies(List<Complex> values, Complex mean) {
    Complex squares = Complex.ZERO;
    double spread = 0;
    for (Complex value : values) {
      Complex offset = value.subtract(mean);
      squares = squares.add(offset.multiply(offset));
      spread = Math.max(spread, offset.abs());
    }
    return squares.abs() <= Ranks.CLOSE && StrictMath.pow(spread, values.size()) <= Ranks.CLOSE;
  }
}
