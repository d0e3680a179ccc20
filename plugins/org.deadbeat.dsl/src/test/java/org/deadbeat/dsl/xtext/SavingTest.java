package org.deadbeat.dsl.xtext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.deadbeat.dsl.xtext.Resources.INJECTOR;
import static org.deadbeat.dsl.xtext.Resources.LIBRARY;
import static org.deadbeat.dsl.xtext.Resources.MAKE;
import static org.deadbeat.dsl.xtext.Resources.USER;
import static org.deadbeat.dsl.xtext.Resources.all;
import static org.deadbeat.dsl.xtext.Resources.bytes;
import static org.deadbeat.dsl.xtext.Resources.codes;
import static org.deadbeat.dsl.xtext.Resources.first;
import static org.deadbeat.dsl.xtext.Resources.number;
import static org.deadbeat.dsl.xtext.Resources.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.DesignBlock;
import org.deadbeat.dsl.dbc.Element;
import org.deadbeat.dsl.dbc.Model;
import org.deadbeat.dsl.dbc.Named;
import org.deadbeat.dsl.dbc.NumberLiteral;
import org.deadbeat.dsl.dbc.PlantBlock;
import org.deadbeat.dsl.dbc.Power;
import org.deadbeat.dsl.dbc.Product;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Suffix;
import org.deadbeat.dsl.dbc.Sum;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.vocabulary.Descriptor;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.serializer.ISerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavingTest {
  private final Resources resources = new Resources();

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void aModelKeepsItsBytesAndAfterAChangeItsEncodingAndLineEnds(String charset) throws IOException {
    String text = "// 5 µs\r\nconst a=[1 -2;];\tconst b = a  const c = 1\r\n";
    Resource model = resources.load("a.dbc", text.getBytes(charset));
    EcoreUtil.resolveAll(model);
    assertThat(bytes(model)).isEqualTo(text.getBytes(charset));

    EcoreUtil.remove(all(model, Constant.class).get(2));
    assertThat(bytes(model))
        .isEqualTo("// 5 µs\r\nconst a=[1 -2;]\r\nconst b = a\r\n".getBytes(charset));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "plant P { A = [1 }\nconst b = nothing", "VERSION \"\"", "PK\0\0\0"})
  void soDoesOneThatCannotBeRead(String text) throws IOException {
    Resource model = resources.load("a.dbc", text);
    EcoreUtil.resolveAll(model);
    assertThat(text(model)).isEqualTo(text);
  }

  @Test
  void aChangeKeepsTheCommentsAroundIt() throws IOException {
    Resource library = resources.load("lib.dbc", LIBRARY);
    Resource user = resources.load("app.dbc", USER);
    EcoreUtil.resolveAll(resources.set);

    all(library, NumberLiteral.class).get(1).setText("-1.5");
    first(library, PlantBlock.class).setName("Pole");
    first(user, DesignBlock.class).getStatements().add(1, MAKE.createIntegral());

    assertThat(text(library))
        .isEqualTo(
            LIBRARY
                .replace("P ", "Pole ")
                .replace("pole 1 ", "pole, -1.5")
                .replace("0    3", "0, 3"));
    assertThat(text(user))
        .isEqualTo(
            USER.replace("lib . P.A", "Pole.A")
                .replace("for P", "for Pole")
                .replace("fastest\n", "fastest\n  integral\n"));
  }

  @Test
  void aReferenceGetsTheShortestNameThatLeadsToItsTarget() throws IOException {
    Constant far = first(resources.load("far.dbc", "package far const k = 1"), Constant.class);
    Constant nameless = first(resources.load("top.dbc", "const k = 2"), Constant.class);
    Resource model = resources.load("a.dbc", "package a const k = 3 const x = k");
    Reference reference = first(model, Reference.class);

    reference.setTarget(far);
    assertThat(text(model)).endsWith("x = far.k");
    far.eResource().unload();
    assertThatThrownBy(() -> text(model)).hasMessageContaining("no name leads to");
    reference.setTarget(nameless);
    assertThatThrownBy(() -> text(model)).hasMessageContaining("no name leads to");
    assertThat(codes(model)).containsExactly("incomplete");
  }

  @Test
  void aBuiltModelGetsTheParenthesesThatItsShapeNeeds() throws IOException {
    Sum sum = MAKE.createSum();
    sum.getOperands().addAll(List.of(number("1"), number("-2")));
    sum.getOperators().add("-");
    Suffix square = MAKE.createSuffix();
    square.setExponent(number("2"));
    Power power = MAKE.createPower();
    power.setBase(number("-3"));
    power.getSuffixes().add(square);
    Product product = MAKE.createProduct();
    product.getOperands().addAll(List.of(sum, power));
    product.getOperators().add("/");
    Constant constant = MAKE.createConstant();
    constant.setName("x");
    constant.setValue(product);
    Model model = MAKE.createModel();
    model.getElements().add(constant);
    Resource resource = resources.set.createResource(URI.createFileURI("new.dbc"));
    resource.getContents().add(model);

    assertThat(text(resource)).isEqualTo("const x = (1 - -2) / (-3)^2\n");
    assertThat(codes(resource)).isEmpty();
    assertThat(INJECTOR.getInstance(ISerializer.class).serialize(sum)).isEqualTo("1 - -2");
  }

  @Test
  void whatWouldBeReadBackAsSomethingElseIsRefusedAndTheFileIsKept(@TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("a.dbc"), "const a = 1");
    Resource model = resources.set.getResource(URI.createFileURI(file.toString()), true);
    first(model, Constant.class).setName("a = 2 const b");

    assertThatThrownBy(() -> model.save(null))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("as its name");
    assertThat(file).hasContent("const a = 1");
    first(model, Constant.class).setName("b");
    model.save(null);
    assertThat(file).hasContent("const b = 1");
  }

  /** A copy remembers no text, so all of it is written from the grammar. */
  @ParameterizedTest
  @MethodSource("org.deadbeat.dsl.vocabulary.Vocabulary#descriptors")
  void everyRuleCanBeWritten(Descriptor descriptor) throws IOException {
    String example = descriptor.example();
    Resource read =
        resources.load(
            "a.dbc",
            Element.class.isAssignableFrom(descriptor.type())
                ? example
                : "plant P { " + example + " }");
    for (EObject holder : all(read, EObject.class)) {
      Mention.in(holder)
          .ifPresent(
              mention ->
                  holder.eSet(Mention.featureOf(holder.eClass()).orElseThrow(), standIn(mention)));
    }

    String written =
        INJECTOR
            .getInstance(ISerializer.class)
            .serialize(EcoreUtil.copy(read.getContents().get(0)));
    assertThat(written.replace(",", "")).containsIgnoringWhitespaces(example.replace(",", ""));
    assertThat(ParsedText.of(written).errors()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1 -2; 3 - 4 (5)]'", "-2^-1*[1 2]/4*(2\\8)", "[[1, 2], [3, 4],\n [5, 6], [7, 8]]",
            "[[1, 2] [3, 4]\n [5, 6] [7, 8]]",
        "np.array([[1., 2.,\n 3.],\n [4., 5., 6.]], dtype=float32)", "[1.0e+03 *\n 1 2\n 3 4]",
            "[1 2 3 4 5 6 7 8 ...\n 9 -10 % ten\n]", "[sqrt (4) 1i*1i]"
      })
  void anExpressionWrittenAnewHasTheSameValue(String expression) throws IOException {
    Resource model = resources.load("a.dbc", "const x = " + expression);
    Matrix before = valueOf(text(model));
    Constant constant = first(model, Constant.class);
    constant.setValue(EcoreUtil.copy(constant.getValue()));

    assertThat(valueOf(text(model))).isEqualTo(before);
  }

  private static Matrix valueOf(String text) {
    Analysis analysis = Analysis.of(List.of(new ModelSource(Path.of("a.dbc"), text)));
    return Conversions.matrix(analysis.value(analysis.symbols().get(0)).orElseThrow(), false, "x");
  }

  private static Named standIn(Mention mention) {
    Named target = (Named) EcoreUtil.create(mention.type());
    target.setName(mention.name());
    return target;
  }
}
