package dev.tertium.storage.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each index against a test of every key, on distributions that strain its parts. */
class RangeIndexTest {
  enum Keys {
    ANY(Random::nextLong),
    ONE(random -> 7),
    FEW(random -> random.nextInt(5) * 1_000_000_007L),
    TWO(random -> random.nextBoolean() ? Long.MIN_VALUE : Long.MAX_VALUE),
    MOST_FOR_PLANES(random -> random.nextInt(64) * 100L),
    TOO_MANY_FOR_PLANES(random -> random.nextInt(65) - 30),
    EVEN_STEPS(random -> random.nextInt(500) * 86_400_000_000L - 7),
    HUGE_STEPS(random -> Long.MIN_VALUE + random.nextInt(200) * (Long.MAX_VALUE / 101)),
    NARROW(random -> random.nextInt(3000) - 1000),
    HEAVY(random -> random.nextInt(3) == 0 ? random.nextInt(100_000) : 50_000),
    EVERY_MAGNITUDE(random -> random.nextLong() >> random.nextInt(Long.SIZE)),
    FAR_CLUSTERS(
        random ->
            ((long) random.nextInt(9) << 60)
                + ((long) random.nextInt(3) << 25)
                + random.nextInt(900)),
    SMALL_CLUSTERS(random -> random.nextInt(700) * 0x9E3779B97F4A7C15L + random.nextInt(40)),
    EXTREMES(random -> Long.MAX_VALUE + random.nextInt(400) - 200);

    @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold nothing.
    private final ToLongFunction<Random> next;

    Keys(ToLongFunction<Random> next) {
      this.next = next;
    }
  }

  @ParameterizedTest
  @EnumSource
  void rangesOfKeysGiveTheirRows(Keys kind) {
    Random random = new Random(kind.name().hashCode());
    for (int rows : new int[] {256, 1000, Vector.CHUNK_ROWS - 1, Vector.CHUNK_ROWS}) {
      for (double present : new double[] {1, 0.9, 0.01, 0}) {
        long[] keys = new long[rows];
        long[] valid = new long[Words.forRows(rows)];
        for (int row = 0; row < rows; row++) {
          keys[row] = kind.next.applyAsLong(random);
          Words.include(valid, row, random.nextDouble() < present);
        }
        LongVector vector =
            new LongVector(SqlType.BIGINT, keys, 0, rows, present == 1 ? null : valid);
        RangeIndex index = RangeIndex.of(vector);
        // Text gets ranks however few its keys are.
        RangeIndex ranks = new RankIndex(keys.clone(), valid, vector::keyAt);
        assertThat(index instanceof IntervalPlanes)
            .isEqualTo(LongStream.of(keys).distinct().count() <= 64);
        for (int trial = 0; trial < 150; trial++) {
          long one = near(random, keys);
          long other = trial % 3 == 0 ? one : near(random, keys);
          check(index, keys, valid, Math.min(one, other), Math.max(one, other));
          check(ranks, keys, valid, Math.min(one, other), Math.max(one, other));
        }
        check(index, keys, valid, Long.MIN_VALUE, Long.MAX_VALUE);
        check(ranks, keys, valid, Long.MIN_VALUE, Long.MAX_VALUE);
      }
    }
  }

  private static long near(Random random, long[] keys) {
    long offset =
        random.nextBoolean()
            ? random.nextInt(3) - 1
            : random.nextLong() >> random.nextInt(Long.SIZE);
    return keys[random.nextInt(keys.length)] + offset;
  }

  private static void check(RangeIndex index, long[] keys, long[] valid, long low, long high) {
    long[] expected = new long[valid.length];
    int smaller = 0;
    for (int row = 0; row < keys.length; row++) {
      boolean present = Words.get(valid, row);
      Words.include(expected, row, present && keys[row] >= low && keys[row] <= high);
      smaller += present && keys[row] < low ? 1 : 0;
    }
    if (index instanceof RankIndex) {
      assertThat(index.before(low)).isEqualTo(smaller);
      assertThat(index.upTo(high)).isEqualTo(smaller + Words.count(expected, valid.length));
    }

    long[] found = new long[valid.length];
    index.toggle(index.before(low), index.upTo(high), found, found.length);
    Words.trim(found, keys.length);

    assertThat(found).isEqualTo(expected);
  }
}
