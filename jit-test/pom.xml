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
    <graal.jars>${project.basedir}/../shell/target/launcher</graal.jars>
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
      <!-- The class path with the shell on it, which users' scripts may read. -->
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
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
