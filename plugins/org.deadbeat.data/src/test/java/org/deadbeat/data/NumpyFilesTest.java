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
import org.junit.jupiter.params.provider.ValueSource;

/** The samples were saved by NumPy 1.24 and SciPy 1.10. */
class NumpyFilesTest {
  private static final Path ARRAYS = MatFilesTest.SAMPLES.resolve("arrays.npz");
  private static final Path SINGLE = MatFilesTest.SAMPLES.resolve("fortran.npy");
  private static final Matrix A = Matrix.ofRowMajor(2, 3, 0.75, -3, 1, 12.5, 8, 2);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"A", "big_endian", "single", "half"})
  void readsEachLayoutOfFloats(String name) throws DataException {
    assertThat(DataFiles.load(ARRAYS, name)).isEqualTo(A);
  }

  @Test
  void readsAnArrayStoredByColumns() throws DataException {
    assertThat(DataFiles.load(SINGLE)).isEqualTo(A);
  }

  @Test
  void readsVectorsAsRowsAndEveryKindOfNumber() throws DataException {
    assertThat(DataFiles.load(ARRAYS, "gain")).isEqualTo(Matrix.row(2.5));
    assertThat(DataFiles.load(ARRAYS, "flags")).isEqualTo(Matrix.row(1, 0));
    assertThat(DataFiles.load(ARRAYS, "tiny_half")).isEqualTo(Matrix.row(0x1p-24, -65504));
    for (int bits = 8; bits <= 64; bits *= 2) {
      double half = Math.scalb(1.0, bits - 1);
      assertThat(DataFiles.load(ARRAYS, "int" + bits)).isEqualTo(Matrix.row(-half, half - 1));
      assertThat(DataFiles.load(ARRAYS, "uint" + bits)).isEqualTo(Matrix.row(0, 2 * half - 1));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "arrays.npz,Z,is complex",
    "arrays.npz,cube,3 dimensions",
    "arrays.npz,name,is text",
    "arrays.npz,objects,pickled",
    "arrays.npz,records,an array of records",
    "arrays.npz,none,is empty",
    "arrays.npz,bad,column 2 of 'bad'",
    "arrays.npz,missing,has no 'missing'",
    "sparse.npz,data,SciPy's sparse",
    "fortran.npy,A,is a single array"
  })
  void saysWhatAnArrayIsInstead(String file, String variable, String message) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(MatFilesTest.SAMPLES.resolve(file), variable))
        .withMessageContaining(message);
  }

  @Test
  void refusesAFileThatIsCutOrGoesOn() throws IOException {
    byte[] whole = Files.readAllBytes(SINGLE);
    for (int length = 6; length < whole.length + 9; length++) {
      if (length != whole.length) {
        Path file = Files.write(folder.resolve("a.npy"), Arrays.copyOf(whole, length));
        assertThatExceptionOfType(DataException.class)
            .isThrownBy(() -> DataFiles.load(file))
            .withMessageContaining(length < whole.length ? "cut short" : "goes on");
      }
    }
  }

  @Test
  void neverMisreadsAnArchiveThatIsChanged() throws IOException {
    byte[] whole = Files.readAllBytes(ARRAYS);
    for (int at = 4; at < 200; at++) {
      byte[] changed = whole.clone();
      changed[at] ^= 4;
      try {
        assertThat(DataFiles.load(Files.write(folder.resolve("a.npz"), changed), "A")).isEqualTo(A);
      } catch (DataException e) {
        assertThat(e).hasMessageContaining("'a.npz'");
      }
    }
  }
}
