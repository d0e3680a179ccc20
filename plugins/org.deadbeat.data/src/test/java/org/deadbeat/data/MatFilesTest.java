package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatlabType;

/** The samples were saved by Octave with -v4, -v6, -v7 and in its own text format. */
class MatFilesTest {
  static final Path SAMPLES = Path.of("src/test/resources");
  private static final Matrix A = Matrix.ofRowMajor(2, 2, 0.75, -3, 12.5, 8);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"v6.mat", "v7.mat", "text.mat"})
  void readsMatricesByName(String name) throws DataException {
    Path file = SAMPLES.resolve(name);
    assertThat(DataFiles.load(file, "A")).isEqualTo(A);
    assertThat(DataFiles.load(file, "B")).isEqualTo(Matrix.column(1, 2, 3));
    assertThat(DataFiles.load(file, "gain")).isEqualTo(Matrix.row(2.5));
    assertThat(DataFiles.load(file, "I")).isEqualTo(Matrix.identity(2));
    assertThat(DataFiles.load(file, "S")).isEqualTo(Matrix.ofRowMajor(3, 2, 0, 4, 0, 0, -1, 0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"v6.mat", "v7.mat"})
  void readsOtherClassesAndFields(String name) throws DataException {
    Path file = SAMPLES.resolve(name);
    assertThat(DataFiles.load(file, "F")).isEqualTo(Matrix.row(0.5, 2));
    assertThat(DataFiles.load(file, "N")).isEqualTo(Matrix.row(-7, 300));
    assertThat(DataFiles.load(file, "U")).isEqualTo(Matrix.row(200, 1));
    assertThat(DataFiles.load(file, "L")).isEqualTo(Matrix.row(1, 0));
    assertThat(DataFiles.load(file, "plant.A")).isEqualTo(A);
    assertThat(DataFiles.load(file, "plant.inner.B")).isEqualTo(Matrix.column(1, 2, 3));
  }

  @Test
  void needsNoNameForTheOnlyVariable() throws DataException {
    assertThat(DataFiles.load(SAMPLES.resolve("one.mat"))).isEqualTo(A);
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(SAMPLES.resolve("v7.mat")))
        .satisfies(e -> assertThat(e.remedy()).contains("'A', 'B'"));
  }

  @ParameterizedTest
  @CsvSource({
    "v7.mat,Z,data,is complex",
    "v7.mat,name,data,is text",
    "v7.mat,cube,data,3 dimensions",
    "v7.mat,cells,data,cell array",
    "v7.mat,none,data,is empty",
    "v7.mat,plant,data,is a structure",
    "v7.mat,plant.C,data,has no 'C'",
    "v7.mat,A.B,data,not a single structure",
    "v7.mat,a,data,has no 'a'",
    "v7.mat,bad,not-finite,column 2 of 'bad'",
    "text.mat,bad,not-finite,column 2 of 'bad'",
    "text.mat,Z,data,not a plain real matrix",
    "text.mat,cube,data,3 dimensions",
    "v4.mat,A,data,version 6 or 7"
  })
  void saysWhatAVariableIsInstead(String file, String variable, String code, String message) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(SAMPLES.resolve(file), variable))
        .withMessageContaining(message)
        .returns(code, each -> each.code().id());
  }

  @Test
  void tellsHowToSaveVersion73Again() throws IOException {
    String header = String.format("%-124s\0\2IM", "MATLAB 7.3 MAT-file, HDF5 schema 1.00 .");
    Path file = Files.writeString(folder.resolve("p.mat"), header, ISO_8859_1);
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(file, "A"))
        .withMessageContaining("7.3")
        .satisfies(e -> assertThat(e.remedy()).contains("'-v7'"));
  }

  @Test
  void refusesALargeVariableYetReadsItsNeighbour() throws Exception {
    Path file = folder.resolve("p.mat");
    Mat5.writeToFile(
        Mat5.newMatFile()
            .addArray("log", Mat5.newLogical(2001, 2000))
            .addArray("gain", Mat5.newScalar(3)),
        file.toFile());
    assertThat(DataFiles.load(file, "gain")).isEqualTo(Matrix.row(3));
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(file, "log"))
        .returns("limit", each -> each.code().id());
  }

  @Test
  void readsWholeNumbersAtTheEndsOfTheirRanges() throws Exception {
    var unsigned = Mat5.newMatrix(1, 2, MatlabType.UInt64);
    unsigned.setLong(0, -1);
    unsigned.setLong(1, Long.MIN_VALUE + 1025);
    var signed = Mat5.newMatrix(1, 1, MatlabType.Int64);
    signed.setLong(0, Long.MIN_VALUE);
    Path file = folder.resolve("p.mat");
    Mat5.writeToFile(
        Mat5.newMatFile().addArray("u", unsigned).addArray("i", signed), file.toFile());

    assertThat(DataFiles.load(file, "u")).isEqualTo(Matrix.row(0x1p64, 0x1p63 + 2048));
    assertThat(DataFiles.load(file, "i")).isEqualTo(Matrix.row(-0x1p63));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsLogicalEntriesThatAreTaggedAsDoubles(boolean bigEndian) throws Exception {
    MatBytes mat = new MatBytes(bigEndian);
    byte[] sparse =
        mat.array(
            0x205,
            mat.integers(2, 2),
            mat.text("L"),
            mat.integers(1, 0, 1),
            mat.integers(0, 1, 3),
            mat.element(9, new byte[] {1, 1, 1}));

    assertThat(DataFiles.load(mat.save(folder, sparse)))
        .isEqualTo(Matrix.ofRowMajor(2, 2, 0, 1, 1, 1));
  }

  @ParameterizedTest
  @CsvSource({"ss,,ssdata(rig)", "ss,rig.A,ssdata(rig)", "tf,rig,tfdata(rig", "zpk,,ssdata(rig)"})
  void namesAnObjectAndHowToSaveItsMatrices(String type, String variable, String remedy)
      throws IOException {
    MatBytes mat = new MatBytes(false);
    Path file = mat.save(folder, mat.object("rig", type), mat.scalar("", 0));

    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> load(file, variable))
        .withMessage("'rig' in 'p.mat' is an object of class '" + type + "', not a matrix")
        .satisfies(e -> assertThat(e.remedy()).contains(remedy));
  }

  @Test
  void readsTheOnlyMatrixBesideAnObject() throws Exception {
    MatBytes mat = new MatBytes(false);
    Path file = mat.save(folder, mat.object("rig", "ss"), mat.scalar("k", 7), mat.scalar("", 0));
    assertThat(DataFiles.load(file)).isEqualTo(Matrix.row(7));
  }

  private static Matrix load(Path file, String variable) throws DataException {
    return variable == null ? DataFiles.load(file) : DataFiles.load(file, variable);
  }

  @Test
  void neverMisreadsACompressedFileThatIsCutOrChanged() throws IOException {
    byte[] whole = Files.readAllBytes(SAMPLES.resolve("one.mat"));
    for (int at = 128; at < whole.length; at++) {
      expectAOrRefusal(Arrays.copyOf(whole, at));
      for (int bit = 0; bit < 8; bit++) {
        byte[] changed = whole.clone();
        changed[at] ^= (byte) (1 << bit);
        expectAOrRefusal(changed);
      }
    }
  }

  private void expectAOrRefusal(byte[] bytes) throws IOException {
    try {
      assertThat(DataFiles.load(Files.write(folder.resolve("p.mat"), bytes), "A")).isEqualTo(A);
    } catch (DataException e) {
      assertThat(e).hasMessageContaining("'p.mat'");
    }
  }
}
