package dev.tertium.nullbitmap;

import static dev.tertium.nullbitmap.Trilean.FALSE;
import static dev.tertium.nullbitmap.Trilean.TRUE;
import static dev.tertium.nullbitmap.Trilean.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TruthVectorTest {
  private static final TruthVector LEFT =
      TruthVector.of(TRUE, TRUE, TRUE, FALSE, FALSE, FALSE, UNKNOWN, UNKNOWN, UNKNOWN);
  private static final TruthVector RIGHT =
      TruthVector.of(TRUE, FALSE, UNKNOWN, TRUE, FALSE, UNKNOWN, TRUE, FALSE, UNKNOWN);

  @Test
  void followsKleenesTables() {
    assertThat(LEFT.and(RIGHT)).hasToString("TFUFFFUFU");
    assertThat(LEFT.or(RIGHT)).hasToString("TTTTFUTUU");
    assertThat(LEFT.xor(RIGHT)).hasToString("FTUTFUUUU");
    assertThat(LEFT.implies(RIGHT)).hasToString("TFUTTTTUU");
    assertThat(RIGHT.not()).hasToString("FTUFTUFTU");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 63, 64, 65, 200})
  void agreesWithTrileanInEachRow(int length) {
    Random random = new Random(length);
    TruthVector left = random(random, length);
    TruthVector right = random(random, length);
    for (int row = 0; row < length; row++) {
      Trilean a = left.get(row);
      Trilean b = right.get(row);
      assertThat(left.and(right).get(row)).isEqualTo(a.and(b));
      assertThat(left.or(right).get(row)).isEqualTo(a.or(b));
      assertThat(left.xor(right).get(row)).isEqualTo(a.xor(b));
      assertThat(left.implies(right).get(row)).isEqualTo(a.implies(b));
      assertThat(left.not().get(row)).isEqualTo(a.not());
      assertThat(left.isTrue().get(row)).isEqualTo(a.isTrue());
      assertThat(left.isFalse().get(row)).isEqualTo(a.isFalse());
      assertThat(left.isUnknown().get(row)).isEqualTo(a.isUnknown());
    }
    assertThat(left.isNotTrue()).isEqualTo(left.isFalse().or(left.isUnknown()));
    assertThat(left.isNotFalse()).isEqualTo(left.isTrue().or(left.isUnknown()));
    assertThat(left.isNotUnknown()).isEqualTo(left.isTrue().or(left.isFalse()));
    assertThat(left.count(TRUE) + left.count(FALSE) + left.isUnknown().cardinality())
        .isEqualTo(length);
  }

  private static TruthVector random(Random random, int length) {
    TruthVector vector = TruthVector.allocate(length);
    for (int row = 0; row < length * 2; row++) {
      vector.set(row % length, List.of(TRUE, FALSE, UNKNOWN).get(random.nextInt(3)));
    }
    return vector;
  }

  @Test
  void convertsToAndFromBooleans() {
    assertThat(Stream.of(true, false, null).map(value -> Trilean.of(value)))
        .containsExactly(TRUE, FALSE, UNKNOWN);
    assertThat(Stream.of(TRUE, FALSE, UNKNOWN).map(value -> value.toBoolean()))
        .containsExactly(true, false, null);
    assertThat(Stream.of(TRUE, FALSE, UNKNOWN).map(value -> value.toBoolean(true)))
        .containsExactly(true, false, true);
    assertThat(UNKNOWN.toBoolean(false)).isFalse();
    assertThat(TruthVector.fromValues(Bitmap.of(true, false, true), Bitmap.of(true, true, false)))
        .hasToString("TFU");
  }

  @Test
  void refusesVectorsOfDifferentLengths() {
    assertThatThrownBy(() -> LEFT.and(TruthVector.of(TRUE)))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
