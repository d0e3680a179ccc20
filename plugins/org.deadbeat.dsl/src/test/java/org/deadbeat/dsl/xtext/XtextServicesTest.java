package org.deadbeat.dsl.xtext;

import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.dsl.xtext.Resources.INJECTOR;
import static org.deadbeat.dsl.xtext.Resources.LIBRARY;
import static org.deadbeat.dsl.xtext.Resources.MAKE;
import static org.deadbeat.dsl.xtext.Resources.USER;
import static org.deadbeat.dsl.xtext.Resources.all;
import static org.deadbeat.dsl.xtext.Resources.codes;
import static org.deadbeat.dsl.xtext.Resources.first;
import static org.deadbeat.dsl.xtext.Resources.issues;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.deadbeat.dsl.dbc.DesignBlock;
import org.deadbeat.dsl.dbc.GoalStatement;
import org.deadbeat.dsl.dbc.LqGoal;
import org.deadbeat.dsl.dbc.NumberLiteral;
import org.deadbeat.dsl.dbc.OutputBlock;
import org.deadbeat.dsl.dbc.PlantBlock;
import org.deadbeat.dsl.dbc.Predefined;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Track;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.generator.GeneratedFile;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.generator.InMemoryFileSystemAccess;
import org.eclipse.xtext.resource.IResourceDescription;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.impl.ResourceDescriptionsData;
import org.eclipse.xtext.scoping.IScope;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XtextServicesTest {
  private final Resources resources = new Resources();

  @Test
  void referencesLeadAcrossFilesToMatricesAndToBuiltInNames() throws IOException {
    Resource user = resources.load("app.dbc", USER);
    Resource library = resources.load("lib.dbc", LIBRARY);

    assertThat(first(user, DesignBlock.class).getPlant())
        .isSameAs(first(library, PlantBlock.class));
    assertThat(first(user, Track.class).getOutput()).isSameAs(first(library, OutputBlock.class));
    assertThat(first(user, Reference.class).getTarget()).isSameAs(first(library, Property.class));
    assertThat(all(user, Reference.class).get(1).getTarget()).isInstanceOf(Predefined.class);
    assertThat(issues(user)).isEmpty();
    assertThat(user.getErrors()).isEmpty();
  }

  @Test
  void aScopeHoldsWhatPackagesAndImportsShow() throws IOException {
    resources.load("lib.dbc", LIBRARY);
    resources.load("far.dbc", "package far plant Q { A = 1 B = 1 }");
    DesignBlock design = first(resources.load("app.dbc", USER), DesignBlock.class);
    IScope scope =
        INJECTOR
            .getInstance(IScopeProvider.class)
            .getScope(design, DbcPackage.Literals.DESIGN_BLOCK__PLANT);

    assertThat(scope.getAllElements())
        .extracting(one -> one.getName().toString())
        .containsExactlyInAnyOrder("P", "lib.P", "far.Q");
  }

  @Test
  void theIndexHoldsQualifiedNames() throws IOException {
    IResourceDescription description =
        INJECTOR
            .getInstance(IResourceDescription.Manager.class)
            .getResourceDescription(resources.load("lib.dbc", LIBRARY));

    assertThat(description.getExportedObjects())
        .extracting(one -> one.getQualifiedName().toString())
        .containsExactly("lib.pole", "lib.P", "lib.P.A", "lib.P.B", "lib.Y", "lib.Y.C");
  }

  @Test
  void aSyntaxErrorIsOnTheResourceAndIsReportedOnce() throws IOException {
    XtextResource broken =
        resources.load(
            "a.dbc", "const a = 1\nplant P { A = [1 }\ndesign D for P { goal deadbeat }");

    assertThat(broken.getParseResult().getSyntaxErrors()).hasSize(1);
    assertThat(broken.getErrors())
        .singleElement()
        .extracting(one -> one.getLine() + ":" + one.getColumn() + " " + one.getMessage())
        .isEqualTo("2:15 this '[' is never closed. Add ']' after the last entry.");
    assertThat(issues(broken))
        .singleElement()
        .matches(Issue::isSyntaxError)
        .extracting(Issue::getOffset)
        .isEqualTo(26);
    assertThat(codes(resources.load("bus.dbc", "VERSION \"\"\nBU_: ECU")))
        .containsExactly("not-a-model");
    assertThat(codes(resources.load("zip.dbc", "PK\0\0\0"))).containsExactly("not-a-model");
  }

  @Test
  void theValidatorSeesChangesToTheText() throws IOException {
    XtextResource library = resources.load("lib.dbc", "plant P { A = [2 -1; 0 3] B = [1; 0] }");
    Resource user = resources.load("app.dbc", "design D for P {\n  goal deadbeat\n}");
    assertThat(issues(user))
        .extracting(one -> one.getCode() + " on " + one.getLineNumber())
        .containsExactly("not-controllable on 2");
    assertThat(
            INJECTOR
                .getInstance(IResourceValidator.class)
                .validate(user, CheckMode.FAST_ONLY, null))
        .isEmpty();

    library.update(31, 4, "0; 1");
    assertThat(codes(user)).isEmpty();
    library.reparse("plant Q { A = 1 B = 1 }");
    assertThat(codes(user)).containsExactly("unresolved");
  }

  @Test
  void theValidatorSeesChangesMadeThroughEmf() throws IOException {
    Resource library = resources.load("lib.dbc", LIBRARY);
    Resource user = resources.load("app.dbc", USER);
    assertThat(codes(user)).isEmpty();

    NumberLiteral lastOfB = all(library, NumberLiteral.class).get(5);
    lastOfB.setText("0");
    assertThat(issues(user))
        .singleElement()
        .extracting(Issue::getUriToProblem)
        .isEqualTo(EcoreUtil.getURI(first(user, GoalStatement.class)));
    lastOfB.setText("1");
    assertThat(codes(user)).isEmpty();

    EcoreUtil.remove(first(user, GoalStatement.class));
    assertThat(codes(user)).containsExactly("incomplete");
    LqGoal goal = MAKE.createLqGoal();
    first(user, DesignBlock.class).getStatements().add(goal);
    assertThat(issues(user))
        .extracting(Issue::getMessage)
        .containsExactly("this LqGoal has no weighting");
    EcoreUtil.replace(goal, MAKE.createRobustDeadbeatGoal());
    assertThat(codes(user)).isEmpty();
  }

  @Test
  void aReferenceMendedThroughEmfIsNoLongerAnError() throws IOException {
    Resource model =
        resources.load("a.dbc", "plant P { A = 2 B = 1 } design D for Q { goal deadbeat }");
    assertThat(codes(model)).containsExactly("unresolved");
    assertThat(model.getErrors()).hasSize(1);

    first(model, DesignBlock.class).setPlant(first(model, PlantBlock.class));
    assertThat(codes(model)).isEmpty();
  }

  @Test
  void theGeneratorWritesWhatTheAnalysisGives() throws IOException {
    resources.load("lib.dbc", LIBRARY);
    InMemoryFileSystemAccess files = new InMemoryFileSystemAccess();
    INJECTOR
        .getInstance(IGenerator2.class)
        .doGenerate(resources.load("app.dbc", USER), files, new GeneratorContext());

    ModelDesign design =
        Analysis.of(
                List.of(
                    new ModelSource(Path.of("app.dbc"), USER),
                    new ModelSource(Path.of("lib.dbc"), LIBRARY)))
            .files()
            .get(0)
            .designs()
            .get(0);
    List<GeneratedFile> expected = design.files(design.solve(Progress.NONE).design().orElseThrow());
    assertThat(files.getBinaryFiles()).isNotEmpty().hasSameSizeAs(expected);
    for (GeneratedFile file : expected) {
      assertThat(files.readBinaryFile(file.path())).hasBinaryContent(file.content());
    }
  }

  @Test
  void modelsInABuildersIndexAreLoadedWhenTheyAreNeeded(@TempDir Path folder) throws IOException {
    URI library =
        URI.createFileURI(Files.writeString(folder.resolve("lib.dbc"), LIBRARY).toString());
    IResourceDescription known =
        INJECTOR
            .getInstance(IResourceDescription.Manager.class)
            .getResourceDescription(new Resources().set.getResource(library, true));
    ResourceDescriptionsData.ResourceSetAdapter.installResourceDescriptionsData(
        resources.set, new ResourceDescriptionsData(List.of(known)));

    assertThat(codes(resources.load("app.dbc", USER))).isEmpty();
  }
}
