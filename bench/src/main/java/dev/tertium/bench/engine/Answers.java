package dev.tertium.bench.engine;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares the results of two engines. */
public final class Answers {
  /** Sums of doubles depend a little on the order of adding. */
  private static final double TOLERANCE = 1e-9;

  private Answers() {}

  /** Throws unless both hold the same rows, in any order. */
  public static void requireSame(
      String what, List<List<@Nullable Object>> ours, List<List<@Nullable Object>> theirs) {
    Comparator<List<@Nullable Object>> byFirst =
        Comparator.comparing(row -> String.valueOf(row.get(0)));
    List<List<@Nullable Object>> left = ours.stream().sorted(byFirst).toList();
    List<List<@Nullable Object>> right = theirs.stream().sorted(byFirst).toList();
    boolean same = left.size() == right.size();
    for (int row = 0; same && row < left.size(); row++) {
      same = left.get(row).size() == right.get(row).size();
      for (int column = 0; same && column < left.get(row).size(); column++) {
        same = same(left.get(row).get(column), right.get(row).get(column));
      }
    }
    if (!same) {
      throw new IllegalStateException(
          "the answers differ for " + what + ": " + left + " and " + right);
    }
  }

  private static boolean same(@Nullable Object ours, @Nullable Object theirs) {
    if (!(ours instanceof Number left) || !(theirs instanceof Number right)) {
      return Objects.equals(ours, theirs);
    }
    if (left instanceof Double || right instanceof Double) {
      return Math.abs(left.doubleValue() - right.doubleValue())
          <= TOLERANCE * Math.abs(right.doubleValue());
    }
    return new BigDecimal(left.toString()).compareTo(new BigDecimal(right.toString())) == 0;
  }
}
