package org.deadbeat.data;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Scanner;
import java.util.regex.Pattern;
import org.deadbeat.core.Matrix;
import org.jspecify.annotations.Nullable;

/** Reads the text that Octave's {@code save} writes unless told otherwise, even into a .mat. */
final class OctaveFiles {
  private static final Pattern START =
      Pattern.compile("(# Created by .*\\R)?# name: .*\\R# type: ");
  private static final Pattern NAME = Pattern.compile("(?m)^# name: (\\S{1,200})$");
  private static final Pattern PROPERTY = Pattern.compile("\\G\\R# (\\w+): (.{1,200})");

  private OctaveFiles() {}

  static boolean recognises(String sample) {
    return START.matcher(sample).lookingAt();
  }

  static Matrix read(Path path, Encoding encoding, @Nullable String variable, String file)
      throws IOException, DataException {
    List<String> names = new ArrayList<>();
    try (Reader reader = TextDecoder.open(path, encoding);
        Scanner text = new Scanner(reader)) {
      text.findAll(NAME).forEach(found -> names.add(found.group(1)));
    }
    String name = Variables.choose(names, variable, file);
    String what = Places.quoted(name) + " in " + file;
    if (names.indexOf(name) != names.lastIndexOf(name)) {
      throw new DataException(
          file + " holds " + Places.quoted(name) + " twice, perhaps inside a structure",
          "Save it again with save -v7.");
    }
    try (Reader reader = TextDecoder.open(path, encoding);
        Scanner text = new Scanner(reader)) {
      for (int i = 0; i <= names.indexOf(name); i++) {
        text.findWithinHorizon(NAME, 0);
      }
      return Variables.checkFinite(value(text, what), what);
    } catch (NoSuchElementException | NumberFormatException e) {
      throw Variables.damaged(file);
    }
  }

  private static Matrix value(Scanner text, String what) throws DataException {
    Map<String, String> properties = new HashMap<>();
    while (text.findWithinHorizon(PROPERTY, 256) != null) {
      properties.put(text.match().group(1), text.match().group(2).strip());
    }
    String type = properties.getOrDefault("type", "").replaceFirst("^(global )?(float )?", "");
    boolean diagonal = type.equals("diagonal matrix");
    if (!(diagonal || type.equals("scalar") || type.equals("matrix"))
        || properties.containsKey("ndims")) {
      throw new DataException(
          what + " is not a plain real matrix in Octave's text format",
          "Save it again with save -v7, as a real matrix of two dimensions.");
    }
    String otherwise = type.equals("scalar") ? "1" : "missing";
    int rows = Integer.parseInt(properties.getOrDefault("rows", otherwise));
    int columns = Integer.parseInt(properties.getOrDefault("columns", otherwise));
    Variables.checkSize(rows, columns, what);
    return Matrix.generate(rows, columns, (i, j) -> diagonal && i != j ? 0 : number(text.next()));
  }

  private static double number(String word) {
    return Double.parseDouble(word.equals("NA") ? "NaN" : word.replace("Inf", "Infinity"));
  }
}
