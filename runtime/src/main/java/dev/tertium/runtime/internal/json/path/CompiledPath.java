package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A parsed SQL/JSON path. Immutable. */
public final class CompiledPath implements Prepared {
  /** Variables for a path that has none. */
  public static final JsonValue NO_VARIABLES =
      new JsonBuilder(Limits.defaults()).startObject().endObject().build();

  /** Among variables, a key with this after a variable's name marks it as a date or a time. */
  public static final String TEMPORAL = "\0";

  private final PathNode node;
  private final @Nullable Boolean strict;
  private final Limits limits;
  private final List<PathStep> steps;

  CompiledPath(PathNode node, @Nullable Boolean strict, Limits limits) {
    this.node = node;
    this.strict = strict;
    this.limits = limits;
    this.steps = node instanceof PathNode.Chain chain ? chain.steps() : List.of();
  }

  public static CompiledPath of(Limits limits, String text) {
    return new PathParser(text, limits).parse();
  }

  /** The mode that the path states, or else the given one. */
  public boolean isStrict(boolean byDefault) {
    return strict == null ? byDefault : strict;
  }

  /** The text of each step of the outermost chain. */
  public List<String> stepTexts() {
    return steps.stream().map(PathStep::text).toList();
  }

  /** The keys of a path such as {@code $.a.b}, or null if it does anything else. */
  public @Nullable List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (PathStep step : steps) {
      if (step.action() instanceof PathStep.Member member) {
        keys.add(member.key().text());
      }
    }
    return startsAtRoot() && keys.size() == steps.size() ? keys : null;
  }

  /**
   * Gives the items to {@code sink} until it returns false.
   *
   * @param variables an object that holds the value of each {@code $name}
   */
  public void evaluate(
      JsonValue document, JsonValue variables, boolean strictByDefault, Predicate<Item> sink) {
    new PathEvaluation(document, variables, isStrict(strictByDefault), limits).run(node, sink);
  }

  /** Whether {@link #evaluate} would give an item. */
  public boolean exists(JsonValue document, JsonValue variables, boolean strictByDefault) {
    return new PathEvaluation(document, variables, isStrict(strictByDefault), limits).exists(node);
  }

  /** Where the items of an evaluation ran out, or what it found. */
  public record Trace(List<Item> items, int stepsPassed, @Nullable SqlException failure) {}

  /** Evaluates the path, and counts the outermost steps that let at least one item through. */
  public Trace trace(JsonValue document) {
    PathEvaluation evaluation = new PathEvaluation(document, NO_VARIABLES, isStrict(false), limits);
    evaluation.watch(steps);
    try {
      return new Trace(evaluation.collect(node, false), evaluation.furthestStep(), null);
    } catch (SqlException failure) {
      if (!PathFailures.isOfData(failure)) {
        throw failure;
      }
      return new Trace(List.of(), evaluation.latestStep(), failure);
    }
  }

  /** Returns the document with {@code value} at this path: see {@link PathUpdate}. */
  public JsonValue set(
      JsonValue document, JsonValue value, boolean create, boolean strictByDefault) {
    if (!startsAtRoot() || !steps.stream().allMatch(PathUpdate::isSingle)) {
      throw SqlException.ofValue(
          SqlStates.INVALID_PARAMETER_VALUE,
          "JSON_SET needs a path of keys and single subscripts that starts at $");
    }
    PathEvaluation evaluation =
        new PathEvaluation(document, NO_VARIABLES, isStrict(strictByDefault), limits);
    return new PathUpdate(evaluation, steps, value, create).apply(document);
  }

  private boolean startsAtRoot() {
    return (node instanceof PathNode.Chain chain ? chain.start() : node) == PathNode.Context.ROOT;
  }
}
