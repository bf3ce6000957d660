<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>stream-tck-tests</artifactId>
  <description>Conformance suites and comparisons with other libraries</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <microprofile.version>3.0.1</microprofile.version>
    <ported>${project.build.directory}/generated-test-sources/ported</ported>
    <argLine>${quick.jit}</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-hubs</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-restart</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.reactivestreams</groupId>
      <artifactId>reactive-streams-tck</artifactId>
      <version>1.0.4</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.reactivestreams</groupId>
      <artifactId>reactive-streams-tck-flow</artifactId>
      <version>1.0.4</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.testng</groupId>
      <artifactId>testng</artifactId>
      <version>7.12.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.support</groupId>
      <artifactId>testng-engine</artifactId>
      <version>1.1.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.projectreactor</groupId>
      <artifactId>reactor-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-stream_2.13</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.microprofile.reactive-streams-operators</groupId>
      <artifactId>microprofile-reactive-streams-operators-api</artifactId>
      <version>${microprofile.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.microprofile.reactive-streams-operators</groupId>
      <artifactId>microprofile-reactive-streams-operators-core</artifactId>
      <version>${microprofile.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.microprofile.reactive-streams-operators</groupId>
      <artifactId>microprofile-reactive-streams-operators-tck</artifactId>
      <version>${microprofile.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- The comparison's pipelines are written once, and ported to Pekko by their imports. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>generate-test-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${ported}/dev/weir/tests/comparison/pekko" encoding="UTF-8">
                  <fileset dir="src/test/java/dev/weir/tests/comparison/weir" excludes="Dialect.java"/>
                  <filterchain>
                    <replacestring from="comparison.weir" to="comparison.pekko"/>
                    <replacestring from="dev.weir.stream.KillSwitches" to="org.apache.pekko.stream.KillSwitches"/>
                    <replacestring from="dev.weir.stream." to="org.apache.pekko.stream.javadsl."/>
                    <replacestring from="dev.weir.restart.RestartSettings" to="org.apache.pekko.stream.RestartSettings"/>
                    <replacestring from="dev.weir.restart." to="org.apache.pekko.stream.javadsl."/>
                    <replacestring from="dev.weir.DelayOverflowStrategy" to="org.apache.pekko.stream.DelayOverflowStrategy"/>
                    <replacestring from="dev.weir.graph." to="org.apache.pekko.stream."/>
                    <replacestring from="dev.weir.stage.Materializer" to="org.apache.pekko.stream.Materializer"/>
                    <replacestring from="dev.weir.stage." to="org.apache.pekko.stream.stage."/>
                    <replacestring from="dev.weir.OverflowStrategy" to="org.apache.pekko.stream.OverflowStrategy"/>
                    <replacestring from="dev.weir.Pair" to="org.apache.pekko.japi.Pair"/>
                    <replacestring from="dev.weir.NotUsed" to="org.apache.pekko.NotUsed"/>
                  </filterchain>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <executions>
          <execution>
            <id>ported</id>
            <goals>
              <goal>add-test-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${ported}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
