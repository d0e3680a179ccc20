package org.deadbeat.data;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Reads a matrix from a table of numbers, or a file of MATLAB, Octave, NumPy or Matrix Market. The
 * content tells the format, not the name. Whatever could be read in two ways is refused.
 * Interrupting the thread cancels the reading.
 */
public final class DataFiles {
  static final int MOST_ELEMENTS = 4_000_000;

  private static final long MOST_BYTES = 256L << 20;
  private static final Pattern LFS_POINTER =
      Pattern.compile("\\s*+version \\S++\\s++(?:ext-.*+\\s++){0,10}oid sha256:");

  private DataFiles() {}

  /** The only matrix in a file. */
  public static Matrix load(Path file) throws DataException {
    return read(file, null);
  }

  /** A variable of a MAT or .npz file; {@code plant.A} names a field of a structure. */
  public static Matrix load(Path file, String variable) throws DataException {
    return read(file, variable);
  }

  private static Matrix read(Path path, @Nullable String variable) throws DataException {
    String file = Places.quoted(String.valueOf(path.getFileName()));
    try {
      checkFile(path, file);
      return readByContent(path, variable, file);
    } catch (NoSuchFileException e) {
      throw new DataException(
          "there is no file " + file,
          "Check its name and folder; a path starts from the folder of the model.");
    } catch (AccessDeniedException e) {
      throw new DataException("reading " + file + " is not permitted", "Check its permissions.");
    } catch (IOException | UncheckedIOException e) {
      throw new DataException(
          file + " cannot be read", "Check its path, and close any program that has it open.");
    } finally {
      // An interrupt shows as a failure to read, which must not be taken for a fault of the file.
      checkCancelled();
    }
  }

  static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }

  private static void checkFile(Path path, String file) throws IOException, DataException {
    BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new DataException(
          file + (attributes.isDirectory() ? " is a folder" : " is not an ordinary file"),
          "Name a CSV, text, MAT, NumPy or Matrix Market file.");
    }
    if (attributes.size() > MOST_BYTES) {
      throw new DataException(
          DiagnosticCode.LIMIT,
          file + " is larger than 256 MiB, the most that a data file may be",
          "Save only the matrix that the model needs.");
    }
  }

  private static Matrix readByContent(Path path, @Nullable String variable, String file)
      throws IOException, DataException {
    String head;
    try (InputStream in = Files.newInputStream(path)) {
      head = new String(in.readNBytes(MatFiles.HEADER), ISO_8859_1);
    }
    if (head.length() == MatFiles.HEADER && (head.endsWith("\0\1IM") || head.endsWith("\1\0MI"))) {
      ByteOrder order = head.endsWith("IM") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
      return new MatFiles(path, order, file).read(variable);
    }
    if (head.startsWith("PK\3\4")) {
      return NumpyFiles.readArchive(path, variable, file);
    }
    if (head.startsWith(NumpyFiles.MAGIC)) {
      refuseVariable(variable, file, "a single array");
      return NumpyFiles.readArray(path, file);
    }
    refuseOtherFormats(head, file);
    return readText(path, variable, file);
  }

  private static Matrix readText(Path path, @Nullable String variable, String file)
      throws IOException, DataException {
    Encoding encoding = TextDecoder.encodingOf(path);
    String sample = TextTables.sample(path, encoding);
    if (sample.indexOf('\0') >= 0) {
      throw new DataException(
          file + " is neither text nor a MAT file of version 6 or 7, nor one of NumPy's",
          "Save it as CSV, or with save(file, '-v7') in MATLAB or Octave.");
    }
    if (LFS_POINTER.matcher(sample).lookingAt()) {
      throw new DataException(
          file + " is a Git LFS pointer, which stands in for the file itself",
          "Install Git LFS, and fetch the file with 'git lfs pull'.");
    }
    if (OctaveFiles.recognises(sample)) {
      return OctaveFiles.read(path, encoding, variable, file);
    }
    if (MatrixMarketFiles.recognises(sample)) {
      refuseVariable(variable, file, "a Matrix Market file");
      return MatrixMarketFiles.read(path, encoding, file);
    }
    refuseVariable(variable, file, "a text table");
    return TextTables.read(path, encoding, sample, file);
  }

  private static void refuseVariable(@Nullable String variable, String file, String format)
      throws DataException {
    if (variable != null) {
      throw new DataException(
          file + " is " + format + ", which has no variable " + Places.quoted(variable),
          "Leave out the second argument of load.");
    }
  }

  private static void refuseOtherFormats(String head, String file) throws DataException {
    if (head.endsWith("\0\2IM") || head.startsWith("MATLAB 7.3") || head.startsWith("\u0089HDF")) {
      throw new DataException(
          file + " is a MAT 7.3 (HDF5) file, which is not read",
          "Load it in MATLAB or Octave, and save it again with save(file, '-v7').");
    }
    if (head.startsWith("MATLAB 5.0 MAT-file")) {
      throw Variables.damaged(file, Variables.SAVE_MAT);
    }
    if (head.startsWith("\u001F\u008B")) {
      throw new DataException(file + " is compressed with gzip", "Unpack it with gunzip.");
    }
    if (head.startsWith("\u00D0\u00CF\u0011\u00E0")) {
      throw workbook(file);
    }
  }

  static DataException workbook(String file) {
    return new DataException(
        file + " is a workbook or an archive, which is not read", "Save the sheet as CSV.");
  }
}
