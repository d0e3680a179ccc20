package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.dsl.analysis.TestModels.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.vocabulary.Automaton;
import org.deadbeat.dsl.vocabulary.Unit;
import org.deadbeat.dsl.vocabulary.Vocabulary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In these tables a is 2, b is 3, and ¶ is a line break. */
class ExpressionTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          [1 -2]                               | 1 -2
          [1 - 2]                              | -1
          [1-2]                                | -1
          [1- 2]                               | -1
          [1 +2]                               | 1 2
          [1 - -2]                             | 3
          [1 --2]                              | 1 2
          [1 -(2)]                             | 1 -2
          [a -b]                               | 2 -3
          [a * -b]                             | -6
          [a *b]                               | 6
          [a (b)]                              | 2 3
          [(a -b)]                             | -1
          [sqrt (4) 1]                         | 2 1
          [sqrt(9 -5) -1]                      | 2 -1
          [a' b']                              | 2 3
          [a ^ 2 -b^2]                         | 4 -9
          [[1 2]' [3 4]']                      | 1 3; 2 4
          [1 2¶3 4]                            | 1 2; 3 4
          [1, 2,¶3, 4,¶]                       | 1 2; 3 4
          [¶1 2; % one¶¶ 3 4;¶]                | 1 2; 3 4
          [1 2¶- 3 4]                          | 1 2; -3 4
          [1 +¶2]                              | 3
          [1 ...¶-2]                           | 1 -2
          [1...¶-2]                            | 1 -2
          [1 ... # more¶- 2]                   | -1
          [1 /* one */ -2]                     | 1 -2
          [1. .5 +1 1E-3 −1 1e−1]              | 1 0.5 1 0.001 -1 0.1
          [1 2 3 4 5 6 7 8 - 9]                | 1 2 3 4 5 6 7 -1
          [1 2 3 4 5 6 7 8 -9^2 1']            | 1 2 3 4 5 6 7 8 -81 1
          [[1, 2], [3, 4]]                     | 1 2; 3 4
          [[1. 2.]¶ [3. 4.]]                   | 1 2; 3 4
          [[1], [2]]                           | 1; 2
          [[1, 2], [3, 4],¶ [5, 6]]            | 1 2; 3 4; 5 6
          [[1, 2,¶ 3, 4],¶ [5, 6,¶ 7, 8]]      | 1 2 3 4; 5 6 7 8
          [[1 2], 3]                           | 1 2 3
          [[1; 2], [3; 4]]                     | 1 3; 2 4
          [[1¶2] [3¶4]]                        | 1 3; 2 4
          [[1 2] [3 4]; [5 6] [7 8]]           | 1 2 3 4; 5 6 7 8
          [[1 2] [3 4]¶ [5 6] [7 8]]           | 1 2 3 4; 5 6 7 8
          array([[1., 2.],¶ [3., 4.]])         | 1 2; 3 4
          np.array([1, 2,¶ 3], dtype=np.int8)  | 1 2 3
          array([[1 2¶ 3 4]¶ [5 6¶ 7 8]])      | 1 2 3 4; 5 6 7 8
          [np.float64(1.5), np.float64(2)]     | 1.5 2
          [¶ 1.0e+03 *¶¶ 1.2345 -0.0011¶ 0 2]  | 1234.5 -1.1; 0 2000
          [1.0e-04 *¶ 0.3]                     | 0.00003
          1.0e+03 *¶ [1 2]                     | 1000 2000
          [eye(2), [5; 6]; zeros(1, 2), 1]     | 1 0 5; 0 1 6; 0 0 1
          [[], 1; zeros(0, 3)]                 | 1
          -2^2                                 | -4
          2^-2                                 | 0.25
          10^-5                                | 1e-5
          1 - 2 - 3                            | -4
          8 / 2 / 2 * 3                        | 6
          2 \\ 6                               | 3
          1./4                                 | 0.25
          [1 2; 0 1]^3                         | 1 6; 0 1
          [1 2; 0 1]^-2'                       | 1 0; -4 1
          [1 2; 0 1]^0                         | 1 0; 0 1
          [2 0; 1 1] \\ [2; 4]                 | 1; 3
          [2 4] / [2 1; 0 1]                   | 1 3
          inv([2^-80 0; 0 4]) * [2^-80; 8]     | 1; 2
          [1 2] + 1                            | 2 3
          diag([1 2])                          | 1 0; 0 2
          diag([1 2; 3 4])                     | 1; 4
          blkdiag(1, [2 3])                    | 1 0 0; 0 2 3
          ones([1 2]) + eye(1, 2)              | 2 1
          abs([-1 3+4i])                       | 1 5
          (1+2i) * (1-2j)                      | 5
          [exp(0) log(1) sin(0) cos(pi) tan(0)]| 1 0 0 -1 0
          """)
  void hasTheValueThatItsSourceGivesIt(String typed, String rows) {
    double[][] expected =
        Arrays.stream(rows.split("; "))
            .map(row -> Arrays.stream(row.split(" ")).mapToDouble(Double::parseDouble).toArray())
            .toArray(double[][]::new);
    for (String lineEnd : new String[] {"\n", "\r\n", "\r"}) {
      assertThat(matrix(typed.replace("¶", lineEnd))).isEqualTo(Matrix.of(expected));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sqrt(-4)             | 0                  | 2
          sqrt(3+4i)           | 2                  | 1
          sqrt(-3-4i)          | 1                  | -2
          exp(pi/2*1i)         | 0                  | 1
          log(-1)              | 0                  | 3.141592653589793
          (1+2i)/(3-4i)        | -0.2               | 0.4
          1/(1e-200+1e-200i)/1e200 | 0.5            | -0.5
          (1+1i)^3             | -2                 | 2
          (-8)^(1/3)           | 1                  | 1.7320508075688772
          sin(1i)              | 0                  | 1.1752011936438014
          tan(1i)              | 0                  | 0.7615941559557649
          [1 0]*inv([1i 0; 0 1])*[1; 0] | 0         | -1
          """)
  void complexNumbersFollowThePrincipalBranch(String typed, double real, double imaginary) {
    Complex value = Conversions.complexes(TestModels.x("const x = " + typed)).get(0);
    assertThat(value.real()).isCloseTo(real, within(1e-15));
    assertThat(value.imag()).isCloseTo(imaginary, within(1e-15));
  }

  @Test
  void everyWordCanNameAConstantAStateAndAnInput() {
    var words = new TreeSet<>(Automaton.keywords());
    Stream.of(Unit.values()).map(Unit::symbol).forEach(words::add);
    words.addAll(Vocabulary.FUNCTIONS);
    words.addAll(List.of("A", "R", "i", "d", "pi", "é", "Ω", "Columns"));
    for (String word : words) {
      var plant =
          TestModels.problem(
                  """
                  package a.@ const @ = 2 const other = @
                  plant P {
                    states x1, @
                    A = [@ (@); -@ a.@.@]
                    inputs @ in [-@, @]
                    B = [0; 1] * @
                    sample @ s delay @
                  }
                  design D for P { goal deadbeat require steps <= @ }
                  """
                      .replace("@", word))
              .plant();
      assertThat(plant.givenA()).as(word).isEqualTo(Matrix.ofRowMajor(2, 2, 2, 2, -2, 2));
      assertThat(plant.states()).startsWith("x1", word);
      assertThat(plant.sampleTime()).hasValue(2);
    }
  }

  @Test
  void complexSystemsAreSolvedExactly() {
    assertThat(TestModels.matrix("[1i 2; 3 4i] * ([1i 2; 3 4i] \\ [10; 20])"))
        .isEqualTo(Matrix.column(10, 20));
    assertThat(TestModels.matrix("1i * inv([1i 0; 0 2i])")).isEqualTo(Matrix.diagonal(1, 0.5));
    assertThat(TestModels.codes("const x = inv([1 1i; 1i -1])"))
        .isEqualTo(TestModels.codes("const x = inv([1 1; 1 1])"))
        .hasSize(1);
  }
}
