package dev.tertium.compiler.internal.syntax;

import org.jspecify.annotations.Nullable;

/** One item of an ORDER BY. {@code nullsFirst} is null where the text leaves it open. */
public record SortKey(Expression value, boolean descending, @Nullable Boolean nullsFirst) {}
