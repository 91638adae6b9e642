package dev.tertium.storage.internal.document;

import dev.tertium.storage.Field;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Checks the row that a {@link Shredder} has just read against a declared schema. */
final class DeclaredFields {
  private static final int SHOWN_CHARACTERS = 40;

  private DeclaredFields() {}

  static void checkRow(ValueLog root, int row, JsonBuilder scratch) {
    List<Field> fields = Objects.requireNonNull(root.declared).children();
    byte kind = root.kind(root.count() - 1);
    boolean bare = fields.size() == 1 && fields.get(0).name().equals(Shredder.VALUE);
    if (bare && kind != ValueLog.OBJECT) {
      check(root, fields.get(0), row, new ArrayDeque<>(), scratch);
    } else if (kind == ValueLog.OBJECT || kind == ValueLog.NULL) {
      checkChildren(root, row, new ArrayDeque<>(), scratch);
    } else {
      throw new SqlException(
          SqlStates.DATATYPE_MISMATCH, "the row is not an object, so it has no declared columns");
    }
  }

  private static void checkChildren(
      ValueLog owner, int row, Deque<String> path, JsonBuilder scratch) {
    for (ValueLog log : owner.objects().logs()) {
      if (log.declared == null) {
        return;
      }
      path.addLast(log.key);
      check(log, log.declared, row, path, scratch);
      path.removeLast();
    }
  }

  private static void check(
      ValueLog log, Field field, int row, Deque<String> path, JsonBuilder scratch) {
    SqlType type = field.type();
    int entry = log.count() - 1;
    byte kind = log.lastRow() == row ? log.kind(entry) : 0;
    if (kind == 0 || (kind == ValueLog.NULL && !type.equals(SqlType.JSON))) {
      if (!field.nullable()) {
        throw new SqlException(
            SqlStates.NOT_NULL_VIOLATION,
            "NULL_001: " + spell(path) + " is NOT NULL but is " + (kind == 0 ? "missing" : "null"));
      }
    } else if (kind == ValueLog.OBJECT) {
      if (!Conversions.isJson(type)) {
        throw mismatch(path, "an object", type);
      }
      checkChildren(log, row, path, scratch);
    } else if (!alwaysFits(kind, type)) {
      JsonValue value = log.view(entry, scratch);
      if (Conversions.toLane(value, type) == null) {
        String text = value.toString();
        boolean cut = text.length() > SHOWN_CHARACTERS;
        throw mismatch(path, cut ? text.substring(0, SHOWN_CHARACTERS) + "..." : text, type);
      }
    }
  }

  private static boolean alwaysFits(byte kind, SqlType type) {
    return switch (type.kind()) {
      case BOOLEAN -> kind == ValueLog.BOOLEAN;
      case BIGINT -> kind == ValueLog.INTEGER;
      case DOUBLE -> kind == ValueLog.INTEGER || kind == ValueLog.FRACTION;
      case VARCHAR -> kind == ValueLog.STRING;
      default -> Conversions.isJson(type);
    };
  }

  private static SqlException mismatch(Deque<String> path, String value, SqlType type) {
    return new SqlException(
        SqlStates.DATATYPE_MISMATCH,
        spell(path) + " is " + value + ", which does not fit the declared type " + type);
  }

  private static String spell(Deque<String> path) {
    return path.stream()
        .map(key -> "." + Description.quote(key))
        .collect(Collectors.joining("", "$", ""));
  }
}
