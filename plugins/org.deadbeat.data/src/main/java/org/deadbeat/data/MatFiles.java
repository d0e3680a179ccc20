package org.deadbeat.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.InflaterInputStream;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Reads a variable from a MAT file of level 5, which is MATLAB's -v6 and -v7. The headers are read
 * first, so that only the wanted variable is unpacked, and only the wanted field is kept.
 */
final class MatFiles {
  static final int HEADER = 128;

  private final Path path;
  private final ByteOrder order;
  private final String file;

  /** A file whose header ends in the mark of this byte order. */
  MatFiles(Path path, ByteOrder order, String file) {
    this.path = path;
    this.order = order;
    this.file = file;
  }

  /** Reads a variable, or a field of a structure when given a name such as {@code plant.A}. */
  Matrix read(@Nullable String variable) throws IOException, DataException {
    try (InputStream headers = open();
        InputStream values = open()) {
      try {
        return read(variables(headers), variables(values), variable);
      } catch (IOException e) {
        throw Variables.damaged(file, Variables.SAVE_MAT);
      }
    }
  }

  private InputStream open() throws IOException {
    return new BufferedInputStream(Files.newInputStream(path));
  }

  private MatElement variables(InputStream in) throws IOException {
    in.skipNBytes(HEADER);
    return MatElement.sequence(in, order, Files.size(path) - HEADER);
  }

  private Matrix read(MatElement headers, MatElement values, @Nullable String variable)
      throws IOException, DataException {
    List<String> all = new ArrayList<>();
    List<String> plain = new ArrayList<>();
    while (headers.hasNext()) {
      MatElement stored = headers.next();
      try (InputStream in = unpacked(stored)) {
        MatArray header = new MatArray(content(stored, in));
        all.add(header.name());
        // What objects hold is kept in a last variable, which has no name.
        if (!header.isOpaque() && !header.name().isEmpty()) {
          plain.add(header.name());
        }
      }
    }
    List<String> names =
        variable == null && plain.size() == 1
            ? plain
            : all.stream().filter(name -> !name.isEmpty()).toList();
    List<String> parts = Variables.path(names, variable, file);
    for (int before = all.lastIndexOf(parts.get(0)); before > 0; before--) {
      values.next();
    }
    MatElement stored = values.next();
    try (InputStream in = unpacked(stored)) {
      MatElement content = content(stored, in);
      Matrix matrix = value(new MatArray(content), parts);
      content.drain();
      // The checksum is tested at the end of the stream, before which there is only padding.
      MatElement.check(in.readNBytes(8).length < 8);
      return matrix;
    }
  }

  private static InputStream unpacked(MatElement stored) {
    return stored.type() == MatElement.COMPRESSED ? new InflaterInputStream(stored) : stored;
  }

  private MatElement content(MatElement stored, InputStream unpacked) throws IOException {
    return stored.type() == MatElement.COMPRESSED
        ? MatElement.sequence(unpacked, order, Long.MAX_VALUE).next()
        : stored;
  }

  private Matrix value(MatArray variable, List<String> parts) throws IOException, DataException {
    MatArray array = variable;
    String what = Places.quoted(parts.get(0)) + " in " + file;
    for (String field : parts.subList(1, parts.size())) {
      array = array.field(field, what);
      what = Variables.field(field, what);
    }
    if (array.isStructure()) {
      throw Variables.structure(what, parts);
    }
    return Variables.checkFinite(array.matrix(what), what);
  }
}
