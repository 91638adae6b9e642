package dev.tertium.storage;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Any failure that SQL text or data can cause. It carries PostgreSQL's SQLSTATE and, where one
 * applies, a place: a position in the SQL text, a line of a file, or a row. The message states the
 * reason and the place.
 */
public final class SqlException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int EXCERPT_REACH = 60;

  private final String sqlState;
  private final String reason;
  private int position = -1;
  private long line = -1;
  private int column = -1;
  private long row = -1;
  private @Nullable String file;
  private @Nullable String excerpt;

  /** Creates a failure with a five-character SQLSTATE and no place. */
  public SqlException(String sqlState, String reason) {
    this(sqlState, reason, null);
  }

  /** Creates a failure with a five-character SQLSTATE, a cause and no place. */
  public SqlException(String sqlState, String reason, @Nullable Throwable cause) {
    this(sqlState, reason, cause, true);
  }

  private SqlException(String sqlState, String reason, @Nullable Throwable cause, boolean traced) {
    super(reason, cause, true, traced);
    this.sqlState = sqlState;
    this.reason = reason;
  }

  /**
   * Creates a failure for a function to throw on a bad value. It has no stack trace, which makes it
   * cheap where the row's result turns out not to depend on it.
   */
  public static SqlException ofValue(String sqlState, String reason) {
    return new SqlException(sqlState, reason, null, false);
  }

  /** Returns the five-character SQLSTATE. */
  public String sqlState() {
    return sqlState;
  }

  /** Returns what went wrong, without the place. */
  public String reason() {
    return reason;
  }

  /** Returns the index in the SQL text, from 0. */
  public OptionalInt position() {
    return position < 0 ? OptionalInt.empty() : OptionalInt.of(position);
  }

  /** Returns the line in the file or, without a file, in the SQL text, from 1. */
  public OptionalLong line() {
    return line < 0 ? OptionalLong.empty() : OptionalLong.of(line);
  }

  /** Returns the column within {@link #line()}, from 1. */
  public OptionalInt column() {
    return column < 0 ? OptionalInt.empty() : OptionalInt.of(column);
  }

  /** Returns the name of the file or stream at fault. */
  public Optional<String> file() {
    return Optional.ofNullable(file);
  }

  /** Returns the row that failed, from 0. */
  public OptionalLong row() {
    return row < 0 ? OptionalLong.empty() : OptionalLong.of(row);
  }

  /** Returns this failure at an index of the SQL text, unless it has a position or a file. */
  public SqlException atPosition(int position) {
    if (position < 0 || this.position >= 0 || file != null) {
      return this;
    }
    SqlException placed = copy();
    placed.position = position;
    return placed;
  }

  /** Returns this failure with its position spelt out as a line, a column and a caret. */
  public SqlException inSql(String sql) {
    if (position < 0 || line >= 0) {
      return this;
    }
    int at = Math.min(position, sql.length());
    int start = at;
    while (start > 0 && !isLineEnd(sql.charAt(start - 1))) {
      start--;
    }
    int end = at;
    while (end < sql.length() && !isLineEnd(sql.charAt(end))) {
      end++;
    }
    SqlException placed = copy();
    placed.line = sql.substring(0, start).lines().count() + 1;
    placed.column = sql.codePointCount(start, at) + 1;
    int from = Math.max(start, at - EXCERPT_REACH);
    int to = Math.min(end, at + EXCERPT_REACH);
    String before = (from > start ? "..." : "") + sql.substring(from, at);
    String shown = before + sql.substring(at, to) + (to < end ? "..." : "");
    String indent = " ".repeat(before.codePointCount(0, before.length()));
    placed.excerpt = "  " + shown.replace('\t', ' ') + "\n  " + indent + "^";
    return placed;
  }

  /** Returns this failure in a file. A line or column below 1 stands for an unknown one. */
  public SqlException inFile(String file, long line, int column) {
    SqlException placed = copy();
    placed.file = file;
    placed.line = line < 1 ? -1 : line;
    placed.column = line < 1 || column < 1 ? -1 : column;
    placed.position = -1;
    placed.excerpt = null;
    return placed;
  }

  /** Returns this failure at a row, counted from 0. */
  public SqlException atRow(long row) {
    SqlException placed = copy();
    placed.row = row;
    return placed;
  }

  @Override
  public String getMessage() {
    StringJoiner place = new StringJoiner(", ", " (", ")").setEmptyValue("");
    file().ifPresent(place::add);
    line().ifPresent(value -> place.add("line " + value));
    column().ifPresent(value -> place.add("column " + value));
    row().ifPresent(value -> place.add("row " + value));
    return reason + place + (excerpt == null ? "" : "\n" + excerpt);
  }

  private static boolean isLineEnd(char c) {
    return c == '\n' || c == '\r';
  }

  private SqlException copy() {
    SqlException copy = new SqlException(sqlState, reason, getCause());
    copy.position = position;
    copy.line = line;
    copy.column = column;
    copy.row = row;
    copy.file = file;
    copy.excerpt = excerpt;
    return copy;
  }
}
