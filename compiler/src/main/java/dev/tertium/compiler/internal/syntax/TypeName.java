package dev.tertium.compiler.internal.syntax;

import dev.tertium.storage.SqlType;

/**
 * A type with its synonyms resolved.
 *
 * @param maxLength the n of VARCHAR(n), or 0
 * @param uniqueKeys whether it is JSON WITH UNIQUE KEYS
 */
public record TypeName(SqlType type, int maxLength, boolean uniqueKeys, int position) {}
