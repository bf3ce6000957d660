<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>stream-remote</artifactId>
  <description>Actors, reliable delivery and streams across machines</description>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-actors</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jgroups</groupId>
      <artifactId>jgroups</artifactId>
      <version>5.5.7.Final</version>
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
  </dependencies>
</project>
