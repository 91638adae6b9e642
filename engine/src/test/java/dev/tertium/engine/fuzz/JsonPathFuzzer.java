package dev.tertium.engine.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.compiler.JsonPath;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.SqlException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** A Jazzer target: any text is a path that can be matched, or gives a {@link SqlException}. */
public final class JsonPathFuzzer {
  private static final JsonNode DOCUMENT =
      (JsonNode)
          Objects.requireNonNull(
              JsonLoader.create()
                  .loadText(
                      "{\"a\": [1, 2.5, -3e20, {\"b\": null}, [true]], \"b\": {\"c\": \"7\", \"d\": \"2024-02-29\"}}")
                  .batches()
                  .get(0)
                  .documents()
                  .get(0));

  private JsonPathFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try {
      JsonPath path =
          JsonPath.compile(new String(input, StandardCharsets.UTF_8), CompilerFuzzer.LIMITS);
      JsonPath.Match match = path.match(DOCUMENT);
      assertThat(match.stoppedAt().orElse(0)).isBetween(0, path.steps().size());
      match.items();
    } catch (SqlException refused) {
      CompilerFuzzer.requireClean(refused);
    }
  }
}
