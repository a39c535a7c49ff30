<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.porcini</groupId>
    <artifactId>porcini</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>js-api</artifactId>
  <description>The WebAssembly namespace on GraalJS, and the web globals that glue code expects.</description>

  <properties>
    <maven.javadoc.skip>false</maven.javadoc.skip>
    <javadoc.exports>
      --add-exports=org.graalvm.js/com.oracle.js.parser=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.js.parser.ir=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.lang=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.nodes=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.nodes.access=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.nodes.function=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.nodes.promise=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.parser=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.runtime=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.array=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.builtins=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.interop=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.objects=dev.porcini.js
      --add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.util=dev.porcini.js
    </javadoc.exports>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.porcini</groupId>
      <artifactId>webidl</artifactId>
      <version>${project.version}</version>
      <!-- Only the build runs the generator. -->
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.porcini</groupId>
      <artifactId>wasm-engine</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.graalvm.js</groupId>
      <artifactId>js-language</artifactId>
      <version>${graal.version}</version>
    </dependency>
    <dependency>
      <groupId>org.graalvm.truffle</groupId>
      <artifactId>truffle-runtime</artifactId>
      <version>${graal.version}</version>
    </dependency>
    <dependency>
      <groupId>org.graalvm.js</groupId>
      <artifactId>js-scriptengine</artifactId>
      <version>${graal.version}</version>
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
                <!-- The same packages as for Javadoc above, and as GraalCheck asks for at run time. -->
                <arg>--add-exports=org.graalvm.js/com.oracle.js.parser=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.js.parser.ir=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.lang=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.nodes=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.nodes.access=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.nodes.function=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.nodes.promise=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.parser=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.runtime=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.array=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.builtins=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.interop=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.objects=dev.porcini.js</arg>
                <arg>--add-exports=org.graalvm.js/com.oracle.truffle.js.runtime.util=dev.porcini.js</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>generate-bindings</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>java</goal>
            </goals>
            <configuration>
              <mainClass>dev.porcini.webidl.Generator</mainClass>
              <classpathScope>compile</classpathScope>
              <arguments>
                <argument>${project.build.directory}/generated-sources/webidl</argument>
                <argument>dev.porcini.js.internal.graal.wasm</argument>
                <argument>boundary</argument>
                <argument>linking</argument>
                <argument>memory</argument>
                <argument>promising</argument>
              </arguments>
              <sourceRoot>${project.build.directory}/generated-sources/webidl</sourceRoot>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
