package dev.tertium.engine.limits;

import static dev.tertium.engine.limits.Trial.nested;
import static dev.tertium.storage.Limit.JSON_DEPTH;
import static dev.tertium.storage.Limit.JSON_DOCUMENT_SIZE;
import static dev.tertium.storage.Limit.JSON_NUMBER_SIZE;
import static dev.tertium.storage.Limit.JSON_STRING_SIZE;
import static dev.tertium.storage.Limit.SQL_NESTING;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tertium.compiler.JsonPath;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Limit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Large and deep JSON, through the loader, casts, Jackson's nodes and paths. */
final class JsonTrials {
  private JsonTrials() {}

  static List<Trial> all() {
    List<Trial> trials = new ArrayList<>();
    bounded(trials, JSON_DEPTH, 499, 1_000_000, n -> nested(n, "[", "1", "]"));
    bounded(trials, JSON_DEPTH, 499, 1_000_000, n -> nested(n, "{\"k\":", "1", "}"));
    bounded(trials, JSON_NUMBER_SIZE, 1000, 5_000_000, "7"::repeat);
    bounded(trials, JSON_STRING_SIZE, 20_000_000, 40_000_000, n -> '"' + "x".repeat(n) + '"');
    bounded(
        trials,
        JSON_DOCUMENT_SIZE,
        63,
        100,
        n -> "[" + ('"' + "x".repeat(1 << 20) + "\",").repeat(n) + "1]");
    trials.addAll(
        List.of(
            Trial.of(
                "deepest node",
                1,
                () -> JsonLoader.create().loadNodes(List.of(node(500))).rowCount()),
            Trial.of(
                "too deep a node",
                JSON_DEPTH,
                () -> JsonLoader.create().loadNodes(List.of(node(100_000)))),
            Trial.of(
                "too deep a node for a path",
                JSON_DEPTH,
                () -> JsonPath.compile("$").match(node(100_000))),
            new Trial(
                "too deep a parameter", JSON_DEPTH, db -> db.query("SELECT ?", node(100_000))),
            Trial.of(
                "deepest descent",
                501,
                () -> JsonPath.compile("strict $.**").match(node(500)).items().size()),
            Trial.of(
                "longest path",
                true,
                () -> JsonPath.compile("$" + ".k".repeat(199)).match(node(500)).exists()),
            Trial.of(
                "too long a path", SQL_NESTING, () -> JsonPath.compile("$" + ".k".repeat(100_000))),
            Trial.of(
                "deepest path",
                true,
                () -> JsonPath.compile(nested(95, "(", "$", ")")).match(node(1)).exists()),
            Trial.of(
                "too deep a path",
                SQL_NESTING,
                () -> JsonPath.compile(nested(100_000, "(", "$", ")"))),
            Trial.sql(
                SQL_NESTING,
                "SELECT JSON_EXISTS('1', '$' || repeat(' ? (exists(@', 5000) || repeat('))', 5000))")));
    return trials;
  }

  /** A value that is taken at one size and refused at another, in a loaded row and in a cast. */
  private static void bounded(
      List<Trial> trials, Limit limit, int near, int past, IntFunction<String> value) {
    for (int size : new int[] {near, past}) {
      Object expected = size == near ? 1 : limit;
      String name = limit + " at " + size;
      trials.add(Trial.of("load: " + name, expected, () -> load(() -> value.apply(size))));
      trials.add(
          new Trial(
              "cast: " + name,
              expected,
              db -> db.execute("SELECT CAST(? AS JSON) IS NULL", value.apply(size))));
    }
  }

  /** Goes through a file, so that the text takes none of the heap while it is loaded. */
  private static long load(Supplier<String> value) {
    try {
      Path file = Files.createTempFile("row", ".json");
      try {
        Files.writeString(file, "{\"v\":" + value.get() + "}");
        return JsonLoader.create().load(file).rowCount();
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode node(int depth) {
    JsonNode node = JsonNodeFactory.instance.numberNode(1);
    for (int i = 0; i < depth; i++) {
      node = JsonNodeFactory.instance.objectNode().set("k", node);
    }
    return node;
  }
}
