package dev.tertium.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EmbeddingPageTest {
  private static final Pattern EXAMPLE = Pattern.compile("(?s)```java spark\n(.*?)```");

  @Test
  void theExampleRunsInTertium(@TempDir Path folder) throws Exception {
    Matcher example = EXAMPLE.matcher(Files.readString(Path.of("../../docs/embedding.md")));
    assertThat(example.find()).isTrue();
    // A JVM has one Spark context, so the example joins the session that has this setting already.
    SparkSession spark = Sessions.shared();
    spark.conf().unset("spark.tertium.enabled");
    assertThat(example.group(1))
        .contains("\"spark.sql.extensions\", \"" + spark.conf().get("spark.sql.extensions") + '"');

    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            """
            import org.apache.spark.sql.*;
            public class Example { public static Object run() { %s return large; } }
            """
                .formatted(example.group(1)));
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", source.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Dataset<?> large = (Dataset<?>) loader.loadClass("Example").getMethod("run").invoke(null);
      assertThat(large.collectAsList())
          .hasSize(
              (int) IntStream.range(0, 1000).filter(id -> id % 100 >= 90 && id % 7 != 3).count());
      assertThat(large.queryExecution().executedPlan().toString())
          .containsPattern("(?s)Filter \\(length.*ColumnarToRow.*TertiumFilter.*city3");
    }
  }
}
