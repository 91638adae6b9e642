package dev.tertium.engine.internal.hash;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.Threads;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Key tables against a map, with keys whose range drifts so that every layout is outgrown. */
class KeyTableTest {
  private static final int BATCHES = 24;

  /** Makes the value of a column from a number below some bound. */
  private enum Kind {
    CONSTANT(n -> 7L),
    SMALL(n -> n % 5),
    RISING(n -> n),
    FALLING(n -> -3 * n),
    STRIDED(n -> n << 20),
    WIDE(n -> n * 0x9E3779B97F4A7C15L),
    EXTREME(n -> Long.MAX_VALUE - 20 + n),
    TEXT(n -> (n % 2 == 0 ? "t" : "a text of more than fifteen bytes ") + n);

    @SuppressWarnings("ImmutableEnumChecker")
    private final LongFunction<Object> value;

    Kind(LongFunction<Object> value) {
      this.value = value;
    }

    SqlType type() {
      return this == TEXT ? SqlType.VARCHAR : SqlType.BIGINT;
    }
  }

  static Stream<List<Kind>> columns() {
    Random random = new Random(1);
    Stream<List<Kind>> mixed =
        Stream.generate(
            () ->
                random
                    .ints(2 + random.nextInt(3), 0, Kind.values().length)
                    .mapToObj(i -> Kind.values()[i])
                    .toList());
    return Stream.concat(Arrays.stream(Kind.values()).map(List::of), mixed.limit(24));
  }

  @ParameterizedTest
  @MethodSource("columns")
  void numbersKeysInTheOrderOfTheirRows(List<Kind> kinds) {
    Random random = new Random(kinds.toString().hashCode());
    boolean nullMatches = random.nextBoolean();
    KeyTable table = table(kinds, nullMatches);
    Map<List<Object>, Integer> model = new HashMap<>();
    for (int batch = 0; batch < BATCHES; batch++) {
      int bound = 1 << (batch / 2);
      int nullsOneIn = batch < 5 ? Integer.MAX_VALUE : 10;
      check(
          table,
          model,
          batch(kinds, 1 + random.nextInt(700), bound, nullsOneIn, random),
          nullMatches,
          true,
          random);
      check(
          table.fork(),
          model,
          batch(kinds, 200, 4 * bound, 10, random),
          nullMatches,
          false,
          random);
    }
  }

  static Stream<List<Kind>> hashedColumns() {
    return Stream.of(
        List.of(Kind.STRIDED),
        List.of(Kind.WIDE),
        List.of(Kind.TEXT),
        List.of(Kind.WIDE, Kind.WIDE),
        List.of(Kind.WIDE, Kind.WIDE, Kind.WIDE));
  }

  @ParameterizedTest
  @MethodSource("hashedColumns")
  void aSettledTableGetsAPerfectIndexAndStillTakesKeys(List<Kind> kinds) {
    Random random = new Random(2);
    KeyTable table = table(kinds, true);
    Map<List<Object>, Integer> model = new HashMap<>();
    for (int bound : new int[] {300, 320, 2_000}) {
      for (int batch = 0; batch < 10; batch++) {
        check(table, model, batch(kinds, 4_000, bound, 1_000_000, random), true, true, random);
        check(table.fork(), model, batch(kinds, 500, 2 * bound, 10, random), true, false, random);
      }
      assertThat(table.describe()).contains("perfect");
    }
  }

