package dev.tertium.storage.internal.file;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.util.List;

/** Types as table files hold them. */
final class TypeCodes {
  /** A type's code is its place here. Files hold the codes, so the list only grows at its end. */
  private static final List<SqlType> TYPES =
      List.of(
          SqlType.UNKNOWN,
          SqlType.BOOLEAN,
          SqlType.INTEGER,
          SqlType.BIGINT,
          SqlType.DOUBLE,
          SqlType.DECIMAL,
          SqlType.VARCHAR,
          SqlType.DATE,
          SqlType.TIME,
          SqlType.TIMESTAMP,
          SqlType.INTERVAL,
          SqlType.JSON,
          SqlType.VARIANT);

  private TypeCodes() {}

  static boolean isJson(SqlType type) {
    return type.equals(SqlType.JSON) || type.equals(SqlType.VARIANT);
  }

  static void write(SqlType type, ByteSink out) {
    if (type.kind() == SqlType.Kind.DECIMAL) {
      out.count(TYPES.indexOf(SqlType.DECIMAL));
      out.count(type.precision());
      out.count(type.scale());
    } else {
      out.count(TYPES.indexOf(type));
    }
  }

  static SqlType read(ByteSource in) {
    int code = in.count();
    if (code >= TYPES.size()) {
      throw Header.newer("type " + code);
    }
    if (!TYPES.get(code).equals(SqlType.DECIMAL)) {
      return TYPES.get(code);
    }
    int precision = in.count();
    int scale = in.count();
    try {
      return precision == 0 && scale == 0 ? SqlType.DECIMAL : SqlType.decimal(precision, scale);
    } catch (SqlException e) {
      throw ByteSource.damaged(e.reason());
    }
  }
}
