<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.tertium</groupId>
    <artifactId>tertium-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>tertium-objects</artifactId>
  <description>SQL expressions over records, beans, maps and JSON trees.</description>

  <dependencies>
    <dependency>
      <groupId>dev.tertium</groupId>
      <artifactId>tertium-compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>net.bytebuddy</groupId>
      <artifactId>byte-buddy</artifactId>
      <version>1.18.17</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
        <executions>
          <execution>
            <id>module-order</id>
            <configuration>
              <rules>
                <bannedDependencies>
                  <includes>
                    <include>dev.tertium:tertium-nullbitmap</include>
                    <include>dev.tertium:tertium-storage</include>
                    <include>dev.tertium:tertium-runtime</include>
                    <include>dev.tertium:tertium-compiler</include>
                  </includes>
                </bannedDependencies>
              </rules>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
