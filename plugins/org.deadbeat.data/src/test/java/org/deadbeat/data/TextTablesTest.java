package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTablesTest {
  private static final Matrix WINDING = Matrix.ofRowMajor(2, 2, 0.75, -3, 12.5, 8);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.75,-3\n12.5,8",
        "0.75,-3\r12.5,8\r",
        "0.75,-3\r\r\n12.5,8\r\r\n",
        "0.75, -3\n 12.5 , \"8\"\n\u001A",
        "\"0.75\",\"-3\"\n\"12.5\",\"8\"\n",
        "\"0,75\",-3\n\"12,5\",8\n",
        "0,75;-3\n12,5;8\n;\n",
        "0.75;-3\n12.5;8\n",
        "sep=;\r\n0,75;-3\r\n12,5;8\r\n",
        "0,75\t-3\n12,5\t8\n",
        "0,75 -3\n12,5 8\n",
        "0.75|-3\n12.5|8\n",
        "   7.5000000e-01\t  -3.0000000e+00\t\n   1.2500000e+01\t   8.0000000e+00\t\n",
        "  .75 \t -3.\n\n  1.25D+01 +8  # last row\n",
        "0.75\u00A0\u22123\n12.5\u00A08\n",
        "A =\n\n    0.7500   -3.0000\n   12.5000    8.0000\n",
        "# made by savetxt, 2 by 2\n0.75 -3\n12.5 8\n",
        "Winding 3, at 20 \u00B0C; cold\n\ncurrent,speed\n0.75,-3\n12.5,8\n",
        "Matrix A of plant 3\n0.75 -3\n12.5 8\n",
        "2026 survey\n0.75,-3\n12.5,8\n",
        "Winding,\n,\ni,w\nA,rad/s\n0.75,-3\n,\n12.5,8\n,\nSource: bench,\n",
        "Sample time,0.01\ni,w\n0.75,-3\n12.5,8\n",
        "\"current\n(A)\",\"speed, shaft\"\n0.75,-3\n12.5,8\n",
        ",,,\n,0.75,-3,\n,12.5,8,\n",
        ",i,w\ni,0.75,-3\nw,12.5,8\n",
        "state;i;w\ni;0,75;-3\nw;12,5;8\n",
        "i,w,remark\n0.75,-3,\n12.5,8,checked\n",
        "\uFF10\uFF0E\uFF17\uFF15,-3\n12.5,8\n",
        "i,0.75,-3\nw,12.5,8\n",
        ",0,1\n0,0.75,-3.0\n1,12.5,8.0\n",
        ",0,1\ni,0.75,-3.0\nw,12.5,8.0\n",
        ",i,w\n0,0.75,-3.0\n1,12.5,8.0\n",
        "0,1\n0.75,-3.0\n12.5,8.0\n",
        "\t0\t1\n0\t0.75\t-3.0\n1\t12.5\t8.0\n",
        "\"\",\"V1\",\"V2\"\n\"1\",0.75,-3\n\"2\",12.5,8\n",
        "#,i,w\n1,0.75,-3\n2,12.5,8\n",
        "      i  w\ni  0.75 -3\nw  12.5  8\n",
        "state,i,w\n,1/s,-\ni,0.75,-3\nw,12.5,8\n",
        "state;i;w\nunit;-;-\ni;0,75;-3\nw;12,5;8\n",
        "i,w\n1/m,[1/K]\n0.75,-3\n12.5,8\n",
        "i w\n1/s^2 -\n0.75 -3\n12.5 8\n",
        "i,w,remark\n1/s,-\n0.75,-3,checked\n12.5,8,\n",
        "1/min,-\n0.75,-3\n12.5,8\n",
        "1st,2nd\n0.75,-3\n12.5,8\n",
        "1st mass,0.75,-3\n2nd mass,12.5,8\n",
        "1. Masse;0,75;-3\n3-phase load;12,5;8\n",
        "state,i,w\n2 kg mass,0.75,-3\nspring,12.5,8\n",
        "state,50 Hz,60 Hz\ni,0.75,-3\nw,12.5,8\n",
        "y,pi\n0.75,-3\n12.5,8\n",
        "y,0.75,-3\npi,12.5,8\n",
        "x(1),u(k-1)\n0.75,-3\n12.5,8\n",
        "Date,2026/01/31\n0.75,-3\n12.5,8\n",
        "Sheet 1/2, saved at 12:30:05\n0.75,-3\n12.5,8\n",
        "Range,0,10\ni,w\n0.75,-3\n12.5,8\n",
        "Ts = 0.1\n0.75 -3\n12.5 8\n",
        "2\u00D72 Matrix{Float64}:\n 0.75 -3.0\n 12.5 8.0\n",
        "A = [ % by rows\n0.75,-3\n12.5,8\n] # done\n",
        "A = [\n0.75 -3\n12.5 8\n];\n",
        "0.75 -3\n%{\n7 7\n\n  #{\n  6 6\n  #}\n5 5\n%}\n12.5 8\n",
        "%{,\r\n7,7\r\n%},\r\n0.75,-3\r\n12.5,8\r\n",
        "0.75,-3\n%{ not a block\n12.5,8\n%}\n",
      })
  void readsOneMatrixHoweverItWasSaved(String text) throws Exception {
    assertThat(load(text)).isEqualTo(WINDING);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "UTF-32BE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingAndWritesItBack(String charset, boolean marked) throws Exception {
    String text = "20 \u00B0C \u20AC\t\r\n0.75\t\u20133\r\n12.5\t8\r\n";
    Encoding encoding = new Encoding(Charset.forName(charset), marked);
    byte[] bytes = ((marked ? "\uFEFF" : "") + text).getBytes(encoding.charset());

    assertThat(DataFiles.load(Files.write(folder.resolve("a.txt"), bytes))).isEqualTo(WINDING);
    assertThat(TextDecoder.decode(bytes)).isEqualTo(text);
    assertThat(TextDecoder.encodingOf(bytes).encode(text)).isEqualTo(bytes);
  }

  static Stream<Arguments> lookalikes() {
    return Stream.of(
        arguments("0,1\n-2.5,-0.3\n", Matrix.ofRowMajor(2, 2, 0, 1, -2.5, -0.3)),
        arguments("0,1,2\n0,0,1\n4,5,6\n", Matrix.ofRowMajor(3, 3, 0, 1, 2, 0, 0, 1, 4, 5, 6)),
        arguments("x,y\n0,1\n1,5\n", Matrix.ofRowMajor(2, 2, 0, 1, 1, 5)),
        arguments("1,2\n3,4\n", Matrix.ofRowMajor(2, 2, 1, 2, 3, 4)),
        arguments("1 234\n5 678\n", Matrix.ofRowMajor(2, 2, 1, 234, 5, 678)),
        arguments("0\n0.5\n", Matrix.column(0, 0.5)),
        arguments("1\n# then\n2\n3\n", Matrix.column(1, 2, 3)),
        arguments("1\r\r\n2\r\r\n3\r\r\n", Matrix.column(1, 2, 3)),
        arguments(",0\n0,0.0\n1,2.5\n", Matrix.column(0, 2.5)),
        arguments("sep=;\n0,05\n1\n", Matrix.column(0.05, 1)),
        arguments("1,234;2\n", Matrix.row(1.234, 2)),
        arguments("1.234,2\n", Matrix.row(1.234, 2)),
        arguments("1.234;2.5\n", Matrix.row(1.234, 2.5)),
        arguments("1.234,5;1 000 000;2\n", Matrix.row(1234.5, 1e6, 2)),
        arguments("\"1,234.5\",\"1,000,000\",1'000.5\n", Matrix.row(1234.5, 1e6, 1000.5)));
  }

  @ParameterizedTest
  @MethodSource("lookalikes")
  void keepsNumbersThatLookLikeSomethingElse(String text, Matrix expected) throws Exception {
    assertThat(load(text)).isEqualTo(expected);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("1.5,\n2,4\n", "row 1, column 2 of 'a.csv' is empty"),
        arguments(",1.5\n2,4\n", "row 1, column 1 of 'a.csv' is empty"),
        arguments("1.5,3\n,4\n", "row 2, column 1 of 'a.csv' is empty"),
        arguments("Title\n\n1\t\t3\n4\t5\t6\n", "row 3, column 2 of 'a.csv' is empty"),
        arguments("1 2 3\n4 5\n", "row 2, column 3 of 'a.csv' is empty"),
        arguments("x,y,z\n1.5,2,\n3,4,\n", "row 2, column 3 of 'a.csv' is empty"),
        arguments("1\n2\n\n4\n", "row 3, column 1 of 'a.csv' is empty"),
        arguments("a,1,2\nb,,\nc,3,4\n", "row 2, column 2 of 'a.csv' is empty"),
        arguments("Plant 3\n1\t\t3\n\t5\t6\n", "row 2, column 2 of 'a.csv' is empty"),
        arguments("1.5,two\n2,4\n", "row 1, column 2 of 'a.csv' holds 'two'"),
        arguments("one,2\n3,4\n", "row 1, column 1 of 'a.csv' holds 'one'"),
        arguments("1.5x\n2\n3\n", "row 1, column 1 of 'a.csv' holds '1.5x'"),
        arguments("1.5 ohm\n2\n3\n", "row 1, column 1 of 'a.csv' holds '1.5 ohm'"),
        arguments("#DIV/0!,2\n3,4\n", "row 1, column 1 of 'a.csv' holds '#DIV/0!'"),
        arguments("1,2\n#N/A,#N/A\n", "row 2, column 1 of 'a.csv' holds '#N/A'"),
        arguments("5%,1\n2,3\n", "row 1, column 1 of 'a.csv' holds '5%'"),
        arguments("1,2+3i\n2,3\n", "row 1, column 2 of 'a.csv' holds '2+3i'"),
        arguments("1.0e+03 *\n\n1.5 2\n3 4\n", "row 1, column 2 of 'a.csv' holds '*'"),
        arguments("A\n1,2\n3,4\n\nB\n5,6\n", "row 5, column 1 of 'a.csv' holds 'B'"),
        arguments("1,2\n# a,\"b\n3,4\n", "row 1, column 1 of 'a.csv' holds '1,2'"),
        arguments("1.234;2\n3;4\n", "holds '1.234', whose mark may set off decimals or thousands"),
        arguments("1,234\t2\n3\t4\n", "holds '1,234', whose mark may set off decimals"),
        arguments("1,5;2.5\n3;4\n", "the decimal mark may be the comma or the point"),
        arguments("0,05\n1,5\n", "row 1, column 1 of 'a.csv' holds '0,05', which may be one"),
        arguments("1,2;\n3,4;\n", "row 1, column 1 of 'a.csv' holds '1,2', which may be one"),
        arguments("0\n0.0\n1.0\n", "headings that pandas wrote"),
        arguments("0,1,2\n1,2,3\n4,5,6\n7,8,9\n", "headings that pandas wrote"),
        arguments(",x,y\n10,1,2\n20,3,4\n", "row 2, column 1 of 'a.csv' starts a column with no"),
        arguments("x y\n0 1.5 2\n1 3 4\n", "row 2, column 1 of 'a.csv' starts a column with no"),
        arguments(",10,20\na,1,2\nb,3,4\n", "row 1, column 1 of 'a.csv' has no label"),
        arguments("a,1,2\nb,3,4\nTotal,4,6\n", "row 3, column 1 of 'a.csv' holds 'Total'"),
        arguments("A = [0.75 -3 1\n1 2 3\n4 5 6\n];\n", "row 1 of 'a.csv' holds 'A = [0.75 -3 1'"),
        arguments("B = [1\n2\n3\n]\n", "row 1"),
        arguments("B = 1\n2\n3\n", "row 1 of 'a.csv' holds 'B = 1'"),
        arguments("A = 1e-3*[\n1 2\n3 4\n];\n", "row 1 of 'a.csv' holds 'A = 1e-3*['"),
        arguments("A = [\n1 2\n3 4\n]';\n", "row 4 of 'a.csv' holds ']';'"),
        arguments("A: 1 2\n3 4\n", "row 1 of 'a.csv' holds 'A: 1 2'"),
        arguments("A,1,2\n3,4\n", "row 1 of 'a.csv' holds 'A 1 2'"),
        arguments("1/2,pi\n3,4\n", "row 1 of 'a.csv' holds '1/2 pi', which may be part of"),
        arguments("x,y\n1/2,k\n3,4\n", "row 2 of 'a.csv' holds '1/2 k'"),
        arguments("sqrt(2),-pi\n3,4\n", "row 1 of 'a.csv' holds 'sqrt(2) -pi'"),
        arguments("-R/L,k\n3,4\n", "row 1 of 'a.csv' holds '-R/L k'"),
        arguments("k,1/L\n3,4\n", "row 1 of 'a.csv' holds 'k 1/L'"),
        arguments("=B1*2,=B2\n3,4\n", "row 1 of 'a.csv' holds '=B1*2 =B2'"),
        arguments("TRUE,FALSE\n0,1\n", "row 1 of 'a.csv' holds 'TRUE FALSE'"),
        arguments("k,m,0\n1,2,3\n", "row 1 of 'a.csv' holds 'k m 0'"),
        arguments("pi\n2\n3\n", "row 1 of 'a.csv' holds 'pi'"),
        arguments("a,N/A,N/A\nb,1,2\n", "row 1 of 'a.csv' holds 'a N/A N/A'"),
        arguments("1,2\n3,4\n\npi,2*pi\n", "row 4"),
        arguments("pi/2,1\npi/4,2\n", "row 1, column 1 of 'a.csv' holds 'pi/2'"),
        arguments("x,y\n-,-\n1,2\n", "row 2, column 1 of 'a.csv' holds '-'"),
        arguments("1/m\n0\n", "row 1, column 1 of 'a.csv' holds '1/m'"),
        arguments("input,x\n3 volts,1\n4 volts,2\n", "row 2, column 1 of 'a.csv' holds '3 volts'"),
        arguments("1//2 3\n4 5\n", "row 1, column 1 of 'a.csv' holds '1//2'"),
        arguments("1,2\n%{\n3,4\n", "row 2 of 'a.csv' opens a comment that is never closed"),
        arguments(
            "version https://git-lfs.github.com/spec/v1\noid sha256:0a1b\nsize 512\n", "Git LFS"),
        arguments("", "is empty"),
        arguments("x,y\n", "holds no numbers"),
        arguments("PK\3\4workbook", "is a workbook"),
        arguments("1,2\0\0\0", "neither text nor a MAT file"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesThePlaceOfAGapOrADoubt(String text, String message) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> load(text))
        .withMessageContaining(message)
        .returns("data", each -> each.code().id());
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN,NaN\n1,2", "-inf,1\n1,2", "1e999,1\n1,2"})
  void refusesWhatIsNotFinite(String text) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> load(text))
        .withMessageContaining("row 1, column 1")
        .returns("not-finite", each -> each.code().id());
  }

  @ParameterizedTest
  @ValueSource(ints = {2001, 4100})
  void refusesMoreElementsThanAValueMayHave(int rows) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> load(("7,".repeat(2000) + "\n").repeat(rows)))
        .returns("limit", each -> each.code().id());
  }

  @Test
  void refusesAHugeFileByItsSize() throws IOException {
    Path path = folder.resolve("huge.csv");
    try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "rw")) {
      file.setLength((256L << 20) + 1);
    }
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(path))
        .returns("limit", each -> each.code().id());
  }

  @Test
  void saysWhenThereIsNoFile() {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(folder.resolve("b.csv")))
        .withMessage("there is no file 'b.csv'");
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> DataFiles.load(folder))
        .withMessageContaining("is a folder");
  }

  @Test
  void anInterruptIsNoFaultOfTheFile() throws IOException {
    Path path = Files.writeString(folder.resolve("a.csv"), "1,2");
    Thread.currentThread().interrupt();
    try {
      assertThatExceptionOfType(CancellationException.class).isThrownBy(() -> DataFiles.load(path));
    } finally {
      Thread.interrupted();
    }
  }

  private Matrix load(String text) throws IOException, DataException {
    return DataFiles.load(Files.write(folder.resolve("a.csv"), text.getBytes(UTF_8)));
  }
}
