package dev.tertium.compiler;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.runtime.internal.json.path.CompiledPath;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A SQL/JSON path, compiled once, to run on Jackson trees. Immutable and safe to share.
 *
 * <pre>{@code
 * JsonPath.Match match = JsonPath.compile("$.items[0].price").match(order);
 * match.exists();     // false
 * match.stoppedAt();  // 2, and steps().get(2) is ".price"
 * }</pre>
 */
public final class JsonPath {
  private final String text;
  private final Limits limits;
  private final CompiledPath path;

  private JsonPath(String text, Limits limits) {
    this.text = text;
    this.limits = limits;
    this.path = Supervision.run(() -> CompiledPath.of(limits, text));
  }

  /**
   * Compiles a path, which is lax unless it starts with {@code strict}.
   *
   * @throws SqlException if it is malformed
   */
  public static JsonPath compile(String text) {
    return compile(text, Limits.defaults());
  }

  /** As {@link #compile(String)}, within other limits. */
  public static JsonPath compile(String text, Limits limits) {
    return new JsonPath(text, limits);
  }

  /** Returns the accessors, filters and methods of the path as they were written. */
  public List<String> steps() {
    return path.stepTexts();
  }

  /**
   * Runs the path. A fault of the document, such as a missing key in strict mode, is reported in
   * the result.
   *
   * @throws SqlException if a limit is passed, or the path has a variable
   */
  public Match match(JsonNode document) {
    return Supervision.run(
        () -> new Match(path.trace(JsonValue.of(document, limits)), steps().size()));
  }

  /** Returns the path's text. */
  @Override
  public String toString() {
    return text;
  }

  /** What a path found in a document, or where it stopped. */
  public static final class Match {
    private final CompiledPath.Trace trace;
    private final int steps;

    private Match(CompiledPath.Trace trace, int steps) {
      this.trace = trace;
      this.steps = steps;
    }

    /** Returns whether the path found an item, which may be JSON {@code null}. */
    public boolean exists() {
      return !trace.items().isEmpty();
    }

    /** Returns the items, as new trees. */
    public List<JsonNode> items() {
      return trace.items().stream().map(item -> item.value().toNode()).toList();
    }

    /**
     * Returns the index in {@link JsonPath#steps} of the step that failed or that no item passed.
     * It is empty if the path exists or has no steps.
     */
    public OptionalInt stoppedAt() {
      return exists() || steps == 0
          ? OptionalInt.empty()
          : OptionalInt.of(Math.min(trace.stepsPassed(), steps - 1));
    }

    /** Returns the error that the path raised, if any. */
    public Optional<SqlException> failure() {
      return Optional.ofNullable(trace.failure());
    }
  }
}
