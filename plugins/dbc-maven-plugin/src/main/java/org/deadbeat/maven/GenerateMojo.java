package org.deadbeat.maven;

import java.io.File;
import java.nio.file.Path;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Builder;
import org.deadbeat.builder.Layout;
import org.deadbeat.builder.ModelSet;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Writes the files of every design, and adds the Java to the project's sources. */
@Mojo(name = "generate", defaultPhase = LifecyclePhase.GENERATE_SOURCES, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends ModelsMojo {
  private static final String BUILDER = Builder.class.getName();

  /** The folder for tables, C and reports, each kind in a folder of its own. */
  @Parameter(defaultValue = "${project.build.directory}/dbc")
  File outputDirectory;

  /** The folder for the Java, which becomes a source root. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/dbc")
  File javaDirectory;

  @Parameter(defaultValue = "${project}", readonly = true, required = true)
  MavenProject project;

  @Inject
  GenerateMojo(BuildContext context) {
    super(context);
  }

  @Override
  public void execute() throws MojoFailureException {
    // Also when skipping, so that what was generated before still compiles.
    project.addCompileSourceRoot(javaDirectory.getPath());
    super.execute();
  }

  @Override
  BuildResult run(ModelSet models, BuildListener listener) {
    // m2e runs this on every save, and keeps the builder, which then redoes only what changed.
    Builder builder = context.getValue(BUILDER) instanceof Builder kept ? kept : new Builder();
    context.setValue(BUILDER, builder);
    BuildResult result = builder.build(models, layout(), listener);
    result.changedFiles().forEach(file -> context.refresh(file.toFile()));
    return result;
  }

  /** Each source folder has its own manifests, so that several executions can share an output. */
  private Layout layout() {
    Path output = outputDirectory.toPath();
    String source = project.getBasedir().toURI().relativize(sourceDirectory.toURI()).getPath();
    return Layout.under(output)
        .with(Layout.Kind.JAVA, javaDirectory.toPath())
        .withManifestsIn(
            output
                .resolve(".deadbeat")
                .resolve(source.replaceFirst("/$", "").replaceAll("[/:.]", "-")));
  }
}
