package org.deadbeat.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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

/** Writes the files of every design, and adds the Java to the project's sources. */
@Mojo(
    name = "generate",
    defaultPhase = LifecyclePhase.GENERATE_SOURCES,
    requiresDependencyCollection = ResolutionScope.COMPILE,
    threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the parameters.
public final class GenerateMojo extends GeneratingMojo {
  /** The folder for tables, C and reports, each kind in a folder of its own. */
  @Parameter(defaultValue = "${project.build.directory}/dbc")
  File outputDirectory;

  /** The folder for the Java, which becomes a source root. */
  @Parameter(defaultValue = "${project.build.directory}/generated-sources/dbc")
  File javaDirectory;

  @Inject
  GenerateMojo(BuildContext context, RepositorySystem repositories) {
    super(context, repositories);
  }

  @Override
  public void execute() throws MojoFailureException {
    // Also when skipping, so that what was generated before still compiles.
    project.addCompileSourceRoot(javaDirectory.getPath());
    super.execute();
  }

  @Override
  BuildResult run(ModelSet models, BuildListener listener) throws IOException {
    BuildResult result = generate(models, listener, outputDirectory, javaDirectory);
    List<Path> shared = new ArrayList<>();
    if (shareModels) {
      shared.addAll(result.models());
      shared.addAll(result.dataFiles());
    }
    SharedModels.pack(sharedFolder(source().name(project)), shared);
    return result;
  }
}
