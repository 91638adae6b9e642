package dev.tertium.storage;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Compact JSON texts whose keys are dense or sparse, and hold one kind of value or many. */
public final class RandomDocuments {
  private static final String[] KEYS = {
    "id", "a", "A", "a.b", "a b", "", "é", "🌲", "value", "q\\\"", "n", "o", "x", "y"
  };
  private static final String[] STRINGS = {
    "", "red", "0042", "2024-02-01", "null", "naïve", "🌲", "\\n\\u0000\\\\", "\\ud800", "}{"
  };
  private static final int KINDS = 9;

  private final Random random;
  private final long seed;

  public RandomDocuments(long seed) {
    this.random = new Random(seed);
    this.seed = seed;
  }

  public String next() {
    return object(seed, 0);
  }

  private String object(long path, int depth) {
    List<String> members = new ArrayList<>();
    for (int i = 0; i < KEYS.length >> depth; i++) {
      long child = ((path + i) * 0x9E3779B97F4A7C15L) >>> 8;
      if (random.nextInt(1 << (child % 7)) == 0) {
        members.add('"' + KEYS[i] + "\":" + value(child, depth + 1));
      }
    }
    if (random.nextInt(5) == 0) {
      Collections.shuffle(members, random);
    }
    return "{" + String.join(",", members) + "}";
  }

  private String value(long path, int depth) {
    if (random.nextInt(10) == 0) {
      return "null";
    }
    boolean odd = path / 7 % 3 == 0 && random.nextInt(path / 21 % 2 == 0 ? 4 : 3000) == 0;
    return switch (odd ? random.nextInt(KINDS) : (int) (path / 42 % KINDS)) {
      case 0 -> String.valueOf(random.nextBoolean());
      case 1 -> String.valueOf(random.nextInt(200) - 100);
      case 2 -> String.valueOf(random.nextLong() >> random.nextInt(16));
      case 3 -> decimal(1 + random.nextInt(17));
      case 4 -> decimal(1 + random.nextInt(30));
      case 5 -> '"' + STRINGS[random.nextInt(STRINGS.length)] + '"';
      case 6 -> depth > 3 || random.nextBoolean() ? "[]" : "[1," + value(path + 1, depth + 1) + "]";
      default -> object(path, depth);
    };
  }

  /** A number of up to so many significant digits, without an exponent. */
  String decimal(int digits) {
    BigInteger unscaled = new BigInteger(128, random).mod(BigInteger.TEN.pow(digits));
    return new BigDecimal(
            random.nextBoolean() ? unscaled : unscaled.negate(), 1 + random.nextInt(25))
        .toPlainString();
  }
}
