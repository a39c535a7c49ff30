<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.porcini</groupId>
    <artifactId>porcini</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>wasm-engine</artifactId>
  <description>Bytes and text in, running instances out.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
    <javadoc.exports>--add-exports=java.base/jdk.internal.misc=dev.porcini.wasm
      --add-exports=java.base/jdk.internal.vm.vector=dev.porcini.wasm</javadoc.exports>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>${asm.version}</version>
    </dependency>
    <dependency>
      <groupId>org.graalvm.truffle</groupId>
      <artifactId>truffle-api</artifactId>
      <version>${graal.version}</version>
    </dependency>
    <dependency>
      <groupId>org.graalvm.truffle</groupId>
      <artifactId>truffle-runtime</artifactId>
      <version>${graal.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.graalvm.compiler</groupId>
      <artifactId>compiler</artifactId>
      <version>${graal.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-util</artifactId>
      <version>${asm.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compilerArgs combine.children="append">
                <!-- For vector registers, whose classes are loaded only where a JVM exports these too. -->
                <arg>--add-exports=java.base/jdk.internal.misc=dev.porcini.wasm</arg>
                <arg>--add-exports=java.base/jdk.internal.vm.vector=dev.porcini.wasm</arg>
                <!-- For the optimizing tier. -->
                <arg>--add-exports=org.graalvm.truffle.runtime/com.oracle.truffle.runtime=dev.porcini.wasm</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- The class path of ./fuzz, with Jazzer on it. -->
    <profile>
      <id>fuzz</id>
      <properties>
        <mdep.outputFile>${project.build.directory}/fuzz.classpath</mdep.outputFile>
      </properties>
      <dependencies>
        <dependency>
          <groupId>com.code-intelligence</groupId>
          <artifactId>jazzer</artifactId>
          <version>0.30.0</version>
          <scope>test</scope>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
