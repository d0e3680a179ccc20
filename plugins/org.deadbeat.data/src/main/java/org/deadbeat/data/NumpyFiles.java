package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;

/** Reads NumPy's .npy, which is one array, and .npz, which is a zip archive of them. */
final class NumpyFiles {
  static final String MAGIC = "\u0093NUMPY";

  private static final String SUFFIX = ".npy";
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("'descr': *(?:'([<>|])(\\w+)|\\[)");
  private static final Pattern ORDER = Pattern.compile("'fortran_order': *(True|False)");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(([\\dL, ]*)\\)");
  private static final Pattern LENGTH = Pattern.compile("\\d{1,18}");

  private NumpyFiles() {}

  static Matrix readArray(Path path, String file) throws IOException, DataException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(path))) {
      return array(in, file);
    } catch (EOFException e) {
      throw damaged(file);
    }
  }

  /** Reads an array of an .npz file, and refuses any other zip archive. */
  static Matrix readArchive(Path path, @Nullable String variable, String file)
      throws IOException, DataException {
    try (ZipFile archive = new ZipFile(path.toFile())) {
      List<String> names =
          archive.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.endsWith(SUFFIX))
              .map(name -> name.substring(0, name.length() - SUFFIX.length()))
              .toList();
      if (names.isEmpty()) {
        throw DataFiles.workbook(file);
      }
      if (names.containsAll(List.of("format", "shape", "data"))) {
        throw new DataException(
            file + " holds the parts of one of SciPy's sparse matrices, which are not read",
            "Save it with scipy.io.mmwrite, or its toarray() with numpy.save.");
      }
      String name = Variables.choose(names, variable, file);
      ZipEntry entry = archive.getEntry(name + SUFFIX);
      try (CheckedInputStream in =
          new CheckedInputStream(archive.getInputStream(entry), new CRC32())) {
        Matrix matrix = array(in, Places.quoted(name) + " in " + file);
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw damaged(file);
        }
        return matrix;
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      // The last is how ZipFile refuses a name that is not UTF-8.
      throw new DataException(
          file + " is a workbook or an archive, and is damaged or cut short",
          "Copy it again as a binary file. A workbook must be saved as CSV.");
    }
  }

  private static Matrix array(InputStream in, String what) throws IOException, DataException {
    String header = header(in, what);
    Matcher type = TYPE.matcher(header);
    Matcher order = ORDER.matcher(header);
    Matcher shape = SHAPE.matcher(header);
    if (!type.find() || !order.find() || !shape.find()) {
      throw damaged(what);
    }
    NumberType stored = numberType(type.group(2), what);
    long[] lengths =
        LENGTH
            .matcher(shape.group(1))
            .results()
            .mapToLong(m -> Long.parseLong(m.group()))
            .toArray();
    long[] size =
        lengths.length > 1 ? lengths : new long[] {1, lengths.length > 0 ? lengths[0] : 1};
    Variables.checkShape(size, what);
    int rows = (int) size[0];
    int columns = (int) size[1];
    double[] values =
        stored.read(
            in,
            type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
            rows * columns);
    if (in.read() >= 0) {
      throw new DataException(
          what + " goes on after its array",
          "Save one array in a file with numpy.save, or several with numpy.savez.");
    }
    boolean byColumn = order.group(1).equals("True");
    return Variables.checkFinite(
        Matrix.generate(rows, columns, (i, j) -> values[byColumn ? j * rows + i : i * columns + j]),
        what);
  }

  /** The Python dictionary that follows the magic string, the version and its own length. */
  private static String header(InputStream in, String what) throws IOException, DataException {
    String start = new String(in.readNBytes(MAGIC.length() + 2), ISO_8859_1);
    if (!start.matches(MAGIC + "[\1-\3]\0")) {
      throw damaged(what);
    }
    NumberType width = start.charAt(MAGIC.length()) == 1 ? NumberType.UINT16 : NumberType.UINT32;
    double length = width.read(in, ByteOrder.LITTLE_ENDIAN, 1)[0];
    if (length > LONGEST_HEADER) {
      throw damaged(what);
    }
    return new String(in.readNBytes((int) length), ISO_8859_1).replace('"', '\'');
  }

  private static NumberType numberType(@Nullable String code, String what) throws DataException {
    if (code == null) {
      throw Variables.notAMatrix(what, "an array of records");
    }
    return switch (code) {
      case "i1" -> NumberType.INT8;
      case "u1", "b1" -> NumberType.UINT8;
      case "i2" -> NumberType.INT16;
      case "u2" -> NumberType.UINT16;
      case "i4" -> NumberType.INT32;
      case "u4" -> NumberType.UINT32;
      case "i8" -> NumberType.INT64;
      case "u8" -> NumberType.UINT64;
      case "f2" -> NumberType.FLOAT16;
      case "f4" -> NumberType.FLOAT32;
      case "f8" -> NumberType.FLOAT64;
      case "f12", "f16" ->
          throw new DataException(
              what + " holds long doubles, which each processor lays out in its own way",
              "Save its astype(float).");
      default ->
          throw Variables.notAMatrix(
              what,
              switch (code.charAt(0)) {
                case 'c' -> "complex";
                case 'O' -> "a pickled Python object";
                case 'S', 'U' -> "text";
                default -> "of type " + Places.quoted(code);
              });
    };
  }

  private static DataException damaged(String what) {
    return Variables.damaged(what, "numpy.save");
  }
}
