package dev.tertium.engine.internal.index;

import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.stream.Collectors;

/** Rows as the messages of violated constraints show them. */
public final class Excerpts {
  private static final int MOST_CHARACTERS = 64;
  private static final int MOST_COLUMNS = 20;

  private Excerpts() {}

  public static String ofRow(List<Vector> columns, int row) {
    return columns.stream()
        .limit(MOST_COLUMNS)
        .map(column -> of(column, row))
        .collect(Collectors.joining(", ", "(", columns.size() > MOST_COLUMNS ? ", ...)" : ")"));
  }

  private static String of(Vector column, int row) {
    String text = column.isValid(row) ? String.valueOf(column.get(row)) : "NULL";
    return text.codePointCount(0, text.length()) <= MOST_CHARACTERS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MOST_CHARACTERS)) + "...";
  }
}
