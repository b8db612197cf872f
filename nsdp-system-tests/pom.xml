<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nsdp</groupId>
    <artifactId>nsdp-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>nsdp-system-tests</artifactId>
  <description>Tests that cross modules: the manual, the packages, the launchers and the architecture.</description>

  <properties>
    <module.name>org.nsdp.system</module.name>
    <!-- This is no library. -->
    <flatten.skip>true</flatten.skip>
    <maven.install.skip>true</maven.install.skip>
    <maven.javadoc.skip>true</maven.javadoc.skip>
    <maven.source.skip>true</maven.source.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-cli</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-examples</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.nsdp</groupId>
      <artifactId>nsdp-benchmark</artifactId>
      <scope>test</scope>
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
    <dependency>
      <groupId>com.github.siom79.japicmp</groupId>
      <artifactId>japicmp</artifactId>
      <version>0.27.0</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <!-- Tests of the packaged product, named *IT. They need the zip, which -Dquick leaves out. -->
    <profile>
      <id>packaging-tests</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <version>3.6.1</version>
            <configuration>
              <systemPropertyVariables>
                <maven.home>${maven.home}</maven.home>
                <nsdp.offline>offline=${settings.offline}</nsdp.offline>
                <nsdp.repository>${settings.localRepository}</nsdp.repository>
                <nsdp.version>${project.version}</nsdp.version>
              </systemPropertyVariables>
              <properties>
                <!-- These tests wait for processes, so two classes run at once. -->
                <configurationParameters>
                  jqwik.database = ${project.build.directory}/jqwik-database
                  junit.jupiter.execution.parallel.enabled = true
                  junit.jupiter.execution.parallel.mode.classes.default = concurrent
                  junit.jupiter.execution.parallel.config.strategy = fixed
                  junit.jupiter.execution.parallel.config.fixed.parallelism = 2
                  junit.jupiter.execution.parallel.config.fixed.max-pool-size = 2
                </configurationParameters>
              </properties>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>integration-test</goal>
                  <goal>verify</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
