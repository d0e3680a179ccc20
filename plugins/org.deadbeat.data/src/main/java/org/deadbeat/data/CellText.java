package org.deadbeat.data;

import java.util.regex.Pattern;

/** What the text of a cell that is no number seems to be. Such texts are short. */
final class CellText {
  private static final String NUMBER = "(?:\\d+[.,]?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?";
  private static final String TIME = "(?:[m\u00B5\u03BCun]?s|sec|min|hr?|day)";
  private static final String UNIT =
      "(?:TIME|[cmk]?(?:m|g|Hz|A|V|N|Pa|W|H|F)|K|\u00B0C?|rad|deg|rev|rpm|bar|mol|[oO]hm|\u03A9)"
          .replace("TIME", TIME);
  private static final String RECIPROCAL = "[(\\[]?1 ?/ ?\\(?%s(?!\\p{L}).*";

  private static final Pattern RATE = Pattern.compile(RECIPROCAL.formatted(TIME));
  private static final Pattern RECIPROCAL_UNIT = Pattern.compile(RECIPROCAL.formatted(UNIT));
  private static final Pattern PHRASE = Pattern.compile("\\p{L}{3}| \\D?\\p{L}");
  private static final Pattern DATE =
      Pattern.compile("\\d{1,4}([-./])\\d{1,2}\\1\\d{2,4}\\b.*|\\d{4}[-/]\\d\\d|\\d\\d/\\d{4}");
  private static final Pattern OPERAND =
      Pattern.compile(
          "(?:np\\.|math\\.)?(?:pi|\u03C0|(?:sqrt|exp|log|sin|cos|tan)(?=\\())|" + NUMBER);
  private static final Pattern CALCULATES = Pattern.compile("[*/^(\u03C0]|pi");
  private static final Pattern SYMBOLIC =
      Pattern.compile("=[-+($\\w].*|-\\(?\\w+[*/].+|\\+?" + NUMBER + "[*/]\\p{L}\\w?");
  private static final Pattern SYMBOL = Pattern.compile("(?i)pi|\u03C0|true|false|-\\p{L}\\w?");
  private static final Pattern LABEL_HEADING =
      Pattern.compile("(?i)((state|name|label|row|variable|signal|input|output)s?)?");
  private static final Pattern ORDINAL =
      Pattern.compile(
          "\\d{1,3}(?:st|nd|rd|th|er|re|[e\u00E8]me|\u00BA|\u00AA)(?:[- _]\\p{L}.*)?"
              + "|\\d{1,3}(?:\\. |\\) |-|D )\\p{L}{4}.*");

  private CellText() {}

  /** A value that is still to be worked out: {@code 1/2}, {@code 2*pi}, {@code -R/L}. */
  static boolean isFormula(String text) {
    String operands = OPERAND.matcher(text).replaceAll("0");
    boolean numeric =
        operands.matches("[-+(]*0[-+*/^()0 ]*")
            && !operands.equals("(0)")
            && CALCULATES.matcher(text).find()
            && !isSymbol(text);
    return numeric ? !isDate(text) : SYMBOLIC.matcher(text).matches() && !isReciprocalUnit(text);
  }

  /** As much a value as a name: {@code pi}, {@code TRUE}, {@code -k}. */
  static boolean isSymbol(String text) {
    return SYMBOL.matcher(text).matches();
  }

  /** Such as {@code 1/s}, which nobody means as a value. */
  static boolean isRate(String text) {
    return RATE.matcher(text).matches();
  }

  /** Such as {@code 1/m}, which might also be a formula. */
  static boolean isReciprocalUnit(String text) {
    return RECIPROCAL_UNIT.matcher(text).matches();
  }

  /** A name that starts with its rank, as {@code 1st mass} and {@code 3-phase} do. */
  static boolean isOrdinal(String text) {
    return ORDINAL.matcher(text).matches();
  }

  static boolean isDate(String text) {
    return DATE.matcher(text).matches();
  }

  static boolean isPhrase(String text) {
    return PHRASE.matcher(text).find() && !Cell.standsForNoValue(text);
  }

  /** What stands above a column of labels, if anything does. */
  static boolean headsLabels(String text) {
    return LABEL_HEADING.matcher(text).matches();
  }
}
