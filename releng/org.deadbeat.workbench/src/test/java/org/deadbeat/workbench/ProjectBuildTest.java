package org.deadbeat.workbench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.ui.project.Nature;
import org.eclipse.core.resources.ICommand;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.core.IClasspathEntry;
import org.eclipse.jdt.core.IJavaProject;
import org.eclipse.jdt.core.JavaCore;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.texteditor.ITextEditor;
import org.junit.jupiter.api.Test;

/** The nature and its builder. */
class ProjectBuildTest extends InProject {
  private static final String TABLE = "src-gen/tables/demo/Stop.csv";
  private static final String CONTROLLER = "src-gen/java/demo/Stop.java";

  private void build() throws CoreException {
    workspace.build(IncrementalProjectBuilder.INCREMENTAL_BUILD, null);
  }

  /** The gain on position, which is 1/T^2. */
  private void assertFirstGain(double expected) throws IOException {
    List<String> row = List.of(Files.readAllLines(onDisk(TABLE)).get(1).split(","));
    assertThat(Double.parseDouble(row.get(1))).isCloseTo(expected, within(1e-12));
  }

  @Test
  void savingAModelRegeneratesAndJdtCompiles() throws Exception {
    setAutoBuilding(true);
    Editor editor = open("cart.dbc", CART + STOP);
    Ui.eventually(() -> assertThat(onDisk("bin/demo/Stop.class")).exists());
    assertFirstGain(1);
    editor.replace("T = 1", "T = 0.5");
    editor.part().doSave(new NullProgressMonitor());
    Ui.eventually(() -> assertFirstGain(4));
    assertThat(problems(project)).isEmpty();
    assertThat(project.getFile(CONTROLLER).isDerived(IResource.CHECK_ANCESTORS)).isTrue();
  }

  @Test
  void aDataFileRegeneratesWhatLoadsItAndNothingElse() throws Exception {
    write("cart.dbc", CART.replace("T = 1", "T = load(\"data/t.csv\")") + STOP);
    write("other.dbc", (CART + STOP).replace("demo", "other"));
    build();
    assertThat(errors(project)).singleElement().asString().contains("t.csv");
    Path unrelated = onDisk("src-gen/java/other/Stop.java");
    FileTime written = Files.getLastModifiedTime(unrelated);
    write("data/t.csv", "1\n");
    build();
    assertFirstGain(1);
    write("data/t.csv", "0.5\n");
    build();
    assertFirstGain(4);
    assertThat(errors(project)).isEmpty();
    assertThat(Files.getLastModifiedTime(unrelated)).isEqualTo(written);
  }

  @Test
  void aDataFileInAnotherProjectIsFollowedToo() throws Exception {
    IProject shared = workspace.getRoot().getProject("shared");
    shared.create(null);
    shared.open(null);
    write(shared.getFile("t.csv"), "1\n".getBytes(UTF_8));
    write("cart.dbc", CART.replace("T = 1", "T = load(\"../shared/t.csv\")") + STOP);
    build();
    assertFirstGain(1);
    write(shared.getFile("t.csv"), "0.5\n".getBytes(UTF_8));
    build();
    assertFirstGain(4);
  }

  @Test
  void aPlantInAnotherFileRegeneratesItsDesign() throws Exception {
    write("cart.dbc", CART);
    write("stop.dbc", "package demo\n" + STOP);
    build();
    write("cart.dbc", CART.replace("T = 1", "T = 0.5"));
    build();
    assertFirstGain(4);
  }

  @Test
  void anErrorIsAProblemAtItsPlaceAndEarlierOutputStays() throws Exception {
    write("cart.dbc", CART + STOP);
    build();
    String broken = CART.replace("[T^2/2; T]", "[1; 0]") + STOP;
    IFile model = write("cart.dbc", broken);
    build();
    assertThat(problems(project)).hasSize(1);
    IMarker marker = problems(project).get(0);
    assertThat(marker.getResource()).isEqualTo(model);
    assertThat(marker.getAttribute("code")).isEqualTo("not-controllable");
    assertThat(marker.getAttribute(IMarker.LINE_NUMBER)).isEqualTo(15);
    assertThat(new Editor((ITextEditor) IDE.openEditor(Ui.page(), marker)).selection())
        .isEqualTo("goal deadbeat");
    assertFirstGain(1);
    write("cart.dbc", CART + STOP);
    build();
    assertThat(problems(project)).isEmpty();
  }

  @Test
  void outputGoesWithItsDesignAndComesBackIfDeleted() throws Exception {
    IFile model = write("cart.dbc", CART + STOP);
    build();
    project.getFile(CONTROLLER).delete(true, null);
    build();
    assertThat(onDisk(CONTROLLER)).exists();
    model.delete(true, null);
    build();
    assertThat(onDisk(CONTROLLER)).doesNotExist();
    assertThat(onDisk("bin/demo/Stop.class")).doesNotExist();
    assertThat(problems(project)).isEmpty();
  }