  @ParameterizedTest
  @MethodSource("columns")
  void threadsFillATableAtOnce(List<Kind> kinds) {
    Random random = new Random(kinds.toString().hashCode());
    boolean nullMatches = random.nextBoolean();
    List<Vector[]> batches = new ArrayList<>();
    for (int rows : new int[] {1, 16_384, 5_001, 16_384, 63, 13_000}) {
      batches.add(batch(kinds, rows, 100_000, 10, random));
    }
    KeyTable table = table(kinds, nullMatches);
    Map<List<Object>, Integer> model = fill(table, batches, nullMatches, 3);
    assertThat(fill(table(kinds, nullMatches), batches, nullMatches, 1)).isEqualTo(model);
    checkSearch(table, model, batch(kinds, 5_000, 200_000, 10, random), nullMatches, random);
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"WIDE", "TEXT"})
  void aPerfectIndexLeavesOutTheIdsOfRepeatedAndNullKeys(Kind kind) {
    Random random = new Random(3);
    KeyTable table = table(List.of(kind), true);
    Vector[] keys = batch(List.of(kind), 2_000, 3_000, 10, random);
    Map<List<Object>, Integer> model = fill(table, List.<Vector[]>of(keys), true, 2);
    assertThat(table.size()).isGreaterThan(model.size());
    for (int batch = 0; batch < 4; batch++) {
      checkSearch(table, model, batch(List.of(kind), 8_000, 4_000, 10, random), true, random);
    }
    assertThat(table.describe()).contains("perfect");
  }

  @Test
  void longStringsWithOneHashStayApart() {
    List<String> twins = twins();
    assertThat(twins.stream().map(Utf8::encode).map(text -> Utf8.hash(text, 0, text.length)))
        .containsOnly(Utf8.hash(Utf8.encode(twins.get(0)), 0, 2 * Long.BYTES));
    VectorBuilder column = new VectorBuilder(SqlType.VARCHAR);
    IntStream.range(0, 40).forEach(row -> column.append(twins.get(row / 3 % 2)));
    Vector[] keys = {column.build()};
    KeyTable table = table(List.of(Kind.TEXT), false);
    Map<List<Object>, Integer> model = fill(table, List.of(keys, keys), false, 2);
    assertThat(model).hasSize(2);
    checkSearch(table, model, keys, false, new Random(4));
  }

  /** Two ASCII strings whose second words cancel what their first words make of the hash. */
  private static List<String> twins() {
    Random random = new Random(5);
    long ascii = 0x7F7F7F7F7F7F7F7FL;
    while (true) {
      long[] firsts = {random.nextLong() & ascii, random.nextLong() & ascii};
      long difference = stateAfter(firsts[0]) ^ stateAfter(firsts[1]);
      if ((difference & ~ascii) == 0) {
        return List.of(text(firsts[0], 0), text(firsts[1], difference));
      }
    }
  }

  private static long stateAfter(long word) {
    long product = (2 * Long.BYTES ^ word) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }

  private static String text(long first, long second) {
    byte[] bytes = new byte[2 * Long.BYTES];
    Utf8.putWord(bytes, 0, first);
    Utf8.putWord(bytes, Long.BYTES, second);
    return new String(bytes, StandardCharsets.US_ASCII);
  }

  /** Adds most rows at once, checks that ids and keys go together, and returns which do. */
  private static Map<List<Object>, Integer> fill(
      KeyTable table, List<Vector[]> batches, boolean nullMatches, int threads) {
    List<Intake.Piece> pieces = new ArrayList<>();
    List<List<Object>> keys = new ArrayList<>();
    for (Vector[] batch : batches) {
      int rows = batch[0].size();
      long[] wanted = new long[Words.forRows(rows)];
      for (int row = 0; row < rows; row++) {
        List<Object> key = keyAt(batch, row);
        Words.include(wanted, row, row % 7 != 5);
        keys.add(Words.get(wanted, row) && (nullMatches || !key.contains(null)) ? key : null);
      }
      pieces.add(new Intake.Piece(batch, rows, wanted));
    }
    Intake intake =
        new Intake(
            pieces,
            new Threads(threads, task -> new Thread(task).start(), () -> {}),
            new Memory(Limits.defaults()));
    table.addDistinct(intake);

    int[] ids = intake.ids();
    Map<List<Object>, Integer> model = new HashMap<>();
    int[] expected = new int[ids.length];
    for (int row = 0; row < ids.length; row++) {
      int id = ids[row];
      expected[row] = keys.get(row) == null ? 0 : model.computeIfAbsent(keys.get(row), key -> id);
    }
    assertThat(ids).isEqualTo(expected);
    assertThat(
            model.values().stream().distinct().filter(id -> id > 0 && id <= table.size()).count())
        .isEqualTo(model.size());
    return model;
  }

  private static List<Object> keyAt(Vector[] keys, int row) {
    return Arrays.stream(keys).map(column -> column.valueAt(row)).collect(Collectors.toList());
  }

  @Test
  void aPerfectHashGivesEachKeyItsOwnSlot() {
    for (int count : new int[] {0, 1, 63, 1_000, 131_071, 131_072}) {
      for (int stride : new int[] {0, 1, 12, 20, 32, 44}) {
        long[] hashes = LongStream.range(0, count).map(key -> Chains.hash(key << stride)).toArray();
        PerfectHash function = PerfectHash.of(hashes, count);
        assertThat(function).as("%d keys, 2^%d apart", count, stride).isNotNull();
        BitSet taken = new BitSet();
        Arrays.stream(hashes).forEach(hash -> taken.set(function.slot(hash)));
        assertThat(taken.cardinality()).isEqualTo(count);
        assertThat(taken.length()).isLessThanOrEqualTo(function.slots());
      }
    }
    assertThat(PerfectHash.of(new long[] {5, 5}, 2)).isNull();
  }

  @ParameterizedTest
  @EnumSource(
      value = Kind.class,
      names = {"RISING", "FALLING", "STRIDED", "WIDE", "EXTREME"})
  void theSieveKeepsEveryKeyAndFewOthers(Kind kind) {
    int rows = 5_001;
    Vector[] keys = {
      new LongVector(
          SqlType.BIGINT,
          LongStream.range(0, rows).map(n -> (Long) kind.value.apply(n)).toArray(),
          0,
          rows,
          null)
    };
    long[] held = new long[Words.forRows(rows)];
    IntStream.range(2, 400).forEach(i -> Words.set(held, 10 * i));
    KeyTable table = table(List.of(kind), false);
    table.add(keys, rows, held, new int[rows]);
    long[] kept = Bitmap.allSet(rows).words();
    table.fork().sieve(keys, rows, kept);
    assertThat(
            IntStream.range(0, rows).filter(row -> Words.get(held, row) && !Words.get(kept, row)))
        .isEmpty();
    assertThat(Words.count(kept, kept.length)).isLessThan(rows / 5);
  }

  private static KeyTable table(List<Kind> kinds, boolean nullMatches) {
    return KeyTable.of(
        kinds.stream().map(Kind::type).toList(),
        column -> nullMatches,
        new Memory(Limits.defaults()));
  }

  private static Vector[] batch(
      List<Kind> kinds, int rows, int bound, int nullsOneIn, Random random) {
    List<VectorBuilder> columns =
        kinds.stream().map(kind -> new VectorBuilder(kind.type())).toList();
    for (int row = 0; row < rows; row++) {
      int number = random.nextInt(bound);
      for (int i = 0; i < kinds.size(); i++) {
        columns
            .get(i)
            .append(
                random.nextInt(nullsOneIn) == 0
                    ? null
                    : kinds.get(i).value.apply(number / (i + 1)));
      }
    }
    return columns.stream().map(VectorBuilder::build).toArray(Vector[]::new);
  }

  private static void check(
      KeyTable table,
      Map<List<Object>, Integer> model,
      Vector[] keys,
      boolean nullMatches,
      boolean adding,
      Random random) {
    checkIds(table, model, keys, nullMatches, adding, random);
    assertThat(table.size()).isEqualTo(model.size());
  }

  /** Searches a fork of a table that has left numbers out, and so is larger than its model. */
  private static void checkSearch(
      KeyTable table,
      Map<List<Object>, Integer> model,
      Vector[] keys,
      boolean nullMatches,
      Random random) {
    int size = table.size();
    KeyTable fork = table.fork();
    checkIds(fork, model, keys, nullMatches, false, random);
    assertThat(fork.size()).isEqualTo(size);
  }

  private static void checkIds(
      KeyTable table,
      Map<List<Object>, Integer> model,
      Vector[] keys,
      boolean nullMatches,
      boolean adding,
      Random random) {
    int rows = keys[0].size();
    long[] wanted = new long[Words.forRows(rows)];
    int[] expected = new int[rows];
    for (int row = 0; row < rows; row++) {
      List<Object> key = keyAt(keys, row);

      Words.include(wanted, row, random.nextInt(8) > 0);
      if (Words.get(wanted, row) && (nullMatches || !key.contains(null))) {
        if (adding) {
          model.putIfAbsent(key, model.size() + 1);
        }
        expected[row] = model.getOrDefault(key, 0);
      }
    }

    int[] ids = new int[rows];
    table.number(keys, rows, wanted, adding, ids);
    assertThat(ids).as(table.describe()).isEqualTo(expected);
  }
}
