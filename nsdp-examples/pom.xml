<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nsdp</groupId>
    <artifactId>nsdp-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>nsdp-examples</artifactId>
  <description>What a user reads and copies: the paper's problems, applications and plug-ins.</description>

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
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
