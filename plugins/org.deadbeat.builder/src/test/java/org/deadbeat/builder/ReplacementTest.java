package org.deadbeat.builder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplacementTest {
  @TempDir Path folder;

  @Test
  void writesAnyContentOverAnyOtherAndOnlyWhenItDiffers() throws IOException {
    Random random = new Random(5);
    byte[] before = new byte[200_000];
    random.nextBytes(before);
    Path file = folder.resolve("a");
    for (int length : new int[] {0, 1, 65_536, 150_001, 200_000, 200_001}) {
      for (boolean flip : new boolean[] {false, true}) {
        Files.write(file, before);
        byte[] after = Arrays.copyOf(before, length);
        if (flip && length > 0) {
          after[length - 1]++;
        }
        try (Replacement replacement = new Replacement()) {
          String digest =
              replacement.stage(
                  file,
                  out -> {
                    for (int at = 0; at < length; at += 7000) {
                      out.write(after, at, Math.min(7000, length - at));
                    }
                  });
          assertThat(replacement.commit()).hasSize(Arrays.equals(before, after) ? 0 : 1);
          assertThat(digest).isEqualTo(Digest.of(file));
        }
        assertThat(file).hasBinaryContent(after);
        assertThat(folder.toFile().list()).containsExactly("a");
      }
    }
  }

  @Test
  void aFullDiskLeavesEveryFileAsItWas() throws IOException {
    Path first = Files.writeString(folder.resolve("a"), "old a");
    Path second = Files.writeString(folder.resolve("b"), "old b");
    try (Replacement replacement = new Replacement()) {
      replacement.stage(first, out -> out.write("new a".getBytes(UTF_8)));
      assertThatIOException()
          .isThrownBy(
              () ->
                  replacement.stage(
                      second,
                      out -> {
                        out.write("ne".getBytes(UTF_8));
                        throw new IOException("No space left on device");
                      }))
          .withMessage("cannot write " + second + ": no space left on device");
    }
    assertThat(first).hasContent("old a");
    assertThat(second).hasContent("old b");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void aRenameThatFailsUndoesTheOnesBeforeIt() throws IOException {
    Path replaced = Files.writeString(folder.resolve("a"), "old a");
    try (Replacement replacement = new Replacement()) {
      for (String name : new String[] {"a", "b", "c"}) {
        replacement.stage(folder.resolve(name), out -> out.write("new".getBytes(UTF_8)));
      }
      Files.createDirectories(folder.resolve("c/taken"));
      assertThatIOException().isThrownBy(replacement::commit);
    }
    assertThat(replaced).hasContent("old a");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a", "c");
  }
}
