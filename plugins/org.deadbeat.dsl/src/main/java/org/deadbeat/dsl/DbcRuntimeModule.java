package org.deadbeat.dsl;

import com.google.inject.Binder;
import org.deadbeat.dsl.services.DbcGrammarAccess;
import org.deadbeat.dsl.vocabulary.Rules;
import org.deadbeat.dsl.xtext.DbcDescriptionManager;
import org.deadbeat.dsl.xtext.DbcGenerator;
import org.deadbeat.dsl.xtext.DbcNameProvider;
import org.deadbeat.dsl.xtext.DbcResource;
import org.deadbeat.dsl.xtext.DbcResourceValidator;
import org.deadbeat.dsl.xtext.DbcScopeProvider;
import org.deadbeat.dsl.xtext.DbcSerializer;
import org.deadbeat.dsl.xtext.DbcValidator;
import org.deadbeat.dsl.xtext.SectionParser;
import org.eclipse.xtext.generator.IGenerator2;
import org.eclipse.xtext.naming.IQualifiedNameProvider;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.resource.IResourceDescription;
import org.eclipse.xtext.resource.XtextResource;
import org.eclipse.xtext.scoping.IScopeProvider;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.service.SingletonBinding;
import org.eclipse.xtext.validation.IResourceValidator;

/** Gives Xtext's own tools the parser, scopes, checks and files that every front end has. */
public class DbcRuntimeModule extends AbstractDbcRuntimeModule {
  /** The nodes of parsed models point into this copy of the grammar. */
  public DbcGrammarAccess bindDbcGrammarAccessToInstance() {
    return Rules.GRAMMAR;
  }

  @Override
  public Class<? extends IParser> bindIParser() {
    return SectionParser.class;
  }

  @Override
  public Class<? extends XtextResource> bindXtextResource() {
    return DbcResource.class;
  }

  @Override
  public Class<? extends IScopeProvider> bindIScopeProvider() {
    return DbcScopeProvider.class;
  }

  @Override
  public Class<? extends IQualifiedNameProvider> bindIQualifiedNameProvider() {
    return DbcNameProvider.class;
  }

  @Override
  public Class<? extends ISerializer> bindISerializer() {
    return DbcSerializer.class;
  }

  public Class<? extends IResourceValidator> bindIResourceValidator() {
    return DbcResourceValidator.class;
  }

  public Class<? extends IGenerator2> bindIGenerator2() {
    return DbcGenerator.class;
  }

  public void configureDescriptionManager(Binder binder) {
    binder.bind(IResourceDescription.Manager.class).to(DbcDescriptionManager.class);
  }

  @SingletonBinding(eager = true)
  public Class<? extends DbcValidator> bindDbcValidator() {
    return DbcValidator.class;
  }
}
