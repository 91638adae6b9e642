package dev.tertium.engine.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StripesTest {
  private static int[] lengths(Stripes cut) {
    return IntStream.range(0, cut.count()).map(i -> cut.start(i + 1) - cut.start(i)).toArray();
  }

  @Test
  void everyPartIsInOneStripeAndNoStripeIsEmpty() {
    for (int parts : new int[] {1, 2, 31, 32, 33, 489, Integer.MAX_VALUE}) {
      for (int count = 1; count <= 64; count++) {
        for (int taper : new int[] {1, 2, 8, 100}) {
          Stripes cut = new Stripes(parts, count, taper);
          assertThat(cut.start(0)).isZero();
          assertThat(cut.start(cut.count())).isEqualTo(parts);
          assertThat(IntStream.of(lengths(cut)).min().orElseThrow()).isPositive();
        }
      }
    }
  }

  @Test
  void onlyTheLastStripesShrink() {
    assertThat(lengths(new Stripes(120, 4, 1))).containsExactly(30, 30, 30, 30);
    assertThat(lengths(new Stripes(125, 5, 3))).containsExactly(31, 31, 31, 21, 11);
  }
}
