<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nsdp</groupId>
    <artifactId>nsdp-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>nsdp-examples</artifactId>
  <description>The paper's problems, applications, the benchmark, and tests that cross modules.</description>

  <properties>
    <module.name>org.nsdp.examples</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-model</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
