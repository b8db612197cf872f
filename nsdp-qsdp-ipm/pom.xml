<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nsdp</groupId>
    <artifactId>nsdp-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>nsdp-qsdp-ipm</artifactId>
  <description>The default subsolver: a primal-dual interior-point method.</description>

  <properties>
    <module.name>org.nsdp.qsdp.ipm</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-linalg</artifactId>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
