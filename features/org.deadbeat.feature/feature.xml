<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.deadbeat.feature" label="Deadbeat" version="${bundle.version}" provider-name="Deadbeat">
  <description>
    Design discrete-time controllers in .dbc models: an editor that solves as you type, a Design view,
    and a builder that writes gain tables and Java and C controllers.
  </description>
  <plugin id="org.deadbeat.ui" version="${bundle.version}" unpack="false"/>
</feature>
