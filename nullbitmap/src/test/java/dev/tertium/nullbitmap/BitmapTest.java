package dev.tertium.nullbitmap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.BitSet;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.BinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitmapTest {
  /** The words hold garbage past the last row, as a host's may. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 63, 64, 65, 200})
  void agreesWithBitSet(int length) {
    Random random = new Random(length);
    Bitmap left = Bitmap.wrap(random.longs(5).toArray(), length);
    Bitmap right = Bitmap.wrap(random.longs(5).toArray(), length);

    check(left, right, Bitmap::and, BitSet::and);
    check(left, right, Bitmap::or, BitSet::or);
    check(left, right, Bitmap::xor, BitSet::xor);
    check(left, right, Bitmap::andNot, BitSet::andNot);
    check(left, right, (a, b) -> a.not(), (a, b) -> a.flip(0, length));
    assertThat(left.cardinality()).isEqualTo(bits(left).cardinality());
    assertThat(left.stream().toArray()).isEqualTo(bits(left).stream().toArray());
    assertThat(left.not().not()).isEqualTo(left).hasSameHashCodeAs(left);
    for (int from = 0; from <= length; from++) {
      assertThat(left.nextSetBit(from)).isEqualTo(bits(left).nextSetBit(from));
      assertThat(BitSet.valueOf(left.copyOfRange(from, length - from).words()))
          .isEqualTo(bits(left).get(from, length));
    }
  }

  private static BitSet bits(Bitmap bitmap) {
    return BitSet.valueOf(bitmap.words()).get(0, bitmap.length());
  }

  private static void check(
      Bitmap left,
      Bitmap right,
      BinaryOperator<Bitmap> ours,
      BiConsumer<BitSet, BitSet> reference) {
    BitSet expected = bits(left);
    reference.accept(expected, bits(right));
    assertThat(BitSet.valueOf(ours.apply(left, right).words())).isEqualTo(expected);
  }

  @Test
  void refusesRowsPastItsEnd() {
    assertThatThrownBy(() -> Bitmap.allocate(3).set(3))
        .isInstanceOf(IndexOutOfBoundsException.class);
    assertThatThrownBy(() -> Bitmap.allSet(3).get(3)).isInstanceOf(IndexOutOfBoundsException.class);
  }
}
