<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.weir</groupId>
    <artifactId>weir</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>stream-monitor</artifactId>
  <description>Metrics, context propagation and a live page</description>

  <dependencies>
    <dependency>
      <groupId>dev.weir</groupId>
      <artifactId>stream-core</artifactId>
    </dependency>
  </dependencies>
</project>
