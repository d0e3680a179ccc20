package org.deadbeat.dsl;

import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.serializer.ISerializer;
import org.eclipse.xtext.serializer.impl.Serializer;
import org.eclipse.xtext.service.SingletonBinding;

/** Gives Xtext's own tools the parser and the checks that every other front end uses. */
public class DbcRuntimeModule extends AbstractDbcRuntimeModule {
  @Override
  public Class<? extends IParser> bindIParser() {
    return SectionParser.class;
  }

  /** Models are edited as text. Xtext wants a serializer bound, though none is generated. */
  @Override
  public Class<? extends ISerializer> bindISerializer() {
    return Serializer.class;
  }

  @SingletonBinding(eager = true)
  public Class<? extends DbcValidator> bindDbcValidator() {
    return DbcValidator.class;
  }
}
