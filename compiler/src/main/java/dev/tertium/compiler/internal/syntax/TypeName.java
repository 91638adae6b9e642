package dev.tertium.compiler.internal.syntax;

import dev.tertium.storage.SqlType;
import org.jspecify.annotations.Nullable;

/**
 * A type with its synonyms resolved.
 *
 * @param maxLength the n of VARCHAR(n), or 0
 * @param uniqueKeys whether it is JSON WITH UNIQUE KEYS
 * @param zoned whether it was spelt TIMESTAMP WITH TIME ZONE, which only AT TIME ZONE heeds
 * @param secondDigits the p of TIME(p) or TIMESTAMP(p), if that is below 6
 */
public record TypeName(
    SqlType type,
    int maxLength,
    boolean uniqueKeys,
    boolean zoned,
    @Nullable Integer secondDigits,
    int position) {
  public TypeName(SqlType type, int maxLength, boolean uniqueKeys, int position) {
    this(type, maxLength, uniqueKeys, false, null, position);
  }
}
