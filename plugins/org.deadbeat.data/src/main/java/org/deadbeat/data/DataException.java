package org.deadbeat.data;

import org.deadbeat.core.DiagnosticCode;

/** Why a data file gives no matrix. The message names the file and the place in it. */
public final class DataException extends Exception {
  private static final long serialVersionUID = 1L;

  private final DiagnosticCode code;
  private final String remedy;

  DataException(DiagnosticCode code, String message, String remedy) {
    super(message);
    this.code = code;
    this.remedy = remedy;
  }

  DataException(String message, String remedy) {
    this(DiagnosticCode.DATA, message, remedy);
  }

  static DataException tooManyElements(String what) {
    return new DataException(
        DiagnosticCode.LIMIT,
        what + " holds more than 4,000,000 numbers, the most that one value may have",
        "Save only the matrix that the model needs.");
  }

  /** The diagnostic code: {@code data}, {@code limit} or {@code not-finite}. */
  public DiagnosticCode code() {
    return code;
  }

  /** What to do about it, as a sentence. */
  public String remedy() {
    return remedy;
  }
}
