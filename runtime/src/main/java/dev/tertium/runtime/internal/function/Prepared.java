package dev.tertium.runtime.internal.function;

/**
 * A VARCHAR argument in compiled form, such as a pattern or a path. A function declares a parameter
 * of such a class, which must be immutable and have a {@code public static of(String)} factory, or
 * {@code of(Limits, String)}. The factory runs once where the argument does not depend on the row.
 */
public interface Prepared {}
