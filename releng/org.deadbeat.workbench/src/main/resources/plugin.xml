<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Eclipse" application="org.eclipse.ui.ide.workbench">
      <property name="appName" value="Eclipse"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
    </product>
  </extension>
  <extension id="tests" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="org.deadbeat.workbench.TestApplication"/>
    </application>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="org.deadbeat.workbench.Examples"/>
  </extension>
</plugin>
