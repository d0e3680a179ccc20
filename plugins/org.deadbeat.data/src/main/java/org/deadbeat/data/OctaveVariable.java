package org.deadbeat.data;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The header of a value in Octave's text format, with those of its fields or cells. */
final class OctaveVariable {
  private static final int MOST_VALUES = 200_000;
  private static final Pattern PROPERTY =
      Pattern.compile("# (name|type|rows|columns|ndims|nnz|length|classname): *(.{1,200})");
  private static final Pattern COUNT = Pattern.compile("\\d{1,9}");

  private final String name;
  private final Map<String, String> properties = new HashMap<>();
  private final List<OctaveVariable> parts = new ArrayList<>();
  private int headerEnd;

  private OctaveVariable(String name) {
    this.name = name;
  }

  /** The variables of a file. A value with parts states their number, and they follow it. */
  static List<OctaveVariable> index(TextLines lines) throws IOException, DataException {
    List<OctaveVariable> variables = new ArrayList<>();
    Deque<OctaveVariable> open = new ArrayDeque<>();
    int values = 0;
    for (String line = lines.next(); line != null; line = lines.next()) {
      Matcher property = PROPERTY.matcher(line);
      if (!property.matches()) {
        continue;
      }
      if (property.group(1).equals("name")) {
        if (++values > MOST_VALUES) {
          throw lines.fault("starts a value after 200,000 others, which are too many");
        }
        while (!open.isEmpty() && open.element().parts.size() >= open.element().partCount()) {
          open.pop();
        }
        OctaveVariable value = new OctaveVariable(property.group(2));
        (open.isEmpty() ? variables : open.element().parts).add(value);
        open.push(value);
      } else if (!open.isEmpty()) {
        boolean sizeFollows = property.group(1).equals("ndims");
        String value = sizeFollows ? String.valueOf(lines.next()) : property.group(2);
        open.element().properties.put(property.group(1), value);
        open.element().headerEnd = lines.line();
      }
    }
    return variables;
  }

  String name() {
    return name;
  }

  /** Such as {@code sparse matrix}, without the class of its numbers. */
  String type() {
    return properties
        .getOrDefault("type", "")
        .replaceFirst("^(global )?(float |u?int\\d+ )?", "")
        .replaceFirst("^bool$", "scalar")
        .replace("bool ", "");
  }

  String className() {
    return properties.getOrDefault("classname", "");
  }

  List<OctaveVariable> parts() {
    return parts;
  }

  /** The line after which its numbers start. */
  int headerEnd() {
    return headerEnd;
  }

  /** Whether its entries stand one on a line, column after column. */
  boolean isListed() {
    return properties.containsKey("ndims");
  }

  long[] size() {
    if (properties.containsKey("rows")) {
      return new long[] {count("rows"), count("columns")};
    }
    return COUNT
        .matcher(properties.getOrDefault("ndims", "1 1"))
        .results()
        .limit(64)
        .mapToLong(length -> Long.parseLong(length.group()))
        .toArray();
  }

  /** A whole number in the header, or 0 if it is not there. */
  long count(String property) {
    String text = properties.getOrDefault(property, "");
    return COUNT.matcher(text).matches() ? Long.parseLong(text) : 0;
  }

  double elements() {
    double product = 1;
    for (long length : size()) {
      product *= (double) length;
    }
    return product;
  }

  private double partCount() {
    return switch (type()) {
      case "cell" -> elements();
      case "scalar struct", "struct", "class", "function handle" -> (double) count("length");
      default -> 0;
    };
  }
}
