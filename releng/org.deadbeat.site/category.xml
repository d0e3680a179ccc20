<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.deadbeat.feature" version="0.0.0">
    <category name="deadbeat"/>
  </feature>
  <category-def name="deadbeat" label="Deadbeat">
    <description>Design of discrete-time controllers.</description>
  </category-def>
</site>
