package dev.tertium.spark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.Tertium;
import dev.tertium.storage.Schema;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;

/** Runs once the jar is packaged. */
class ShadedJarIT {
  private static final Path JAR = Path.of("target", "tertium-spark.jar");

  @Test
  void holdsNoClassOrServiceThatCouldClashWithSparks() throws IOException {
    try (JarFile jar = new JarFile(JAR.toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names)
          .filteredOn(name -> name.endsWith(".class") || name.matches("META-INF/services/.+"))
          .contains("dev/tertium/spark/TertiumExtensions.class")
          .allMatch(name -> name.matches("(META-INF/services/)?dev.tertium.*"));
    }
  }

  @Test
  void compilesAFilterWithNothingElseOnTheClassPath() throws Exception {
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {JAR.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
      Class<?> compiler = loader.loadClass(Tertium.class.getName());
      Class<?> schema = loader.loadClass(Schema.class.getName());
      Object filter =
          compiler
              .getMethod("filter", String.class, schema)
              .invoke(
                  compiler.getMethod("create").invoke(null),
                  "'tertium' ~ 'ter+' AND JSON_EXISTS('{\"a\": 1}', '$.a')",
                  schema.getMethod("of", List.class).invoke(null, List.of()));
      assertThat((String) filter.getClass().getMethod("explain").invoke(filter)).startsWith("TRUE");
    }
  }
}
