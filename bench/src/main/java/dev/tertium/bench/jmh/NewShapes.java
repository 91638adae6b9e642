package dev.tertium.bench.jmh;

import java.util.concurrent.atomic.AtomicInteger;

/** Conditions of four tests each, in a sequence of some millions of different shapes. */
public final class NewShapes {
  private static final String[] TESTS = {
    "a > #",
    "b <= #",
    "u < 0.#",
    "s > #",
    "w > #",
    "c IN (1, 5, #)",
    "city <> 'x#'",
    "flag",
    "k1 BETWEEN 3 AND #",
    "a + b > #",
    "g IS NULL",
    "v < #",
    "k2 <> #"
  };
  private static final AtomicInteger NEXT = new AtomicInteger();

  private NewShapes() {}

  /** The condition of a shape, with {@code literal} in it. */
  public static String condition(int shape, int literal) {

    StringBuilder text = new StringBuilder();
    long digits = shape * 7919L;
    for (int i = 0; i < 4; i++, digits /= TESTS.length * 4L) {
      int joint = (int) (digits / TESTS.length % 4);
      text.insert(0, i == 0 ? "" : "(").append(i == 0 ? "" : joint < 2 ? ") AND " : ") OR ");
      text.append(joint % 2 == 0 ? "" : "NOT ").append(TESTS[(int) (digits % TESTS.length)]);
    }
    return text.toString().replace("#", Integer.toString(100 + literal % 800));
  }

  static String next() {
    int shape = NEXT.incrementAndGet();
    return condition(shape, shape);
  }
}
