<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>stream-bench</artifactId>
  <description>JMH benchmarks, beside the peers</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <ported>${project.build.directory}/generated-sources/ported</ported>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-hubs</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-restart</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-actors</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-monitor</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-net</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-csv</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-remote</artifactId>
    </dependency>
    <dependency>
      <groupId>io.projectreactor.netty</groupId>
      <artifactId>reactor-netty-core</artifactId>
      <version>1.4.0</version>
    </dependency>
    <dependency>
      <groupId>org.xerial</groupId>
      <artifactId>sqlite-jdbc</artifactId>
      <version>3.53.4.0</version>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-stream_2.13</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-typed_2.13</artifactId>
      <version>1.7.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-cluster_2.13</artifactId>
      <version>1.7.0</version>
    </dependency>
    <dependency>
      <groupId>io.projectreactor</groupId>
      <artifactId>reactor-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.reactivex.rxjava3</groupId>
      <artifactId>rxjava</artifactId>
    </dependency>
    <dependency>
      <groupId>com.lmax</groupId>
      <artifactId>disruptor</artifactId>
      <version>4.0.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- These rows are written once, for Weir, and ported to Pekko by their imports and names. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${ported}/dev/weir/bench" encoding="UTF-8">
                  <fileset dir="src/main/java/dev/weir/bench" includes="WeirEveryday.java WeirPipelines.java WeirCensus*.java"/>
                  <globmapper from="Weir*" to="Pekko*"/>
                  <filterchain>
                    <replacestring from="dev.weir.stream.KillSwitches" to="org.apache.pekko.stream.KillSwitches"/>
                    <replacestring from="dev.weir.stream." to="org.apache.pekko.stream.javadsl."/>
                    <replacestring from="dev.weir.stage.Materializer" to="org.apache.pekko.stream.Materializer"/>
                    <replacestring from="dev.weir.graph." to="org.apache.pekko.stream."/>
                    <replacestring from="dev.weir.io." to="org.apache.pekko.stream.javadsl."/>
                    <replacestring from="dev.weir.restart.RestartSettings" to="org.apache.pekko.stream.RestartSettings"/>
                    <replacestring from="dev.weir.restart." to="org.apache.pekko.stream.javadsl."/>
                    <replacestring from="dev.weir.Pair" to="org.apache.pekko.japi.Pair"/>
                    <replacestring from="dev.weir.NotUsed" to="org.apache.pekko.NotUsed"/>
                    <replacestring from="dev.weir.Done" to="org.apache.pekko.Done"/>
                    <replacestring from="dev.weir.ByteString" to="org.apache.pekko.util.ByteString"/>
                    <tokenfilter>
                      <replaceregex pattern="dev\.weir\.([A-Z])" replace="org.apache.pekko.stream.\1"/>
                    </tokenfilter>
                    <replacestring from="Weir" to="Pekko"/>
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
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${ported}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
          <!-- JMH's processor leaves its annotations unclaimed. -->
          <compilerArgs combine.children="append">
            <arg>-Xlint:-processing</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
