<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nsdp</groupId>
    <artifactId>nsdp-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>nsdp-testkit</artifactId>
  <description>Contract tests that the author of a plug-in extends.</description>

  <properties>
    <module.name>org.nsdp.testkit</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>compile</scope>
    </dependency>
  </dependencies>
</project>
