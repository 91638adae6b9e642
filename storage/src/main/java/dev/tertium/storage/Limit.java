package dev.tertium.storage;

/** A bound on what SQL text or data may ask for. {@link Limits} holds a value for each. */
public enum Limit {
  /** Characters in one SQL text. */
  SQL_LENGTH(16L << 20),
  /** Depth of nested expressions and subqueries. A chain of AND or of OR is one level. */
  SQL_NESTING(200),
  /**
   * Operations in the code of one expression. A condition takes a few, and a list of constants one.
   */
  EXPRESSION_SIZE(200_000),
  /** Depth of nested JSON arrays and objects. */
  JSON_DEPTH(500),
  /** Bytes in one JSON document, which is one row of a loaded file. */
  JSON_DOCUMENT_SIZE(64L << 20),
  /** Characters in one JSON string or key. */
  JSON_STRING_SIZE(20_000_000),
  /** Characters in one JSON number. */
  JSON_NUMBER_SIZE(1000),
  /** Digits in a DECIMAL, before and after the point together. */
  DECIMAL_DIGITS(20_000),
  /** Characters in a string that a function computes. */
  STRING_SIZE(20_000_000),
  /** Characters in a regular expression, with each counted repeat written out. */
  REGEX_SIZE(20_000),
  /** Bytes that one query may hold. The default is half of the JVM's largest heap. */
  QUERY_MEMORY(Runtime.getRuntime().maxMemory() / 2);

  private final long defaultValue;

  Limit(long defaultValue) {
    this.defaultValue = defaultValue;
  }

  long defaultValue() {
    return defaultValue;
  }
}
