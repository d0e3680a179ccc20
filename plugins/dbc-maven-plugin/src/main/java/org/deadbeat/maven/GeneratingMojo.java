package org.deadbeat.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.artifact.Artifact;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Builder;
import org.deadbeat.builder.Layout;
import org.deadbeat.builder.ModelSet;
import org.eclipse.aether.RepositorySystem;
import org.sonatype.plexus.build.incremental.BuildContext;

/** What the goals that write files share. */
abstract class GeneratingMojo extends ModelsMojo {
  GeneratingMojo(BuildContext context, RepositorySystem repositories) {
    super(context, repositories);
  }

  /** Builds into these folders, and first removes what came from a source that is given up. */
  BuildResult generate(ModelSet models, BuildListener listener, File output, File java)
      throws IOException {
    Layout layout = Layout.under(output.toPath()).with(Layout.Kind.JAVA, java.toPath());
    SourceRecords records = new SourceRecords(output.toPath().resolve(".deadbeat"), execution);
    String source = source().name(project);
    List<Path> changed = new ArrayList<>();
    for (String old : records.abandoned(source)) {
      changed.addAll(Builder.clean(layout.withManifestsIn(records.manifests(old))));
      Mirror.remove(sharedFolder(old));
      records.forget(old);
    }
    BuildResult result =
        builder(source).build(models, layout.withManifestsIn(records.manifests(source)), listener);
    records.claim(source);
    changed.addAll(result.changedFiles());
    changed.forEach(file -> context.refresh(file.toFile()));
    long kept = result.designs().stream().filter(built -> built.design().isEmpty()).count();
    if (kept > 0) {
      getLog().info("Designs unchanged, and not solved again: " + kept);
    }
    return result;
  }

  Path sharedFolder(String source) {
    return SharedModels.folder(Path.of(project.getBuild().getOutputDirectory()), source);
  }

  /** m2e runs a goal on every save, and keeps the builder, which then parses only what changed. */
  private Builder builder(String source) throws IOException {
    String key = Builder.class.getName() + " " + source;
    Builder builder =
        context.getValue(key) instanceof Builder kept ? kept : Builder.resuming(program());
    context.setValue(key, builder);
    return builder;
  }

  /** Names Java and every file of this plugin. Its version is not enough: it may be built again. */
  private String program() throws IOException {
    StringBuilder program = new StringBuilder();
    for (String property : List.of("java.vendor", "java.runtime.version", "os.arch")) {
      program.append(System.getProperty(property)).append('\n');
    }
    for (Artifact part : execution.getMojoDescriptor().getPluginDescriptor().getArtifacts()) {
      for (Path file : Mirror.filesIn(part.getFile().toPath())) {
        program.append(List.of(file, Files.size(file), Files.getLastModifiedTime(file)));
      }
    }
    return program.toString();
  }
}