  @Test
  void cleanRemovesOnlyOurFiles() throws Exception {
    write("cart.dbc", CART + STOP + "const a = b\n");
    build();
    IFile notes = write("src-gen/tables/demo/notes.txt", "mine");
    IFile helper = write("src-gen/java/demo/Helper.java", "package demo; class Helper {}");
    project.build(IncrementalProjectBuilder.CLEAN_BUILD, null);
    try (Stream<Path> left = Files.walk(onDisk("src-gen"))) {
      assertThat(left.filter(Files::isRegularFile))
          .containsExactlyInAnyOrder(notes.getLocation().toPath(), helper.getLocation().toPath());
    }
    assertThat(problems(project)).isEmpty();
    build();
    assertFirstGain(1);
  }

  @Test
  void canDatabasesAndCopiesThatJdtMakesAreLeftAlone() throws Exception {
    write("bus.dbc", CAN_DATABASE);
    write("src/cart.dbc", CART + STOP);
    build();
    assertThat(onDisk("bin/cart.dbc")).exists();
    workspace.build(IncrementalProjectBuilder.FULL_BUILD, null);
    assertThat(problems(project)).isEmpty();
    assertThat(onDisk("bus.dbc")).hasContent(CAN_DATABASE);
    assertFirstGain(1);
  }

  @Test
  void aLongBuildGivesWayToTheNextSave() throws Exception {
    setAutoBuilding(true);
    write("cart.dbc", CART + STOP + SlowDesign.TEXT);
    Ui.eventually(() -> assertThat(SlowDesign.threads()).isNotEmpty());
    write("cart.dbc", CART.replace("T = 1", "T = 0.5") + STOP);
    Ui.eventually(() -> assertFirstGain(4));
    Ui.eventually(() -> assertThat(SlowDesign.threads()).isEmpty());
  }

  @Test
  void aBuildThatWasAskedForBlocksNoSaveAndMissesNone() throws Exception {
    write("cart.dbc", CART + STOP + SlowDesign.TEXT);
    Job asked =
        Job.create(
            "Build",
            (ICoreRunnable)
                monitor -> workspace.build(IncrementalProjectBuilder.FULL_BUILD, monitor));
    asked.schedule();
    try {
      Ui.eventually(() -> assertThat(SlowDesign.threads()).isNotEmpty());

      write("cart.dbc", CART.replace("T = 1", "T = 0.5") + STOP);

      assertThat(SlowDesign.threads()).isNotEmpty();
    } finally {
      asked.cancel();
    }
    Ui.eventually(() -> assertThat(asked.getResult()).isNotNull());
    build();
    assertFirstGain(4);
  }

  @Test
  void aBuildThatGaveWayIsTakenUpAgain() throws Exception {
    setAutoBuilding(true);
    write("cart.dbc", CART + SlowDesign.TEXT);
    Ui.eventually(() -> assertThat(SlowDesign.threads()).isNotEmpty());
    write("notes.txt", "not a model");
    Ui.eventually(
        () -> {
          assertThat(Job.getJobManager().find(ResourcesPlugin.FAMILY_AUTO_BUILD))
              .anyMatch(job -> job.getState() == Job.RUNNING);
          assertThat(SlowDesign.threads()).isNotEmpty();
        });
  }

  @Test
  void theNatureIsAddedToAJavaProjectWhoseRootIsItsSourceFolder() throws Exception {
    IProjectDescription description = project.getDescription();
    description.setNatureIds(new String[] {JavaCore.NATURE_ID});
    project.setDescription(description, null);
    assertThat(project.getDescription().getBuildSpec())
        .extracting(ICommand::getBuilderName)
        .containsExactly(JavaCore.BUILDER_ID);
    IJavaProject java = JavaCore.create(project);
    IClasspathEntry[] entries = {
      JavaCore.newSourceEntry(project.getFullPath()), java.getRawClasspath()[1]
    };
    java.setRawClasspath(entries, null);
    write("cart.dbc", CART + STOP);

    Ui.page()
        .showView(IPageLayout.ID_PROJECT_EXPLORER)
        .getSite()
        .getSelectionProvider()
        .setSelection(new StructuredSelection(project));
    Ui.eventually(
        () -> {
          Ui.command("org.deadbeat.ui.addNature");
          assertThat(project.hasNature(Nature.ID)).isTrue();
        });
    build();
    assertThat(problems(project)).isEmpty();
    assertThat(onDisk("bin/demo/Stop.class")).exists();
  }

  @Test
  void theExamplesBuildWithNoError() throws Exception {
    IProject examples = workspace.getRoot().getProject("examples");
    assertThat(Examples.copy(Path.of("../../examples"), examples)).isNotEmpty();
    build();
    assertThat(errors(examples)).isEmpty();
    assertThat(problems(examples))
        .filteredOn(marker -> marker.getResource().getName().endsWith(".java"))
        .extracting(marker -> marker.getAttribute(IMarker.MESSAGE))
        .isEmpty();
    assertThat(examples.getFolder("bin").members()).isNotEmpty();
  }
}
