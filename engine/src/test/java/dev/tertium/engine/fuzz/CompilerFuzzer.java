package dev.tertium.engine.fuzz;

import dev.tertium.compiler.Tertium;
import dev.tertium.engine.Database;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.nio.charset.StandardCharsets;
import java.time.Duration;

/**
 * A Jazzer target: any script is bound, planned, compiled and run, or gives a {@link SqlException}.
 */
public final class CompilerFuzzer {
  /** Small values keep each run short. */
  static final Limits LIMITS =
      Limits.defaults()
          .with(Limit.STRING_SIZE, 10_000)
          .with(Limit.JSON_DOCUMENT_SIZE, 100_000)
          .with(Limit.DECIMAL_DIGITS, 500)
          .with(Limit.QUERY_MEMORY, 1 << 26);

  private static final Tertium TERTIUM = Tertium.builder().limits(LIMITS).build();

  private CompilerFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    try (Database db =
        Database.builder().tertium(TERTIUM).threads(1).timeout(Duration.ofSeconds(5)).build()) {
      for (dev.tertium.engine.Statement statement :
          db.prepareScript(new String(input, StandardCharsets.UTF_8))) {
        if (statement.returnsRows()) {
          dev.tertium.engine.Answers.text(statement.query());
        } else {
          statement.execute();
        }
      }
    } catch (SqlException refused) {
      requireClean(refused);
    }
  }

  /** No function of the host's is there to throw, so a wrapped exception is a fault of ours. */
  static void requireClean(SqlException refused) {
    if (refused.sqlState().equals(SqlStates.EXTERNAL_ROUTINE_EXCEPTION)
        || refused.getCause() instanceof Error) {
      throw refused;
    }
  }
}
