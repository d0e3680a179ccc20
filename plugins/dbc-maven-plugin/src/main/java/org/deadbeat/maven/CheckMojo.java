package org.deadbeat.maven;

import javax.inject.Inject;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Builder;
import org.deadbeat.builder.ModelSet;
import org.eclipse.aether.RepositorySystem;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Solves every design and reports its messages, but writes nothing. */
@Mojo(
    name = "check",
    defaultPhase = LifecyclePhase.VALIDATE,
    requiresDependencyCollection = ResolutionScope.COMPILE,
    threadSafe = true)
public final class CheckMojo extends ModelsMojo {
  @Inject
  CheckMojo(BuildContext context, RepositorySystem repositories) {
    super(context, repositories);
  }

  @Override
  BuildResult run(ModelSet models, BuildListener listener) {
    return new Builder().check(models, listener);
  }
}
