package dev.tertium.compiler;

/** What a {@link UserFunction} does when an argument is NULL. */
public enum NullRule {
  /** The result is NULL, and the code is not called. This is the default. */
  RETURNS_NULL_ON_NULL_INPUT,
  /** The code is called, with null for NULL. Its parameters cannot be primitive. */
  CALLED_ON_NULL_INPUT
}
