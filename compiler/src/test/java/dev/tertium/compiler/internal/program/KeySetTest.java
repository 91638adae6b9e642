package dev.tertium.compiler.internal.program;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.runtime.internal.kernel.compare.KeySet;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeySetTest {
  /** The spans lie on both sides of where a bitmap puts the keys in order, and wrap at the ends. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 64, 65, 1_000, 100_000, 1L << 30, Long.MAX_VALUE})
  void hasTheKeysOfAListInAnyOrderAndWithRepeats(long span) {
    Random random = new Random(span);
    for (long first : new long[] {Long.MIN_VALUE, -50, Long.MAX_VALUE - span + 1, Long.MAX_VALUE}) {
      for (int count : new int[] {0, 1, 2, 100, 1_000}) {
        long[] keys = random.longs(count, 0, span).map(key -> first + key).toArray();
        TreeSet<Long> expected = new TreeSet<>(LongStream.of(keys).boxed().toList());
        KeySet set = KeySet.of(keys);
        List<Long> listed = new ArrayList<>();
        for (int range = 0; range < set.ranges(); range++) {
          LongStream.rangeClosed(set.low(range), set.high(range)).forEach(listed::add);
        }
        assertThat(listed).isEqualTo(List.copyOf(expected));
        for (long key : expected) {
          assertThat(set.probe(key)).isTrue();
          assertThat(set.probe(key + 1)).isEqualTo(expected.contains(key + 1));
          assertThat(set.probe(key - 1)).isEqualTo(expected.contains(key - 1));
        }
      }
    }
  }
}
