<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.nullcone</groupId>
    <artifactId>nullcone</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>nullcone-spark-jobs</artifactId>
  <name>nullcone jobs</name>
  <description>The commands of nullcone: planning, Spark and Parquet</description>

  <properties>
    <spark.version>4.3.0</spark.version>
    <!-- The versions that this Spark bundles. -->
    <hadoop.version>3.5.0</hadoop.version>
    <parquet.version>1.17.0</parquet.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.nullcone</groupId>
      <artifactId>nullcone-solver</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>com.typesafe</groupId>
      <artifactId>config</artifactId>
      <version>1.4.10</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-csv</artifactId>
      <version>1.14.1</version>
    </dependency>

    <!-- Every Spark installation has these. -->
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>${spark.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.parquet</groupId>
      <artifactId>parquet-hadoop</artifactId>
      <version>${parquet.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
