package dev.tertium.spark.internal.translate;

/** Ends the translation of an expression that is better left to Spark. */
final class Untranslatable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Untranslatable() {
    super(null, null, false, false);
  }

  static void unless(boolean translatable) {
    if (!translatable) {
      throw new Untranslatable();
    }
  }
}
