<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>plugin-host</artifactId>
  <version>1</version>
  <description>A Java host for a plugin in C. It needs Clang with wasi-libc. Run it with: mvn compile exec:exec@run</description>

  <properties>
    <maven.compiler.source>25</maven.compiler.source>
    <maven.compiler.target>25</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <porcini.version>0.1.0-SNAPSHOT</porcini.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.porcini</groupId>
      <artifactId>wasm-engine</artifactId>
      <version>${porcini.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <executions>
          <execution>
            <id>clang</id>
            <phase>initialize</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>clang</executable>
              <workingDirectory>${project.build.directory}/wasm</workingDirectory>
              <arguments>
                <argument>--target=wasm32-wasi</argument>
                <argument>-O2</argument>
                <argument>-g</argument>
                <argument>-mexec-model=reactor</argument>
                <argument>-Wl,--export-table,--growable-table</argument>
                <argument>${project.basedir}/src/main/c/plugin.c</argument>
                <argument>-o</argument>
                <argument>plugin.wasm</argument>
              </arguments>
            </configuration>
          </execution>
          <execution>
            <id>run</id>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <arguments>
                <argument>@target/porcini/jvm.options</argument>
                <argument>-classpath</argument>
                <classpath/>
                <argument>example.PluginHost</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>dev.porcini</groupId>
        <artifactId>porcini-maven-plugin</artifactId>
        <version>${porcini.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>compile</goal>
              <goal>jvm-options</goal>
            </goals>
            <configuration>
              <sourceDirectory>${project.build.directory}/wasm</sourceDirectory>
              <fuel>true</fuel>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
