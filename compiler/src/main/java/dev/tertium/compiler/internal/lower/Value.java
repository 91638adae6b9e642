package dev.tertium.compiler.internal.lower;

/**
 * Where a computed value is: its register, and the rows that failed, which are NULL there.
 *
 * @param shared whether the register outlives this use of it
 */
record Value(int register, Plane failed, boolean shared) {}
