<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.deadbeat</groupId>
    <artifactId>deadbeat-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.deadbeat.dsl.ide</artifactId>
  <description>Editor services and the language server.</description>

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
    <dependency>
      <groupId>org.eclipse.lsp4j</groupId>
      <artifactId>org.eclipse.lsp4j</artifactId>
    </dependency>
  </dependencies>
</project>
