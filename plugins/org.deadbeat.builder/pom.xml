<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.deadbeat</groupId>
    <artifactId>deadbeat-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.deadbeat.builder</artifactId>
  <description>The build service behind the command, the Maven plugin and Eclipse.</description>

  <dependencies>
    <dependency>
      <groupId>org.deadbeat</groupId>
      <artifactId>org.deadbeat.dsl</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.deadbeat</groupId>
      <artifactId>org.deadbeat.generator</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
