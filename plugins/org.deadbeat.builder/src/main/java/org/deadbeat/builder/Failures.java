package org.deadbeat.builder;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Locale;
import org.deadbeat.core.DiagnosticCode;

/**
 * Words failures that are not the model's: those of the file system, of memory and of this program.
 */
public final class Failures {
  static final String CHECK_THE_DISK =
      "Check that you may write there, and that the disk has room.";

  private Failures() {}

  /** What happened, for a failure that no check foresaw. */
  public static String unexpected(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "the " + (Runtime.getRuntime().maxMemory() >> 20) + " MiB given to Java ran out";
    }
    if (failure instanceof InvalidPathException path) {
      return "this system or its locale allows no file named '" + path.getInput() + "'";
    }
    StackTraceElement[] frames = failure.getStackTrace();
    String where =
        frames.length == 0
            ? ""
            : " in " + frames[0].getFileName() + ":" + frames[0].getLineNumber();
    String what = failure.toString().lines().findFirst().orElse("");
    return "Deadbeat itself failed (" + what + where + ")";
  }

  /** What to do about such a failure, as a sentence. */
  public static String remedy(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Give it more, such as -Xmx4g in DBC_OPTS, MAVEN_OPTS or eclipse.ini.";
    }
    if (failure instanceof InvalidPathException) {
      return "Choose a UTF-8 locale, such as LC_ALL=C.UTF-8, or a name in plain letters.";
    }
    return "This is no fault of the model. Please report it, with the model.";
  }

  static DiagnosticCode code(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return DiagnosticCode.OUT_OF_MEMORY;
    }
    return failure instanceof InvalidPathException
        ? DiagnosticCode.OUTPUT
        : DiagnosticCode.INTERNAL;
  }

  /** Such as "permission denied" or "no space left on device". */
  public static String reason(IOException failure) {
    if (failure.getCause() instanceof IOException cause) {
      return reason(cause);
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (failure instanceof FileAlreadyExistsException inTheWay) {
      return "the file " + inTheWay.getFile() + " stands where a folder is needed";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null || reason.isEmpty()
        ? "the file system gives no reason"
        : reason.substring(0, 1).toLowerCase(Locale.ROOT) + reason.substring(1);
  }
}
