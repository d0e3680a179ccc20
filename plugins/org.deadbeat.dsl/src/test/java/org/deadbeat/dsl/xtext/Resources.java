package org.deadbeat.dsl.xtext;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Injector;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.deadbeat.dsl.DbcStandaloneSetup;
import org.deadbeat.dsl.dbc.DbcFactory;
import org.deadbeat.dsl.dbc.NumberLiteral;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.resource.XtextResourceSet;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.IResourceValidator;
import org.eclipse.xtext.validation.Issue;

/** A resource set, used as any tool for Xtext languages would use it. */
final class Resources {
  static final Injector INJECTOR = new DbcStandaloneSetup().createInjectorAndDoEMFRegistration();
  static final DbcFactory MAKE = DbcFactory.eINSTANCE;

  static final String LIBRARY =
      """
      package lib
      const pole = 2 // unstable
      /** Falls over. */
      plant P {
        A = [pole 1  % first
             0    3]
        B = [0; 1]
      }
      output Y of P { C = [1 0] }
      """;
  static final String USER =
      """
      package app
      import lib.*

      const twice = 2*lib . P.A + pi*ones(2)
      design D for P {  // the loop
        goal deadbeat   // fastest
        // what follows
        track Y
        // the end
      }
      """;

  final XtextResourceSet set = INJECTOR.getInstance(XtextResourceSet.class);

  XtextResource load(String name, String text) throws IOException {
    return load(name, text.getBytes(UTF_8));
  }

  XtextResource load(String name, byte[] bytes) throws IOException {
    XtextResource resource = (XtextResource) set.createResource(URI.createFileURI(name));
    resource.load(new ByteArrayInputStream(bytes), Map.of());
    return resource;
  }

  static <T extends EObject> T first(Resource resource, Class<T> type) {
    return all(resource, type).get(0);
  }

  static <T extends EObject> List<T> all(Resource resource, Class<T> type) {
    return EcoreUtil2.eAllOfType(resource.getContents().get(0), type);
  }

  static NumberLiteral number(String text) {
    NumberLiteral number = MAKE.createNumberLiteral();
    number.setText(text);
    return number;
  }

  static byte[] bytes(Resource resource) throws IOException {
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    resource.save(saved, Map.of());
    return saved.toByteArray();
  }

  static String text(Resource resource) throws IOException {
    return new String(bytes(resource), UTF_8);
  }

  /** Without the notes. */
  static List<Issue> issues(Resource resource) {
    return INJECTOR
        .getInstance(IResourceValidator.class)
        .validate(resource, CheckMode.ALL, CancelIndicator.NullImpl)
        .stream()
        .filter(issue -> issue.getSeverity() != Severity.INFO)
        .toList();
  }

  static List<String> codes(Resource resource) {
    return issues(resource).stream().map(Issue::getCode).toList();
  }
}
