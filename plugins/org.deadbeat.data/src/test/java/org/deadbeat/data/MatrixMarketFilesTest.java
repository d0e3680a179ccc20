package org.deadbeat.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketFilesTest {
  @TempDir Path folder;

  @Test
  void readsWhatSciPyWrote() throws DataException {
    assertThat(DataFiles.load(MatFilesTest.SAMPLES.resolve("sparse.mtx")))
        .isEqualTo(Matrix.ofRowMajor(3, 2, 0, 4, 0, 0, -1.5, 0));
  }

  @ParameterizedTest
  @CsvSource({
    "array real general|% by columns|2 2|1|2||3|4e0, 1 3 2 4",
    "ARRAY Integer Symmetric|2 2|1|2|3, 1 2 2 3",
    "array real skew-symmetric|2 2|5, 0 -5 5 0",
    "coordinate real general|2 2 3|1 2 1|1 2 0.5|2 1 -1, 0 1.5 -1 0",
    "coordinate real symmetric|2 2 2|1 1 7|2 1 3, 7 3 3 0",
    "coordinate real symmetric|2 2 1|1 2 3, 0 3 3 0",
    "coordinate integer skew-symmetric|2 2 1|2 1 3, 0 -3 3 0",
    "coordinate pattern general|2 2 2|1 2|2 2, 0 1 0 1",
    "coordinate\u00A0real general|2\u00A02 1|1\u00A01 3, 3 0 0 0",
    "coordinate real general|2 2 0, 0 0 0 0"
  })
  void readsEachLayoutAndSymmetry(String lines, String rows) throws Exception {
    double[] entries = Arrays.stream(rows.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(load(lines)).isEqualTo(Matrix.ofRowMajor(2, 2, entries));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "coordinate real general|2 2 2|1 1 1; is cut short",
        "coordinate real general|2 2 1|1 1 1|2 2 1; line 4 of 'a.mtx' holds more entries",
        "coordinate real general|2 2 1|0 1 1; line 3 of 'a.mtx' names a row or column",
        "coordinate real general|2 2 1|1 3 1; line 3 of 'a.mtx' names a row or column",
        "coordinate real general|2 2 1|1 1; line 3 of 'a.mtx' must hold 3 numbers",
        "coordinate real general|2 2 1|1 1 1,5; holds '1,5', which is not a number",
        "coordinate real general|2 2 1|1 2 nan; row 1, column 2 of 'a.mtx' is NaN",
        "coordinate real symmetric|2 2 2|1 2 3|2 1 3; line 4 of 'a.mtx' gives an entry that",
        "coordinate real skew-symmetric|2 2 1|1 1 3; line 3 of 'a.mtx' gives an entry that",
        "coordinate real symmetric|2 3 0; is not the size of a symmetric matrix",
        "coordinate real general|9000000000 9000000000 0; more than 4,000,000 numbers",
        "coordinate complex general|1 1 1|1 1 1 2; is complex",
        "coordinate real|1 1 1|1 1 1; line 1 of 'a.mtx' is no header",
        "array real general|2 2|1 2|3 4; line 3 of 'a.mtx' must hold one number"
      })
  void namesTheLineAtFault(String lines, String message) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> load(lines))
        .withMessageContaining(message);
  }

  private Matrix load(String lines) throws IOException, DataException {
    String text = "%%MatrixMarket matrix " + lines.replace("|", "\r\n");
    return DataFiles.load(Files.writeString(folder.resolve("a.mtx"), text));
  }
}
