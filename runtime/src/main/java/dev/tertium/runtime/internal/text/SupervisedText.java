package dev.tertium.runtime.internal.text;

import dev.tertium.storage.internal.Supervision;

/** A text whose reader can be cancelled, for a regular expression that may read it for long. */
final class SupervisedText implements CharSequence {
  /**
   * Characters of text times characters of pattern, of which this many take about a millisecond.
   */
  private static final int STEPS_PER_CHECK = 1 << 16;

  private final String text;
  private int reads;

  private SupervisedText(String text) {
    this.text = text;
  }

  /** The text as it is if the search is sure to be short. */
  static CharSequence of(String text, int patternSize) {
    if ((long) text.length() * patternSize < STEPS_PER_CHECK) {
      return text;
    }
    Supervision.check();
    return new SupervisedText(text);
  }

  @Override
  public char charAt(int index) {
    if ((++reads & 0xFFF) == 0) {
      Supervision.check();
    }
    return text.charAt(index);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
