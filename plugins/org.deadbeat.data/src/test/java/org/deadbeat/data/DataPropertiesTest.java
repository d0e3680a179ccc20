package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DataPropertiesTest {
  private static final List<DoubleFunction<String>> SPELLINGS =
      List.of(
          value -> Double.toString(value),
          value -> String.format(Locale.ROOT, "%.18e", value),
          value -> String.format(Locale.ROOT, "%+.17E", value).replace('E', 'D'),
          value -> new BigDecimal(value).toPlainString(),
          value -> Double.toString(value).replace('-', '\u2212'));

  private final Random random = new Random(20);

  @TempDir Path folder;

  @Test
  void anyMatrixInAnySpellingReadsBackToTheSameBits() throws Exception {
    for (int trial = 0; trial < 600; trial++) {
      Matrix matrix = anyMatrix();
      String text = print(matrix);
      assertThat(load(encode(text))).as(text).isEqualTo(matrix);
    }
  }

  @Test
  void noMutationOfATableGivesAnythingButAMatrixOrAReason() throws IOException {
    for (int trial = 0; trial < 1500; trial++) {
      expectMatrixOrReason(mutate(encode(print(anyMatrix()))), null);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"v6.mat", "v7.mat", "text.mat", "arrays.npz", "fortran.npy", "sparse.mtx"})
  void noMutationOfASavedFileGivesAnythingButAMatrixOrAReason(String sample) throws IOException {
    byte[] bytes = Files.readAllBytes(MatFilesTest.SAMPLES.resolve(sample));
    for (int trial = 0; trial < 200; trial++) {
      String variable = pick(List.of("A", "S", "gain", "plant.inner.B"));
      expectMatrixOrReason(mutate(bytes), sample.matches(".*(npy|mtx)") ? null : variable);
    }
  }

  private void expectMatrixOrReason(byte[] bytes, String variable) throws IOException {
    Path file = Files.write(folder.resolve("a.dat"), bytes);
    try {
      Matrix read = variable == null ? DataFiles.load(file) : DataFiles.load(file, variable);
      assertThat(read.isFinite()).isTrue();
      assertThat(read.rows() * read.columns()).isPositive();
    } catch (DataException e) {
      assertThat(e.code().id()).isIn("data", "limit", "not-finite");
      assertThat(e.getMessage()).contains("'a.dat'").hasLineCount(1);
      assertThat(e.remedy()).endsWith(".");
    }
  }

  private Matrix anyMatrix() {
    return Matrix.generate(1 + random.nextInt(5), 1 + random.nextInt(5), (i, j) -> anyDouble());
  }

  private double anyDouble() {
    double any = Double.longBitsToDouble(random.nextLong());
    return switch (random.nextInt(3)) {
      case 0 -> Double.isFinite(any) ? any : Double.MIN_VALUE;
      case 1 -> random.nextGaussian();
      default -> 10 + random.nextInt(1000);
    };
  }

  private String print(Matrix matrix) {
    String separator = pick(List.of(",", ", ", ";", "\t", "  "));
    boolean blanks = separator.equals("  ");
    boolean comma = !separator.startsWith(",") && matrix.columns() > 1 && random.nextBoolean();
    String quote = random.nextInt(4) == 0 ? "\"" : "";
    DoubleFunction<String> spelling = pick(SPELLINGS);
    boolean headings = random.nextBoolean();
    boolean labels = random.nextBoolean();
    StringJoiner lines = new StringJoiner(pick(List.of("\n", "\r\n", "\r")));
    if (random.nextBoolean()) {
      lines.add("State matrix, \u00E9t\u00E9").add("");
    }
    for (int i = headings ? -1 : 0; i < matrix.rows(); i++) {
      StringJoiner cells = new StringJoiner(separator);
      if (labels) {
        cells.add(i < 0 && !blanks ? "" : "x" + i);
      }
      for (int j = 0; j < matrix.columns(); j++) {
        String cell = i < 0 ? "u" + j : spelling.apply(matrix.get(i, j));
        cells.add(quote + (comma ? cell.replace('.', ',') : cell) + quote);
      }
      lines.add(cells.toString());
    }
    return (random.nextBoolean() ? lines.add("") : lines).toString();
  }

  private byte[] encode(String text) {
    return pick(List.of(
            new Encoding(UTF_8, false), new Encoding(UTF_8, true), new Encoding(UTF_16LE, true)))
        .encode(text);
  }

  private byte[] mutate(byte[] original) {
    byte[] bytes = original;
    for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
      int from = random.nextInt(bytes.length);
      int to = Math.min(bytes.length, from + pick(List.of(0, 1, 1, 1, 8, bytes.length)));
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, from);
      switch (random.nextInt(4)) {
        case 0 -> out.write(random.nextInt(256));
        case 1 -> out.write(",;\t \n\"#.-e0".charAt(random.nextInt(11)));
        case 2 -> out.write(bytes, from / 2, to - from);
        default -> {}
      }
      out.write(bytes, to, bytes.length - to);
      bytes = out.toByteArray();
    }
    return bytes;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Matrix load(byte[] bytes) throws IOException, DataException {
    return DataFiles.load(Files.write(folder.resolve("a.dat"), bytes));
  }
}
