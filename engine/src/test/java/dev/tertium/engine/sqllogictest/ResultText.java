package dev.tertium.engine.sqllogictest;

import dev.tertium.storage.Table;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;

/** Writes a result as sqllogictest does: a value a line, sorted as asked, or their MD5. */
final class ResultText {
  private ResultText() {}

  /** {@code types} has a letter for each column: I for integer, R for real, T for text. */
  static List<String> values(Table table, String types, String sort) {
    List<String[]> rows = new ArrayList<>();
    for (long row = 0; row < table.rowCount(); row++) {
      String[] values = new String[types.length()];
      for (int column = 0; column < values.length; column++) {
        values[column] = format(table.get(row, column), types.charAt(column));
      }
      rows.add(values);
    }
    if (sort.equals("rowsort")) {
      rows.sort(Arrays::compare);
    }
    List<String> values = new ArrayList<>();
    rows.forEach(row -> Collections.addAll(values, row));
    if (sort.equals("valuesort")) {
      Collections.sort(values);
    }
    return values;
  }

  static String hashed(List<String> values) throws NoSuchAlgorithmException {
    MessageDigest md5 = MessageDigest.getInstance("MD5");
    values.forEach(value -> md5.update((value + "\n").getBytes(StandardCharsets.UTF_8)));
    return values.size() + " values hashing to " + HexFormat.of().formatHex(md5.digest());
  }

  private static String format(Object value, char type) {
    if (value == null) {
      return "NULL";
    } else if (value instanceof Boolean truth) {
      return format(truth ? 1 : 0, type);
    } else if (value instanceof Number number && type == 'I') {
      return Long.toString(number.longValue());
    } else if (value instanceof Number number && type == 'R') {
      return new BigDecimal(number.doubleValue())
          .setScale(3, RoundingMode.HALF_EVEN)
          .toPlainString();
    }
    return value.toString().isEmpty() ? "(empty)" : value.toString();
  }
}
