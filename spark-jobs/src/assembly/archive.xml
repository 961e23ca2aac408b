<?xml version="1.0" encoding="UTF-8"?>
<!-- Everything that submit.sh needs beside a JVM. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}/..</directory>
      <outputDirectory>.</outputDirectory>
      <includes>
        <include>submit.sh</include>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>conf/**</include>
        <include>docs/**</include>
        <include>notebooks/**</include>
      </includes>
      <excludes>
        <exclude>**/.*/**</exclude>
        <exclude>**/__pycache__/**</exclude>
        <exclude>**/*.egg-info/**</exclude>
        <exclude>**/results*/**</exclude>
        <exclude>notebooks/build/**</exclude>
      </excludes>
    </fileSet>
    <fileSet>
      <directory>${project.build.directory}</directory>
      <outputDirectory>lib</outputDirectory>
      <includes>
        <include>nullcone.jar</include>
        <include>jars/*.jar</include>
      </includes>
    </fileSet>
    <fileSet>
      <directory>src/main/launcher</directory>
      <outputDirectory>lib</outputDirectory>
    </fileSet>
  </fileSets>
</assembly>
