package dev.tertium.storage.internal.file;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import java.util.List;

/** How a part of a table file holds its values. The codes are in files, and never change. */
enum Encoding {
  NULLS(0),
  CONSTANT(1),
  BITS(2),
  INTEGERS(3),
  DOUBLES(4),
  SCALED(5),
  BYTES(6),
  ENTRIES(7),
  DICTIONARY(8),
  DOCUMENT(9),
  DERIVED(10);

  private static final List<Encoding> ALL = List.of(values());

  final int code;

  Encoding(int code) {
    this.code = code;
  }

  static Encoding of(int code) {
    for (Encoding encoding : ALL) {
      if (encoding.code == code) {
        return encoding;
      }
    }
    throw Header.newer("encoding " + code);
  }

  boolean holds(SqlType type) {
    return switch (this) {
      case NULLS, DERIVED -> true;
      case CONSTANT -> !type.equals(SqlType.UNKNOWN);
      case BITS -> Lane.of(type) == Lane.BOOLEAN;
      case INTEGERS -> Lane.of(type) == Lane.LONG;
      case DOUBLES, SCALED -> Lane.of(type) == Lane.DOUBLE;
      case BYTES -> Lane.of(type) == Lane.OBJECT && !type.equals(SqlType.UNKNOWN);
      case ENTRIES, DICTIONARY -> type.equals(SqlType.VARCHAR);
      case DOCUMENT -> TypeCodes.isJson(type);
    };
  }
}
