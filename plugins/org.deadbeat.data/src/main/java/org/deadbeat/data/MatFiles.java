package org.deadbeat.data;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.InflaterInputStream;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads a variable from a MAT file of level 5, which is MATLAB's -v6 and -v7. The headers are read
 * first, so that only the wanted variable is unpacked, and only if its size is within the limit.
 */
final class MatFiles {
  static final int HEADER = 128;

  private static final int COMPRESSED = 15;

  /** Enough for a structure with a few of the largest values. */
  private static final int MOST_UNPACKED = 4 * Double.BYTES * DataFiles.MOST_ELEMENTS;

  private MatFiles() {}

  /** Reads a variable, or a field of a structure when given a name such as {@code plant.A}. */
  static Matrix read(Path path, @Nullable String variable, String file) throws DataException {
    try {
      return readUnguarded(path, variable, file);
    } catch (Budget.Spent e) {
      throw DataException.tooManyElements("the variable in " + file);
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      // The library trusts the sizes and the nesting that a file states.
      throw Variables.damaged(file);
    }
  }

  private static Matrix readUnguarded(Path path, @Nullable String variable, String file)
      throws IOException, DataException {
    verify(path, -1);
    List<EntryHeader> headers = new ArrayList<>();
    entries(path, header -> !headers.add(header));
    List<String> all = headers.stream().map(EntryHeader::getName).toList();
    List<String> names = all.stream().filter(name -> !name.isEmpty()).toList();
    List<String> parts = variable == null ? List.of() : List.of(variable.split("\\.", -1));
    String name = Variables.choose(names, parts.isEmpty() ? null : parts.get(0), file);
    EntryHeader header = headers.get(all.indexOf(name));
    String what = Places.quoted(name) + " in " + file;
    if (header.getType() != MatlabType.Structure) {
      checkShape(header.getType(), header.getDimensions(), what);
    }
    verify(path, all.indexOf(name));
    Array array = entries(path, entry -> entry.getName().equals(name)).getArray(name);
    for (String field : parts.subList(Math.min(1, parts.size()), parts.size())) {
      if (!(array instanceof Struct struct) || struct.getNumElements() != 1) {
        throw new DataException(what + " is not a single structure", "Leave out '." + field + "'.");
      }
      array = struct.get(Variables.choose(struct.getFieldNames(), field, what));
      what = "field " + Places.quoted(field) + " of " + what;
    }
    if (array instanceof Struct) {
      throw new DataException(
          what + " is a structure, not a matrix",
          "Name its field too, as in \"" + (variable == null ? name : variable) + ".A\".");
    }
    checkShape(array.getType(), array.getDimensions(), what);
    return Variables.checkFinite(numbers((us.hebi.matlab.mat.types.Matrix) array, what), what);
  }

  private static MatFile entries(Path path, Predicate<EntryHeader> wanted) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path));
        Source source = Sources.wrapInputStream(in, 8192)) {
      return Mat5.newReader(source)
          .disableSubsystemProcessing()
          .setBufferAllocator(new Budget())
          .setEntryFilter(wanted::test)
          .readMat();
    }
  }

  /**
   * Checks that every variable lies within the file, and the checksum of the one at this index if
   * it is compressed. The library would read on in the one case and stops short in the other.
   */
  private static void verify(Path path, int index) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      boolean little = in.readNBytes(HEADER)[HEADER - 1] == 'M';
      ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      for (int i = 0; in.available() > 0; i++) {
        ByteBuffer tag = ByteBuffer.wrap(in.readNBytes(8)).order(order);
        if (i == index && tag.getInt(0) == COMPRESSED) {
          try (InputStream unpacked = new InflaterInputStream(in)) {
            if (unpacked.skip(MOST_UNPACKED) == MOST_UNPACKED) {
              throw new Budget.Spent();
            }
            return;
          }
        }
        in.skipNBytes(Integer.toUnsignedLong(tag.getInt(4)));
      }
    }
  }

  private static void checkShape(MatlabType type, int[] size, String what) throws DataException {
    switch (type) {
      case Cell -> throw Variables.notAMatrix(what, "a cell array");
      case Character -> throw Variables.notAMatrix(what, "text");
      case Object, Opaque, Function -> throw Variables.notAMatrix(what, "an object");
      default -> {
        if (size.length > 2) {
          throw Variables.notAMatrix(what, "an array of " + size.length + " dimensions");
        }
        Variables.checkSize(size[0], size[1], what);
      }
    }
  }

  private static Matrix numbers(us.hebi.matlab.mat.types.Matrix source, String what)
      throws DataException {
    if (source.isComplex()) {
      throw Variables.notAMatrix(what, "complex");
    }
    if (source instanceof Sparse sparse) {
      double[][] rows = new double[sparse.getNumRows()][sparse.getNumCols()];
      sparse.forEach((row, column, real, imaginary) -> rows[row][column] = real);
      return Matrix.of(rows);
    }
    return Matrix.generate(source.getNumRows(), source.getNumCols(), source::getDouble);
  }

  /** Hands out heap until a variable has had its share. */
  private static final class Budget implements BufferAllocator {
    private static final class Spent extends RuntimeException {
      private static final long serialVersionUID = 1L;
    }

    private long left = MOST_UNPACKED;

    @Override
    public ByteBuffer allocate(int bytes) {
      left -= bytes;
      if (left < 0) {
        throw new Spent();
      }
      return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
