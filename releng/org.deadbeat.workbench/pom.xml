<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.deadbeat</groupId>
    <artifactId>deadbeat-parent</artifactId>
    <version>1.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>org.deadbeat.workbench</artifactId>
  <description>Installs the update site into a clean Eclipse, to test it or to try it.</description>

  <properties>
    <workbench.bootstrap>${project.basedir}/../org.deadbeat.platform/target/bootstrap</workbench.bootstrap>
    <workbench.site>${project.basedir}/../org.deadbeat.site/target/deadbeat-update-site-${project.version}.zip</workbench.site>
    <workbench.workspace>${maven.multiModuleProjectDirectory}/build/eclipse-workspace</workbench.workspace>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.deadbeat</groupId>
      <artifactId>org.deadbeat.platform</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.deadbeat</groupId>
      <artifactId>org.deadbeat.ui</artifactId>
      <version>${project.version}</version>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.deadbeat</groupId>
      <artifactId>org.deadbeat.site</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <exclusions>
        <exclusion><groupId>*</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- These need the packaged site, and run the other tests inside Eclipse. -->
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <phase>integration-test</phase>
            <configuration>
              <test>WorkbenchIT,UpdateIT</test>
              <systemPropertyVariables>
                <workbench.bootstrap>${workbench.bootstrap}</workbench.bootstrap>
                <workbench.site>${workbench.site}</workbench.site>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Starts Eclipse with the plug-in and the examples. -->
    <profile>
      <id>eclipse</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.codehaus.mojo</groupId>
            <artifactId>exec-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>start</id>
                <phase>package</phase>
                <goals>
                  <goal>java</goal>
                </goals>
                <configuration>
                  <mainClass>org.deadbeat.workbench.launch.Start</mainClass>
                  <arguments>
                    <argument>${workbench.bootstrap}</argument>
                    <argument>${workbench.site}</argument>
                    <argument>${project.build.directory}</argument>
                    <argument>${workbench.workspace}</argument>
                    <argument>${maven.multiModuleProjectDirectory}/examples</argument>
                  </arguments>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
