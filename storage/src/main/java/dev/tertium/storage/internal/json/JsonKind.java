package dev.tertium.storage.internal.json;

import java.util.Locale;

/** The kinds of JSON value, in the order in which they sort. */
public enum JsonKind {
  NULL,
  STRING,
  NUMBER,
  BOOLEAN,
  ARRAY,
  OBJECT;

  /** The name that the {@code type()} method gives. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
