package org.deadbeat.dsl.evaluation;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.MatrixLiteral;
import org.deadbeat.dsl.dbc.NumberRun;
import org.deadbeat.dsl.dbc.Row;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.syntax.Numerals;
import org.deadbeat.dsl.values.Blocks;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.values.ValueException;
import org.eclipse.emf.ecore.EObject;

/** Reads one matrix literal: as MATLAB's blocks, or as Python's list of rows where it is one. */
final class MatrixReader {
  /** NumPy wraps a row at 75 characters, so a line that it wrapped is at least this long. */
  private static final int SHORTEST_WRAPPED = 45;

  private final Interpreter interpreter;
  private final MatrixLiteral literal;
  private final int powerOfTen;
  private final Blocks blocks;

  MatrixReader(Interpreter interpreter, MatrixLiteral literal) {
    this.interpreter = interpreter;
    this.literal = literal;
    powerOfTen = literal.getFactor() == null ? 0 : Numerals.powerOfFactor(literal.getFactor());
    blocks = interpreter.calculator().blocks();
  }

  Value matrix() {
    if (isListOfRows()) {
      for (MatrixLiteral row : innerLiterals()) {
        add(row, Failure.at(row, () -> new MatrixReader(interpreter, row).oneRow()));
        endRow(row);
      }
    } else {
      for (Row row : literal.getRows()) {
        row.getEntries().forEach(entry -> add(entry, interpreter.value(entry, powerOfTen)));
        endRow(row);
      }
    }
    return blocks.join();
  }

  /** As {@link #matrix}, but line breaks between numbers only wrap. */
  Value list() {
    boolean wraps = literal.getRows().size() > 1 && !hasSemicolon(literal) && !holdsOnlyLiterals();
    return wraps ? oneRow() : matrix();
  }

  private Value oneRow() {
    if (literal.getRows().size() == 1) {
      return matrix();
    }
    entries().forEach(entry -> add(entry, interpreter.value(entry, powerOfTen)));
    blocks.endRow();
    return blocks.join();
  }

  private boolean isListOfRows() {
    if (powerOfTen != 0 || hasSemicolon(literal) || !holdsOnlyLiterals()) {
      return false;
    }
    List<MatrixLiteral> inner = innerLiterals();
    List<MatrixLiteral> broken = inner.stream().filter(row -> row.getRows().size() > 1).toList();
    boolean lineEach = inner.size() == literal.getRows().size();
    if (broken.isEmpty()) {
      return lineEach || linesEndInCommas(literal);
    }
    if (inner.stream().anyMatch(MatrixReader::hasSemicolon)) {
      return false;
    }
    boolean commas = broken.stream().allMatch(MatrixReader::linesEndInCommas);
    boolean printed = lineEach && inner.stream().allMatch(MatrixReader::mayBeWrapped);
    if (!commas && !printed) {
      return false;
    }
    if ((commas && lineEach) || broken.stream().anyMatch(MatrixReader::endsShort)) {
      return true;
    }
    throw new ValueException(
        DiagnosticCode.SYNTAX,
        "it is unclear whether the line breaks in these inner brackets end rows or only wrap them",
        "Put array(...) around what NumPy printed, or end the rows of a block with ';'.");
  }

  /** Whether the last line of a literal holds fewer entries than the first. */
  private static boolean endsShort(MatrixLiteral inner) {
    List<Row> lines = inner.getRows();
    return width(lines.get(lines.size() - 1)) < width(lines.get(0));
  }

  private static int width(Row line) {
    return line.getEntries().stream()
        .mapToInt(
            entry -> entry instanceof NumberRun run ? Numerals.inRun(run.getText()).size() : 1)
        .sum();
  }

  private static boolean mayBeWrapped(MatrixLiteral inner) {
    return inner.getRows().size() > 1
        && Place.of(inner.getRows().get(0)).length() >= SHORTEST_WRAPPED
        && inner.getRows().stream()
            .flatMap(line -> line.getEntries().stream())
            .noneMatch(MatrixLiteral.class::isInstance);
  }

  private static boolean linesEndInCommas(MatrixLiteral literal) {
    return literal.getEnds().stream().allMatch(end -> end.startsWith(","));
  }

  private static boolean hasSemicolon(MatrixLiteral literal) {
    return literal.getEnds().contains(";");
  }

  private boolean holdsOnlyLiterals() {
    return literal.getRows().stream()
        .allMatch(row -> row.getEntries().stream().allMatch(MatrixLiteral.class::isInstance));
  }

  private List<MatrixLiteral> innerLiterals() {
    return entries().stream().map(MatrixLiteral.class::cast).toList();
  }

  private List<Expression> entries() {
    return literal.getRows().stream().flatMap(row -> row.getEntries().stream()).toList();
  }

  private void add(Expression entry, Value value) {
    try {
      blocks.add(value);
    } catch (ValueException problem) {
      throw Place.of(problem.code() == DiagnosticCode.LIMIT ? literal : entry).failure(problem);
    }
  }

  private void endRow(EObject row) {
    try {
      blocks.endRow();
    } catch (ValueException problem) {
      throw Place.of(row).failure(problem);
    }
  }
}
