<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.porcini</groupId>
    <artifactId>porcini</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>jit-test</artifactId>
  <description>JavaScript tests, and the harness that runs them in every tier.</description>

  <properties>
    <graal.jars>${project.build.directory}/launcher</graal.jars>
    <test.jvm.extra>-XX:+UnlockExperimentalVMOptions -XX:+EnableJVMCI
      "--upgrade-module-path=${graal.jars}/compiler.jar"
      "--module-path=${graal.jars}/word.jar${path.separator}${graal.jars}/collections.jar${path.separator}${graal.jars}/truffle-compiler.jar"
      --add-exports=java.base/jdk.internal.misc=ALL-UNNAMED
      --add-exports=java.base/jdk.internal.util=ALL-UNNAMED
      --add-exports=java.base/jdk.internal.vm=ALL-UNNAMED
      -XX:+UseParallelGC</test.jvm.extra>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.porcini</groupId>
      <artifactId>shell</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>jit-test</finalName>
    <plugins>
      <!-- This is the last module of the porcini command, so it lays out what the launcher needs. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <id>graal-compiler</id>
            <phase>process-resources</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <outputDirectory>${project.build.directory}/launcher</outputDirectory>
              <stripVersion>true</stripVersion>
              <artifactItems>
                <artifactItem>
                  <groupId>org.graalvm.compiler</groupId>
                  <artifactId>compiler</artifactId>
                  <version>${graal.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.graalvm.sdk</groupId>
                  <artifactId>word</artifactId>
                  <version>${graal.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.graalvm.sdk</groupId>
                  <artifactId>collections</artifactId>
                  <version>${graal.version}</version>
                </artifactItem>
                <artifactItem>
                  <groupId>org.graalvm.truffle</groupId>
                  <artifactId>truffle-compiler</artifactId>
                  <version>${graal.version}</version>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
          <execution>
            <id>class-path</id>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/launcher/classpath</outputFile>
              <!-- The launcher takes the file's time for the time of the build. -->
              <regenerateFile>true</regenerateFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
