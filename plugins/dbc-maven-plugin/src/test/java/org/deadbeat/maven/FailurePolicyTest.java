package org.deadbeat.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.deadbeat.builder.BuildListener;
import org.deadbeat.builder.BuildResult;
import org.deadbeat.builder.Builder;
import org.deadbeat.builder.ModelSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sonatype.plexus.build.incremental.BuildContext;

class FailurePolicyTest {
  @Test
  void underM2eAnErrorMarksItsModelAndFailsNothing(@TempDir Path folder) throws IOException {
    Path model = Files.writeString(folder.resolve("a.dbc"), "\nconst a = b");
    BuildResult result = new Builder().check(ModelSet.all(List.of(model)), BuildListener.NONE);
    List<List<Object>> markers = new ArrayList<>();
    BuildContext editor =
        (BuildContext)
            Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {BuildContext.class},
                (proxy, method, arguments) ->
                    method.getName().equals("addMessage")
                        && markers.add(List.of(arguments[0], arguments[1], arguments[4])));

    assertThat(new FailurePolicy(editor, true, false).on(result)).isEmpty();
    assertThat(markers).containsExactly(List.of(model.toFile(), 2, BuildContext.SEVERITY_ERROR));
    assertThat(new FailurePolicy(editor, false, false).on(result))
        .get()
        .asString()
        .contains("a.dbc:2:");
  }
}
