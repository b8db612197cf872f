<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>auglag</artifactId>
  <version>1.0</version>
  <description>A method for nsdp: an augmented Lagrangian.</description>

  <properties>
    <nsdp.version>0.3.0</nsdp.version>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
  </properties>

  <dependencies>
    <!-- The solver that loads the plug-in brings the API, and EJML's dense operations. -->
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-api</artifactId>
      <version>${nsdp.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>0.46.1</version>
      <scope>provided</scope>
    </dependency>
    <!-- The contract tests, JUnit with them, and the solver that they run the method in. -->
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-core</artifactId>
      <version>${nsdp.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-testkit</artifactId>
      <version>${nsdp.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <version>3.6.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <version>3.5.1</version>
      </plugin>
    </plugins>
  </build>
</project>
