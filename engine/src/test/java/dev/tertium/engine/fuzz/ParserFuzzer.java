package dev.tertium.engine.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import java.nio.charset.StandardCharsets;

/** A Jazzer target: any text gives a syntax tree or a {@link SqlException} with its place. */
public final class ParserFuzzer {
  private ParserFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String sql = new String(input, StandardCharsets.UTF_8);
    try {
      SqlParser.script(sql, Limits.defaults());
    } catch (SqlException refused) {
      assertThat(refused.position().orElse(-1)).as(refused.getMessage()).isBetween(0, sql.length());
    }
  }
}
