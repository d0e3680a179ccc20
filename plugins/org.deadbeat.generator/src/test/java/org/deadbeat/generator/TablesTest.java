package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Problem;
import org.junit.jupiter.api.Test;

class TablesTest {
  private static final Gson GSON = new GsonBuilder().setStrictness(Strictness.STRICT).create();

  /** One detail of every shape. */
  static final List<Detail> DETAILS =
      List.of(
          new Detail.Scalar("margin", "the <b>margin", Double.POSITIVE_INFINITY),
          new Detail.Text("word", "a word", "a \"b\"\n"),
          new Detail.Grid("weight", "the weight", fractions(BigFraction.of(1, -3))),
          new Detail.Roots("zeros", "the zeros", List.of(Complex.ofCartesian(0.5, -2))),
          new Detail.Group(
              "family",
              "the family",
              List.of(
                  new Detail.Count("dimension", "its dimension", 1),
                  new Detail.Grids("basis", "its basis", List.of(Matrix.row(1, 2))))),
          new Detail.Table(
              "perturbation",
              "perturbed",
              List.of(List.of(new Detail.Scalar("size", "size", 0.1)))));

  private static Matrix fractions(BigFraction... row) {
    return Matrix.exact(1, row.length, (i, j) -> row[j]);
  }

  private static JsonObject json(Design design) {
    return GSON.fromJson(Stub.text(Stub.INFO, design, ".json"), JsonObject.class);
  }

  private static Matrix matrix(JsonElement json) {
    return Matrix.of(GSON.fromJson(json, double[][].class));
  }

  private static Design withGain(Arithmetic arithmetic, Matrix gain, List<Detail> details) {
    Problem problem = Machines.deadbeat(Machines.doubleIntegrator()).arithmetic(arithmetic).build();
    return new Stub(problem, Optional.of(gain), Optional.empty(), details);
  }

  @Test
  void writesSevenFilesInThePackagesFolders() {
    assertThat(Generators.files(Stub.INFO, Machines.currentLoop().build().solve()))
        .map(GeneratedFile::path)
        .containsExactly(
            "tables/demo/drive/Main.json",
            "tables/demo/drive/Main.csv",
            "tables/demo/drive/Main.md",
            "java/demo/drive/Main.java",
            "c/demo/drive/Main.h",
            "c/demo/drive/Main.c",
            "report/demo/drive/Main.html");
  }

  @Test
  void jsonHoldsTheWholeDesign() {
    Design design = Machines.variedCurrentLoop();
    JsonObject json = json(design);
    assertThat(json.get("format").toString()).isEqualTo("1");
    assertThat(json.get("design").getAsString()).isEqualTo("Main");
    assertThat(json.get("goal").getAsString()).isEqualTo("deadbeat");
    assertThat(json.get("method").getAsString()).isEqualTo("orthogonal");
    assertThat(json.get("steps").toString()).isEqualTo("2");
    assertThat(json.get("reachabilityIndices").toString()).isEqualTo("[2]");
    assertThat(matrix(json.get("K"))).isEqualTo(design.gain().orElseThrow());
    assertThat(json.getAsJsonObject("certificate").get("stable").getAsBoolean()).isTrue();

    JsonObject plant = json.getAsJsonObject("plant");
    assertThat(matrix(plant.get("A"))).isEqualTo(design.plant().a());
    assertThat(plant.get("sampleTime").getAsDouble()).isEqualTo(Machines.SAMPLE);
    assertThat(plant.get("states").toString()).isEqualTo("[\"current\",\"voltage[k-1]\"]");
    assertThat(plant.get("limits").toString()).isEqualTo("[{\"low\":-48.0,\"high\":48.0}]");

    Controller c = design.controller().orElseThrow();
    assertThat(List.of("A", "B", "C", "D", "Br", "Dr", "E"))
        .map(key -> matrix(json.getAsJsonObject("controller").get(key)))
        .containsExactly(c.a(), c.b(), c.c(), c.d(), c.br(), c.dr(), c.e());

    JsonObject range =
        json.getAsJsonObject("vary").getAsJsonArray("ranges").get(0).getAsJsonObject();
    assertThat(range.get("lostBelow").getAsDouble() / Machines.INDUCTANCE)
        .isCloseTo(0.5, within(0.02));
  }

  @Test
  void whatIsMissingIsNullOrEmptyOrAbsent() {
    JsonObject json = json(Machines.deadbeat(Machines.doubleIntegrator()).build().solve());
    assertThat(json.getAsJsonObject("plant").get("sampleTime").isJsonNull()).isTrue();
    assertThat(json.getAsJsonObject("controller").get("A").toString()).isEqualTo("[]");
    assertThat(json.getAsJsonObject("controller").get("C").toString()).isEqualTo("[[]]");
    assertThat(json.getAsJsonObject("controller").has("Dr")).isFalse();
    assertThat(json.keySet()).doesNotContain("exactK", "vary", "track", "measure");
  }

