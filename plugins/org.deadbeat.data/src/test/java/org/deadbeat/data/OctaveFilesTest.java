package org.deadbeat.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OctaveFilesTest {
  /** A bar stands for the end of a line. */
  private static final String NESTED =
      """
      # name: rig|# type: scalar struct|# ndims: 2| 1 1|# length: 4
      # name: notes|# type: cell|# rows: 1|# columns: 2
      # name: <cell-element>|# type: string|# elements: 1|# length: 4|cold||
      # name: <cell-element>|# type: scalar|9||
      # name: A|# type: matrix|# rows: 1|# columns: 2| 0.75 -3||
      # name: inner|# type: scalar struct|# ndims: 2| 1 1|# length: 1
      # name: A|# type: int16 matrix|# ndims: 2| 2 2|  1|  2|  3|  4||
      # name: on|# type: bool|1||
      # name: A|# type: scalar|5||
      # name: one|# type: struct|# ndims: 2| 1 1|# length: 1
      # name: k|# type: cell|# rows: 1|# columns: 1|# name: <cell-element>|# type: scalar|6||
      # name: sys|# type: class|# classname: ss|# length: 1
      # name: a|# type: cell|# rows: 1|# columns: 1|# name: <cell-element>|# type: scalar|7||
      # name: long|# type: matrix|# rows: 1|# columns: 2| 1 2 3
      """;

  @TempDir Path folder;

  @Test
  void tellsFieldsFromVariablesOfTheSameName() throws Exception {
    assertThat(load("rig.A")).isEqualTo(Matrix.row(0.75, -3));
    assertThat(load("rig.inner.A")).isEqualTo(Matrix.ofRowMajor(2, 2, 1, 3, 2, 4));
    assertThat(load("rig.on")).isEqualTo(Matrix.row(1));
    assertThat(load("on")).isEqualTo(Matrix.row(1));
    assertThat(load("A")).isEqualTo(Matrix.row(5));
    assertThat(load("one.k")).isEqualTo(Matrix.row(6));
  }

  @ParameterizedTest
  @CsvSource({
    "rig,is a structure,\"rig.A\"",
    "rig.B,has no 'B','''notes'', ''A'', ''inner'', ''on''.'",
    "A.B,not a single structure,'.B'",
    "sys.a,is an object of class 'ss',ssdata(sys)",
    "long,holds more numbers,-v7"
  })
  void saysWhatAValueIsInstead(String variable, String message, String remedy) {
    assertThatExceptionOfType(DataException.class)
        .isThrownBy(() -> load(variable))
        .withMessageContaining(message)
        .satisfies(e -> assertThat(e.remedy()).contains(remedy));
  }

  private Matrix load(String variable) throws IOException, DataException {
    return DataFiles.load(
        Files.writeString(folder.resolve("a.mat"), NESTED.replace('|', '\n')), variable);
  }
}
