package org.deadbeat.generator.internal.table;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.deadbeat.core.Matrix;
import org.deadbeat.generator.internal.text.Literals;

/**
 * Lays out JSON with a matrix row or a flat list on one line. Values are maps, lists, matrices,
 * strings, booleans and numbers; a number that is not finite becomes {@code null}.
 */
final class JsonWriter {
  private final Writer out;

  JsonWriter(Writer out) {
    this.out = out;
  }

  void write(Object value, String indent) throws IOException {
    if (value instanceof Map<?, ?> members) {
      writeObject(members, indent);
    } else if (value instanceof List<?> items) {
      writeList(items, indent);
    } else if (value instanceof Matrix matrix) {
      writeMatrix(matrix, indent);
    } else if (value instanceof String text) {
      out.append('"').write(JsonStringEncoder.getInstance().quoteAsString(text));
      out.write('"');
    } else if (value instanceof Double number) {
      out.write(Double.isFinite(number) ? Literals.literal(number) : "null");
    } else {
      out.write(value.toString());
    }
  }

  private void writeObject(Map<?, ?> members, String indent) throws IOException {
    boolean flat = members.size() <= 2 && members.values().stream().allMatch(JsonWriter::isFlat);
    out.write('{');
    int index = 0;
    for (Map.Entry<?, ?> member : members.entrySet()) {
      separate(index++, flat, indent);
      write(member.getKey(), indent);
      out.write(": ");
      write(member.getValue(), indent + "  ");
    }
    close('}', flat, indent);
  }

  private void writeList(List<?> items, String indent) throws IOException {
    boolean flat = items.isEmpty() || isFlat(items.get(0));
    out.write('[');
    for (int i = 0; i < items.size(); i++) {
      separate(i, flat, indent);
      write(items.get(i), indent + "  ");
    }
    close(']', flat, indent);
  }

  private void writeMatrix(Matrix matrix, String indent) throws IOException {
    out.write('[');
    for (int i = 0; i < matrix.rows(); i++) {
      separate(i, false, indent);
      String[] row = Literals.literals(matrix, i);
      for (int j = 0; j < row.length; j++) {
        row[j] = Double.isFinite(matrix.get(i, j)) ? row[j] : "null";
      }
      out.append('[').append(String.join(", ", row)).append(']');
    }
    close(']', matrix.rows() == 0, indent);
  }

  private void separate(int index, boolean flat, String indent) throws IOException {
    if (index > 0) {
      out.write(flat ? ", " : ",");
    }
    if (!flat) {
      out.append("\n  ").append(indent);
    }
  }

  private void close(char bracket, boolean flat, String indent) throws IOException {
    if (!flat) {
      out.append('\n').append(indent);
    }
    out.write(bracket);
  }

  private static boolean isFlat(Object value) {
    return !(value instanceof Map || value instanceof List || value instanceof Matrix);
  }
}