  @Test
  void anyDoubleReadsBackToItsBits() {
    double[] values =
        new Random(0)
            .longs(5000)
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .toArray();
    System.arraycopy(new double[] {-0.0, Double.MIN_VALUE, Double.MAX_VALUE}, 0, values, 0, 3);
    Detail grid = new Detail.Grid("all", "all", Matrix.row(values));
    JsonObject json = json(withGain(new Arithmetic.Floating(), Matrix.row(1, 2), List.of(grid)));
    assertThat(matrix(json.get("all"))).isEqualTo(Matrix.row(values));
  }

  @Test
  void numbersAreTheShortestOnEveryJdk() {
    // JDK 17 prints the first as 1.9999999999999998E23.
    Design design = withGain(new Arithmetic.Floating(), Matrix.row(2e23, 0.1), List.of());
    assertThat(Stub.text(Stub.INFO, design, ".csv"))
        .isEqualTo("K,position,speed\nforce,2.0E23,0.1\n");
  }

  @Test
  void detailsOfEveryShapeBecomeKeys() {
    JsonObject json = json(withGain(new Arithmetic.Floating(), Matrix.row(1, 2), DETAILS));
    assertThat(json.get("margin").isJsonNull()).isTrue();
    assertThat(json.get("word").getAsString()).isEqualTo("a \"b\"\n");
    assertThat(json.get("exactWeight").toString()).isEqualTo("[[\"-1/3\"]]");
    assertThat(json.get("zeros").toString()).isEqualTo("[{\"re\":0.5,\"im\":-2.0}]");
    assertThat(json.get("family").toString())
        .isEqualTo("{\"dimension\":1,\"basis\":[[[1.0,2.0]]]}");
    assertThat(json.get("perturbation").toString()).isEqualTo("[{\"size\":0.1}]");
  }

  @Test
  void exactGainsShowTheirFractions() {
    Matrix gain = fractions(BigFraction.of(3, -2), BigFraction.of(2));
    Design design = withGain(new Arithmetic.Rational(), gain, List.of());
    assertThat(json(design).get("exactK").toString()).isEqualTo("[[\"-3/2\",\"2\"]]");
    assertThat(Stub.text(Stub.INFO, design, ".md"))
        .contains("| force | -3/2 | 2 |", "| force | -1.5 | 2.0 |");
    assertThat(Stub.text(Stub.INFO, design, ".csv")).endsWith("force,-1.5,2.0\n");
  }

  @Test
  void aPrimeFieldWritesItsTablesAlone() {
    Matrix gain = fractions(BigFraction.of((1L << 60) + 1), BigFraction.ZERO);
    Design design = withGain(new Arithmetic.Modulo((1L << 61) - 1), gain, List.of());
    assertThat(Generators.files(Stub.named("", "F"), design))
        .map(GeneratedFile::path)
        .containsExactly("tables/F.json", "tables/F.csv", "tables/F.md");
    assertThat(json(design).keySet()).contains("modulo").doesNotContain("certificate");
    assertThat(Stub.text(Stub.INFO, design, ".csv")).endsWith("force,1152921504606846977,0\n");
  }

  @Test
  void aDesignWithNoGainShowsItsController() {
    Stub stub = Stub.random(Stub.plant(3, 1).build(), 2, 1, 0, 0);
    Design design = new Stub(stub.problem(), Optional.empty(), stub.controller(), List.of());
    assertThat(json(design).has("K")).isFalse();
    assertThat(Stub.text(Stub.INFO, design, ".csv")).startsWith("C D,c1,c2,Y\nu1,");
    assertThat(Stub.text(Stub.INFO, design, ".md")).contains("u = C c + D m");
  }

  @Test
  void theBytesDoNotDependOnTheLocale() {
    List<GeneratedFile> files = Generators.files(Stub.INFO, Machines.variedCurrentLoop());
    List<byte[]> expected = files.stream().map(GeneratedFile::content).toList();
    Locale before = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertThat(files).map(GeneratedFile::content).containsExactlyElementsOf(expected);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void anInterruptEndsTheWork() {
    GeneratedFile json = Generators.files(Stub.INFO, Machines.currentLoop().build().solve()).get(0);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(json::content).isInstanceOf(CancellationException.class);
    } finally {
      Thread.interrupted();
    }
  }
}
