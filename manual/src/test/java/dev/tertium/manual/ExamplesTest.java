package dev.tertium.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tertium.engine.Database;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the examples of each page in order, in a folder that holds a copy of {@code examples/}: its
 * Java as the body of one method, and its SQL as one script.
 */
class ExamplesTest {
  private static final List<String> IMPORTED =
      List.of(
          "java.io",
          "java.lang.invoke",
          "java.nio",
          "java.math",
          "java.nio.charset",
          "java.nio.file",
          "java.time",
          "java.util",
          "java.util.concurrent",
          "java.util.function",
          "com.fasterxml.jackson.databind",
          "org.apache.arrow.memory",
          "org.apache.arrow.vector",
          "dev.tertium.arrow",
          "dev.tertium.objects",
          "dev.tertium.nullbitmap",
          "dev.tertium.storage",
          "dev.tertium.compiler",
          "dev.tertium.engine");

  @TempDir Path folder;

  static Stream<Page> withJava() throws IOException {
    return Page.all().stream().filter(page -> !page.blocks("java").isEmpty());
  }

  static Stream<Page> withSql() throws IOException {
    return Page.all().stream().filter(page -> !page.blocks("sql").isEmpty());
  }

  @BeforeEach
  void copyExamples() throws IOException {
    Path copy = Files.createDirectory(folder.resolve("examples"));
    try (Stream<Path> files = Files.list(Page.ROOT.resolve("examples"))) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(file.getFileName()));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("withSql")
  void sqlRuns(Page page) {
    try (Database database = Database.builder().allowFiles(folder).build()) {
      for (String script : page.blocks("sql")) {
        assertThatCode(() -> database.executeScript(script)).as(script).doesNotThrowAnyException();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("withJava")
  void javaRuns(Page page) throws IOException, InterruptedException {
    Path source = Files.writeString(folder.resolve("Example.java"), program(page));
    String classPath = System.getProperty("java.class.path");
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    ToolProvider.getSystemJavaCompiler()
        .run(
            null,
            errors,
            errors,
            "-proc:none",
            "-encoding",
            "UTF-8",
            "-cp",
            classPath,
            source.toString());
    assertThat(errors.toString(Charset.defaultCharset())).isEmpty();

    // Relative paths need a working directory of their own, and so a process.
    Process run =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-cp",
                "." + File.pathSeparator + classPath,
                "Example")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(run.getInputStream().readAllBytes(), Charset.defaultCharset());
    assertThat(run.waitFor()).as(output).isZero();
  }

  private static String program(Page page) {
    Map<Boolean, String> lines =
        String.join("", page.blocks("java"))
            .lines()
            .collect(
                Collectors.partitioningBy(
                    line -> line.startsWith("import "), Collectors.joining("\n")));
    return IMPORTED.stream().map(name -> "import " + name + ".*;").collect(Collectors.joining())
        + lines.get(true)
        + "public class Example { public static void main(String[] arguments) throws Throwable {\n"
        + lines.get(false)
        + "\n}}";
  }
}
