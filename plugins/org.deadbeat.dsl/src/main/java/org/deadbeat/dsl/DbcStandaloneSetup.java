package org.deadbeat.dsl;

import com.google.inject.Injector;
import org.deadbeat.dsl.dbc.DbcPackage;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.resource.IResourceFactory;
import org.eclipse.xtext.resource.IResourceServiceProvider;

/**
 * Registers the language with EMF and Xtext, for tools that load models as resources. {@link
 * org.deadbeat.dsl.analysis.Analysis} needs none of it.
 */
public class DbcStandaloneSetup extends DbcStandaloneSetupGenerated {

  @Override
  public void register(Injector injector) {
    super.register(injector);
    EPackage.Registry.INSTANCE.put(DbcPackage.eNS_URI, DbcPackage.eINSTANCE);
    Resource.Factory.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .put("dbc", injector.getInstance(IResourceFactory.class));
    IResourceServiceProvider.Registry.INSTANCE
        .getExtensionToFactoryMap()
        .put("dbc", injector.getInstance(IResourceServiceProvider.class));
  }
}
