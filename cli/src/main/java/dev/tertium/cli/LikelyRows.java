package dev.tertium.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.storage.Table;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Guesses where the rows are in a table that is a single document, to suggest {@code --rows}. */
final class LikelyRows {
  private static final Pattern PLAIN_KEY = Pattern.compile("[A-Za-z_]\\w*");

  /** The longest array of objects so far. */
  private @Nullable String path;

  private int length = 1;

  private LikelyRows() {}

  /** The row path, or null if the one row has no array of several objects. */
  static @Nullable String in(Table table) {
    LikelyRows search = new LikelyRows();
    for (int i = 0; i < table.columnCount(); i++) {
      if (table.get(0, i) instanceof JsonNode node) {
        search.visit("$" + step(table.schema().field(i).name()), node);
      }
    }
    return search.path;
  }

  private void visit(String at, JsonNode node) {
    if (node.path(0).isObject() && node.size() > length) {
      path = at;
      length = node.size();
    }
    node.properties().forEach(member -> visit(at + step(member.getKey()), member.getValue()));
  }

  private static String step(String key) {
    return "." + (PLAIN_KEY.matcher(key).matches() ? key : '"' + key + '"');
  }
}
