package dev.tertium.runtime.internal.text;

import dev.tertium.storage.internal.Supervision;
import java.util.HashMap;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.function.IntUnaryOperator;

/**
 * Searches that take linear time, where those of {@link String} take the product of the lengths.
 */
public final class TextSearch {
  /** Up to this length of what is sought, the JDK's search is faster even at its worst. */
  private static final int SHORT = 64;

  private static final int FAR = 1 << 14;

  private TextSearch() {}

  public static boolean isLong(String part) {
    return part.length() > SHORT;
  }

  /** As {@link String#indexOf(String, int)}. */
  public static int indexOf(String text, String part, int from) {
    int found = isLong(part) ? knuthMorrisPratt(text, part, from) : text.indexOf(part, from);
    if ((found < 0 ? text.length() : found) - from > FAR) {
      Supervision.check();
    }
    return found;
  }

  private static int knuthMorrisPratt(String text, String part, int from) {
    if (text.length() - from < part.length()) {
      return -1;
    }
    Supervision.check();
    int[] borders = new int[part.length()];
    for (int at = 1; at < part.length(); at++) {
      borders[at] = extend(part, borders, borders[at - 1], part.charAt(at));
    }
    for (int at = from, matched = 0; at < text.length(); at++) {
      matched = extend(part, borders, matched, text.charAt(at));
      if (matched == part.length()) {
        return at + 1 - matched;
      }
    }
    return -1;
  }

  /** How much of the part is matched after one more character. */
  private static int extend(String part, int[] borders, int matched, char next) {
    while (matched > 0 && part.charAt(matched) != next) {
      matched = borders[matched - 1];
    }
    return part.charAt(matched) == next ? matched + 1 : 0;
  }

  /** Gives a code point's first place among those of {@code characters}, from 0, or else -1. */
  public static IntUnaryOperator placesIn(String characters) {
    if (!isLong(characters)) {
      return c -> {
        int at = characters.indexOf(c);
        return at <= 0 ? at : characters.codePointCount(0, at);
      };
    }
    Supervision.check();
    Map<Integer, Integer> places = new HashMap<>();
    PrimitiveIterator.OfInt each = characters.codePoints().iterator();
    for (int place = 0; each.hasNext(); place++) {
      places.putIfAbsent(each.next(), place);
    }
    return c -> places.getOrDefault(c, -1);
  }
}
