<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.deadbeat</groupId>
    <artifactId>deadbeat-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.deadbeat.data</artifactId>
  <description>Readers for text encodings, tables of numbers, and the files of MATLAB, Octave, NumPy and Matrix Market.</description>

  <dependencies>
    <dependency>
      <groupId>org.deadbeat</groupId>
      <artifactId>org.deadbeat.core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
      <version>4.1.0</version>
    </dependency>
    <!-- Writes files for the tests. As a reader it needs sun.misc.Unsafe and trusts a file's sizes. -->
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <version>0.5.15</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
