package org.deadbeat.generator.internal.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;

/** The members of a JSON object, in the order in which they were added. */
final class JsonObject {
  private final Map<String, Object> members = new LinkedHashMap<>();

  Map<String, Object> members() {
    return members;
  }

  JsonObject with(String key, Object value) {
    Object json = value instanceof JsonObject object ? object.members : value;
    if (members.putIfAbsent(key, json) != null) {
      throw new IllegalStateException("two results share the key " + key);
    }
    return this;
  }

  /** Adds a matrix, and if it is exact its fractions too: {@code K} and {@code exactK}. */
  JsonObject withMatrix(String key, Matrix matrix) {
    with(key, matrix);
    return matrix.isExact() ? with(exactKey(key), fractions(matrix)) : this;
  }

  JsonObject withDetails(List<Detail> details) {
    for (Detail detail : details) {
      add(detail);
    }
    return this;
  }

  private void add(Detail detail) {
    String key = detail.key();
    if (detail instanceof Detail.Scalar scalar) {
      with(key, scalar.value());
    } else if (detail instanceof Detail.Count count) {
      with(key, count.value());
    } else if (detail instanceof Detail.Text text) {
      with(key, text.value());
    } else if (detail instanceof Detail.Grid grid) {
      withMatrix(key, grid.value());
    } else if (detail instanceof Detail.Roots roots) {
      with(key, roots.value().stream().map(JsonObject::point).toList());
    } else if (detail instanceof Detail.Grids grids) {
      with(key, grids.value());
      if (grids.value().stream().anyMatch(Matrix::isExact)) {
        with(exactKey(key), grids.value().stream().map(JsonObject::fractions).toList());
      }
    } else if (detail instanceof Detail.Group group) {
      with(key, of(group.value()));
    } else {
      with(key, ((Detail.Table) detail).value().stream().map(JsonObject::of).toList());
    }
  }

  private static Map<String, Object> of(List<Detail> details) {
    return new JsonObject().withDetails(details).members;
  }

  private static Map<String, Object> point(Complex z) {
    return new JsonObject().with("re", z.getReal()).with("im", z.getImaginary()).members;
  }

  private static String exactKey(String key) {
    return "exact" + Character.toUpperCase(key.charAt(0)) + key.substring(1);
  }

  private static List<List<String>> fractions(Matrix matrix) {
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < matrix.rows(); i++) {
      List<String> row = new ArrayList<>();
      for (int j = 0; j < matrix.columns(); j++) {
        row.add(Figures.fraction(matrix.fraction(i, j)));
      }
      rows.add(row);
    }
    return rows;
  }
}
