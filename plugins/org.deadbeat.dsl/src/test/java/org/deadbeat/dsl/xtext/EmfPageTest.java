package org.deadbeat.dsl.xtext;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.dsl.DbcStandaloneSetup;
import org.deadbeat.dsl.analysis.ModelDesign;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.DesignBlock;
import org.deadbeat.dsl.dbc.NumberLiteral;
import org.deadbeat.dsl.dbc.PlantBlock;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.generator.GeneratorContext;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.generator.JavaIoFileSystemAccess;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the code of the page on EMF, on the page's models. */
class EmfPageTest {
  private static final Path PAGE = Path.of("../../docs/emf.md");

  @Test
  void thePageShowsTheCodeThatIsRun() throws IOException {
    assertThat(Files.readString(Path.of("src/test/java/org/deadbeat/dsl/xtext/EmfPageTest.java")))
        .containsIgnoringWhitespaces(block(2));
  }

  @Test
  void aModelIsLoadedQueriedChangedAndGenerated(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("motor.dbc"), block(0));
    Files.writeString(folder.resolve("loop.dbc"), block(1));

    Injector injector = new DbcStandaloneSetup().createInjectorAndDoEMFRegistration();
    ResourceSet models = injector.getInstance(XtextResourceSet.class);
    Resource motor = models.getResource(URI.createFileURI(folder + "/motor.dbc"), true);
    Resource loop = models.getResource(URI.createFileURI(folder + "/loop.dbc"), true);

    // Follow a cross-reference into the other file.
    DesignBlock design = EcoreUtil2.eAllOfType(loop.getContents().get(0), DesignBlock.class).get(0);
    PlantBlock plant = design.getPlant();

    // Change a constant, and save its file.
    Constant pole = EcoreUtil2.eAllOfType(plant.eContainer(), Constant.class).get(0);
    ((NumberLiteral) pole.getValue()).setText("0.8");
    motor.save(null);

    // Validate, which solves the design.
    IResourceValidator validator = injector.getInstance(IResourceValidator.class);
    List<Issue> issues = validator.validate(loop, CheckMode.ALL, CancelIndicator.NullImpl);

    // Read the solution as the core's Design.
    ModelDesign declared = ResourceAnalysis.fileOf(loop).orElseThrow().designs().get(0);
    Design solved = declared.solve(Progress.NONE).design().orElseThrow();

    // Write the tables, the Java, the C and the report.
    JavaIoFileSystemAccess files = injector.getInstance(JavaIoFileSystemAccess.class);
    files.setOutputPath(folder + "/out");
    injector.getInstance(IGenerator2.class).doGenerate(loop, files, new GeneratorContext());

    assertThat(plant.getName()).isEqualTo("Motor");
    assertThat(folder.resolve("motor.dbc")).hasContent(block(0).replace("0.9", "0.8"));
    assertThat(issues).noneMatch(issue -> issue.getSeverity() == Severity.ERROR);
    assertThat(solved.gain()).contains(Matrix.row(0.8 / 0.1));
    assertThat(folder.resolve("out/c/app/Loop.c")).isNotEmptyFile();
  }

  private static String block(int number) throws IOException {
    return Files.readString(PAGE).split("```\\w*\\R", -1)[2 * number + 1];
  }
}
