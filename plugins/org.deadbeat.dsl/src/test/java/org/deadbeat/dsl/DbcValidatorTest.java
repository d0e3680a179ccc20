package org.deadbeat.dsl;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.eclipse.emf.common.util.URI;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.junit.jupiter.api.Test;

class DbcValidatorTest {
  private final XtextResourceSet resources =
      new DbcStandaloneSetup()
          .createInjectorAndDoEMFRegistration()
          .getInstance(XtextResourceSet.class);

  @Test
  void xtextReportsWhatTheAnalysisFinds() throws IOException {
    XtextResource library = load("library.dbc", "plant P { A = [2 -1; 0 3] B = [1; 0] }");
    XtextResource user = load("user.dbc", "const a =\ndesign D for P {\n  goal deadbeat\n}");
    assertThat(issues(library)).isEmpty();
    assertThat(issues(user)).containsExactly("syntax on 1", "not-controllable on 3");
    library.update(31, 4, "0; 1");
    assertThat(issues(user)).containsExactly("syntax on 1");
    assertThat(issues(load("bus.dbc", "VERSION \"\"\nBU_: ECU")))
        .containsExactly("not-a-model on 1");
    assertThat(issues(load("zip.dbc", "PK\0"))).containsExactly("not-a-model on 1");
  }

  private XtextResource load(String name, String text) throws IOException {
    XtextResource resource = (XtextResource) resources.createResource(URI.createFileURI(name));
    resource.load(new ByteArrayInputStream(text.getBytes(UTF_8)), Map.of());
    return resource;
  }

  private static List<String> issues(XtextResource resource) {
    return resource
        .getResourceServiceProvider()
        .getResourceValidator()
        .validate(resource, CheckMode.ALL, CancelIndicator.NullImpl)
        .stream()
        .map(issue -> issue.getCode() + " on " + issue.getLineNumber())
        .toList();
  }
}
