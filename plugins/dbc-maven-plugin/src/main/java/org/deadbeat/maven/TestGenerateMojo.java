package org.deadbeat.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.ModelSet;
import org.eclipse.aether.RepositorySystem;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Writes the files of the test models' designs, and adds the Java to the test sources. */
@Mojo(
    name = "testGenerate",
    defaultPhase = LifecyclePhase.GENERATE_TEST_SOURCES,
    requiresDependencyCollection = ResolutionScope.TEST,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class TestGenerateMojo extends GeneratingMojo {
  /** The folder with the test models, which see the main ones. */
  @Parameter(property = "dbc.testSourceDirectory", defaultValue = "${project.basedir}/src/test/dbc")
  File testSourceDirectory;

  /** The folder for their tables, C and reports. */
  @Parameter(defaultValue = "${project.build.directory}/test-dbc")
  File testOutputDirectory;

  /** The folder for their Java, which becomes a test source root. */
  @Parameter(defaultValue = "${project.build.directory}/generated-test-sources/dbc")
  File testJavaDirectory;

  /** Whether the tests are not even compiled, and so need no controllers. */
  @Parameter(property = "maven.test.skip", defaultValue = "false")
  boolean skipTestModels;

  @Inject
  TestGenerateMojo(BuildContext context, RepositorySystem repositories) {
    super(context, repositories);
  }

  @Override
  public void execute() throws MojoFailureException {
    project.addTestCompileSourceRoot(testJavaDirectory.getPath());
    skip |= skipTestModels;
    super.execute();
  }

  @Override
  SourceFolder source() {
    return new SourceFolder(testSourceDirectory, "testSourceDirectory", "src/test/dbc");
  }

  @Override
  List<Path> exchange(List<Path> own) throws IOException {
    Optional<List<Path>> main = ModuleModels.MAIN.of(project);
    return main.isPresent() ? main.get() : find(sourceDirectory);
  }

  @Override
  BuildResult run(ModelSet models, BuildListener listener) throws IOException {
    return generate(models, listener, testOutputDirectory, testJavaDirectory);
  }
}
