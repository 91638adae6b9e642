package dev.tertium.storage.internal.vector;

import dev.tertium.storage.internal.Ordering;

/**
 * What is known about a stored chunk of numbers. The bounds cover the rows that are not NULL, as
 * {@link Ordering#key}s for DOUBLE. A stored chunk has at least one such row, and its values under
 * NULLs lie within the bounds too.
 */
public record Statistics(long min, long max, int nullCount) {}
