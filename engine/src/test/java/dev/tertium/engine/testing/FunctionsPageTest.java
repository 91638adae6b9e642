package dev.tertium.engine.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.runtime.internal.function.FunctionRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The manual lists every built-in function. */
class FunctionsPageTest {
  @Test
  void everyFunctionIsDocumented() throws IOException {
    Path docs = Path.of("..", "docs");
    String text =
        (Files.readString(docs.resolve("functions.md")) + Files.readString(docs.resolve("json.md")))
            .toLowerCase(Locale.ROOT);
    Set<String> words = Set.copyOf(List.of(text.split("\\W+", -1)));
    assertThat(FunctionRegistry.builtIn().names())
        .filteredOn(name -> Character.isLetter(name.charAt(0)))
        .isNotEmpty()
        .allSatisfy(
            name ->
                assertThat(words.contains(name) || words.contains(name.replace("json_", "jsonb_")))
                    .as(name)
                    .isTrue());
  }
}
