package org.deadbeat.generator.internal.code;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Makes identifiers of descriptions, such as {@code voltagePast1} of "voltage[k-1]". Each is ASCII,
 * starts in lower case and holds a capital, so it is no keyword or standard macro of Java or C.
 */
final class VariableNames {
  private static final int LONGEST = 48;
  private static final Pattern PAST = Pattern.compile("\\[k-(\\d+)]");
  private static final Pattern GAPS = Pattern.compile("[^A-Za-z0-9]+");

  private final Set<String> taken =
      new HashSet<>(List.of("isFinite", "requireLength", "cellOf", "partOf"));

  /** A name that has not been given before. */
  String of(String description) {
    StringBuilder name = new StringBuilder();
    for (String word : words(description)) {
      char first = word.charAt(0);
      if (name.isEmpty() && Character.isDigit(first)) {
        name.append("value");
      }
      name.append(name.isEmpty() ? Character.toLowerCase(first) : Character.toUpperCase(first));
      name.append(word, 1, word.length());
    }
    name.setLength(Math.min(name.length(), LONGEST));
    if (name.chars().noneMatch(Character::isUpperCase)) {
      name.append(name.isEmpty() ? "someValue" : "Value");
    }
    String unique = name.toString();
    for (int number = 2; !taken.add(unique); number++) {
      unique = name + "No" + number;
    }
    return unique;
  }

  private static List<String> words(String description) {
    StringBuilder ascii = new StringBuilder();
    Normalizer.normalize(PAST.matcher(description).replaceAll(" past$1"), Normalizer.Form.NFKD)
        .codePoints()
        .filter(c -> Character.getType(c) != Character.NON_SPACING_MARK)
        .forEach(c -> ascii.append(c < 128 ? Character.toString(c) : spelled(c)));
    List<String> words = new ArrayList<>();
    GAPS.splitAsStream(ascii).filter(word -> !word.isEmpty()).forEach(words::add);
    return words;
  }

  /** A Greek letter by its name, and any other by its code. */
  private static String spelled(int letter) {
    boolean greek = (letter >= 'α' && letter <= 'ω') || (letter >= 'Α' && letter <= 'Ω');
    String name = greek ? Character.getName(letter) : null;
    return name == null
        ? " u" + Integer.toHexString(letter) + " "
        : name.substring(name.lastIndexOf(' ')).toLowerCase(Locale.ROOT) + " ";
  }
}
