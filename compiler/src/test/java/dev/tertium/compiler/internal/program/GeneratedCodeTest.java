package dev.tertium.compiler.internal.program;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.Total;
import dev.tertium.runtime.internal.kernel.compare.Scans;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated code against the tree-walking evaluator. {@code -Dtrees=n} runs n times as many. */
class GeneratedCodeTest {
  private static final int[] LENGTHS = {
    0, 1, 63, 64, 65, 127, 300, 511, 700, 1025, Vector.CHUNK_ROWS - 1, Vector.CHUNK_ROWS
  };
  private static final Object[] NO_ARGUMENTS = {};
  private static final Limits LIMITS = Limits.defaults();

  private final Set<Technique> used = EnumSet.noneOf(Technique.class);

  @AfterEach
  void restoreKernels() {
    Scans.choose(Scans.Choice.AUTO);
  }

  @ParameterizedTest
  @EnumSource(names = {"SCALAR", "VECTOR"})
  void agreesWithTheEvaluator(Scans.Choice kernels) {
    Scans.choose(kernels);
    Random random = new Random(kernels.name().hashCode());
    RandomTrees trees = new RandomTrees(random);
    for (int rows : LENGTHS) {
      for (Columns.Encoding encoding : Columns.Encoding.values()) {
        int rounds = Integer.getInteger("trees", 1) * (encoding == Columns.Encoding.STORED ? 4 : 1);
        for (int round = 0; round < rounds; round++) {
          Vector[] inputs = inputs(random, rows, encoding, round % 4 == 3);
          for (int tree = 0; tree < (rows > 2000 ? 5 : 30); tree++) {
            SqlType type = tree % 3 == 2 ? trees.type() : SqlType.BOOLEAN;
            check(random, trees.of(type, random.nextInt(rows > 2000 ? 2 : 4)), inputs, rows);
          }
          check(random, round % 2 == 0 ? trees.decimal(2) : trees.frequentPiece(), inputs, rows);
          check(random, trees.firstCharacters(), inputs, rows);
          check(random, Columns.INPUTS.get(round % 2), inputs, rows);
        }
      }
    }
    Technique other =
        kernels == Scans.Choice.SCALAR ? Technique.VECTOR_SCAN : Technique.SCALAR_SCAN;
    // A CPU with narrow vectors has no Vector API kernels.
    Technique unused =
        kernels == Scans.Choice.VECTOR && !Scans.vectorised() ? Technique.VECTOR_SCAN : other;
    assertThat(used).isEqualTo(EnumSet.complementOf(EnumSet.of(unused)));
    assertThat(ModuleLayer.boot().findModule("jdk.incubator.vector")).isPresent();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4, 5})
  void vectorScansReadOnlyNativeBuffersInPlace(int column) {
    Scans.choose(Scans.Choice.VECTOR);
    Random random = new Random(column);
    Expr.Input input = Columns.INPUTS.get(column);
    for (Columns.Encoding encoding :
        List.of(Columns.Encoding.BUFFER, Columns.Encoding.FOREIGN_BUFFER)) {
      used.clear();
      Vector[] inputs = new Vector[column + 1];
      inputs[column] = Columns.make(random, input, 1000, Columns.Nulls.SOME, encoding);
      for (Comparison operator : Comparison.values()) {
        Expr constant = new Expr.Literal(input.type(), Columns.value(random, column));
        check(random, new Expr.Compare(operator, input, constant), inputs, 1000);
      }
      assertThat(used.contains(Technique.VECTOR_SCAN))
          .isEqualTo(encoding == Columns.Encoding.BUFFER && Scans.vectorised());
    }
  }

  @Test
  void equalFirstCharactersAreFoundByRank() {
    Random random = new Random(1);
    Vector[] inputs = inputs(random, 1000, Columns.Encoding.STORED, false);
    inputs[7] =
        Columns.make(
            random, Columns.INPUTS.get(7), 1000, Columns.Nulls.SOME, Columns.Encoding.STORED);
    Expr cut =
        RandomTrees.call("left", Columns.INPUTS.get(7), new Expr.Literal(SqlType.INTEGER, 3L));
    for (int i = 0; i < 5; i++) {
      check(
          random,
          new Expr.Compare(Comparison.EQUAL, cut, new Expr.Literal(SqlType.VARCHAR, "ida")),
          inputs,
          1000);
    }
    assertThat(used).contains(Technique.RANKS).doesNotContain(Technique.TEXT_BYTES);
  }

  @Test
  void columnsAreComparedOnTheFewRowsLeft() {
    Random random = new Random(2);
    int rows = 5000;
    Vector[] inputs = inputs(random, rows, Columns.Encoding.STORED, false);
    long[] few = new long[Words.forRows(rows)];
    random.ints(70, 0, rows).forEach(row -> Words.set(few, row));
    for (int pair = 0; pair < 16; pair++) {
      Expr left = Columns.INPUTS.get(pair / 4);
      Expr right = Columns.INPUTS.get(pair % 4);
      for (Comparison operator : Comparison.values()) {
        for (Expr side : List.of(left, RandomTrees.call("-", left, right))) {
          check(random, new Trial(new Expr.Compare(operator, side, right), inputs, 0, rows, few));
        }
      }
    }
    assertThat(used).contains(Technique.LISTED_ROWS).doesNotContain(Technique.SLICED_ARITHMETIC);
  }

  @Test
  void daysAreCountedAsIntegersAre() {
    Random random = new Random(3);
    Vector[] inputs = inputs(random, 1000, Columns.Encoding.STORED, false);
    Expr first = new Expr.Retype(Columns.INPUTS.get(0), SqlType.DATE);
    Expr second = new Expr.Retype(Columns.INPUTS.get(1), SqlType.DATE);
    Expr between = RandomTrees.call("-", second, first);
    // The larger counts take some or all of the dates past the earliest that there is.
    for (long count : new long[] {30, -7, 2_439_000, 2_440_588, Integer.MAX_VALUE}) {
      Expr days = new Expr.Literal(SqlType.INTEGER, count);
      Expr earlier = RandomTrees.call("-", second, days);
      Expr later = RandomTrees.call("+", first, Columns.INPUTS.get(random.nextInt(3)));
      check(random, between, inputs, 1000);
      check(random, earlier, inputs, 1000);
      for (Comparison operator : Comparison.values()) {
        check(random, new Expr.Compare(operator, between, days), inputs, 1000);
        check(random, new Expr.Compare(operator, earlier, later), inputs, 1000);
      }
    }
    assertThat(used).contains(Technique.SLICED_ARITHMETIC, Technique.DENSE_ARITHMETIC);
  }

  private static Vector[] inputs(
      Random random, int rows, Columns.Encoding encoding, boolean mixed) {
    Vector[] inputs = new Vector[Columns.INPUTS.size()];
    for (Expr.Input input : Columns.INPUTS) {
      Columns.Nulls nulls =
          random.nextInt(12) == 0
              ? Columns.Nulls.ALL
              : List.of(Columns.Nulls.values()).get(random.nextInt(3));
      Columns.Encoding chosen =
          mixed
              ? List.of(Columns.Encoding.values())
                  .get(random.nextInt(Columns.Encoding.values().length))
              : encoding;
      inputs[input.index()] = Columns.make(random, input, rows, nulls, chosen);
    }
    return inputs;
  }

  /** The rows of one call, and what each should give. */
  private final class Trial {
    final Expr expr;
    final Vector[] inputs;
    final int from;
    final int rows;
    final long[] selection;

    Trial(Expr expr, Vector[] inputs, int from, int rows, long[] selection) {
      this.expr = expr;
      this.inputs = inputs;
      this.from = from;
      this.rows = rows;
      this.selection = selection;
    }

    Object outcome(int row, boolean filter) {
      Evaluator evaluator =
          new Evaluator(LIMITS, NO_ARGUMENTS, input -> inputs[input].valueAt(from + row), null);
      try {
        return filter ? evaluator.keeps(expr) : evaluator.value(expr);
      } catch (SqlException e) {
        return e;
      }
    }

    /**
     * Checks that the first failing row is raised, and the answers of all rows that do not fail.
     */
    void check(
        Program program, boolean filter, BiFunction<Run, long[], IntFunction<Object>> action) {
      long[] sound = new long[Words.forRows(rows)];
      Object[] expected = new Object[rows];
      int failing = -1;
      for (int row = rows - 1; row >= 0; row--) {
        if (selection == null || Words.get(selection, row)) {
          expected[row] = outcome(row, filter);
          failing = expected[row] instanceof SqlException ? row : failing;
          Words.include(sound, row, !(expected[row] instanceof SqlException));
        }
      }
      try (Run run = program.bind(NO_ARGUMENTS).open()) {
        if (failing >= 0) {
          SqlException raised =
              catchThrowableOfType(
                  SqlException.class,
                  () -> {
                    var unused = action.apply(run, selection);
                  });
          assertThat(raised).as("%s", expr).isNotNull();
          assertThat(raised.row()).as("%s", expr).hasValue((long) from + failing);
          assertThat(raised.sqlState()).isEqualTo(((SqlException) expected[failing]).sqlState());
        }
        IntFunction<Object> actual = action.apply(run, failing >= 0 ? sound : selection);
        for (int row = 0; row < rows; row++) {
          if (Words.get(sound, row) && !Objects.equals(actual.apply(row), expected[row])) {
            assertThat(actual.apply(row)).as("row %d of %s", row, expr).isEqualTo(expected[row]);
          }
        }
        if (!filter && HostValues.isNumeric(expr.type())) {
          checkSum(run, sound, expected);
        }
        used.addAll(run.techniques());
      }
    }

    private void checkSum(Run run, long[] sound, Object[] expected) {
      BigInteger exact = BigInteger.ZERO;
      BigDecimal decimal = BigDecimal.ZERO;
      double real = 0;
      long count = 0;
      for (int row = 0; row < rows; row++) {
        if (expected[row] instanceof Double number
            && Math.abs(number) > 1e300
            && Double.isFinite(number)) {
          Words.clear(sound, row);
        } else if (expected[row] instanceof Number number) {
          exact = exact.add(BigInteger.valueOf(number instanceof Long whole ? whole : 0));
          real += number instanceof Double fraction ? fraction : 0;
          decimal = number instanceof BigDecimal addend ? decimal.add(addend) : decimal;
          count++;
        }
      }
      Total total = new Total();
      run.sum(inputs, from, rows, sound, total);
      assertThat(List.of(total.count(), total.exact(), total.real(), total.decimal()))
          .as("%s", expr)
          .isEqualTo(List.of(count, exact, real, decimal));
    }
  }

  private void check(Random random, Expr expr, Vector[] inputs, int size) {
    int from = size > 10 && random.nextInt(6) == 0 ? 1 + random.nextInt(9) : 0;
    int rows = size - from - (size > 20 && random.nextInt(6) == 0 ? random.nextInt(9) : 0);
    long[] selection = random.nextBoolean() ? null : random.longs(Words.forRows(rows)).toArray();
    for (int thinning = selection == null ? 0 : random.nextInt(2) * 3; thinning > 0; thinning--) {
      Words.and(selection, random.longs(selection.length).toArray(), selection, selection.length);
    }
    check(random, new Trial(expr, inputs, from, rows, selection));
  }

  private static void check(Random random, Trial trial) {
    Expr expr = trial.expr;
    Vector[] inputs = trial.inputs;
    int from = trial.from;
    int rows = trial.rows;

    trial.check(
        Program.value(expr, LIMITS),
        false,
        (run, mask) -> run.evaluate(inputs, from, rows, mask)::valueAt);
    if (!expr.type().equals(SqlType.BOOLEAN)) {
      return;
    }
    long[] trues = random.longs(Words.forRows(rows)).toArray();
    long[] falses = trues.clone();
    trial.check(
        Program.filter(expr, LIMITS),
        true,
        (run, mask) -> {
          run.select(inputs, from, rows, mask, trues);
          assertWithin(trues, mask, rows);
          return row -> Words.get(trues, row);
        });
    trial.check(
        Program.truth(expr, LIMITS),
        false,
        (run, mask) -> {
          run.truth(inputs, from, rows, mask, trues, falses);
          assertWithin(trues, mask, rows);
          assertWithin(falses, mask, rows);
          return row ->
              Words.get(trues, row) == Words.get(falses, row)
                  ? (Words.get(trues, row) ? "both" : null)
                  : Words.get(trues, row);
        });
  }

  private static void assertWithin(long[] plane, long[] mask, int rows) {
    long[] allowed = plane.clone();
    Words.trim(allowed, rows);
    Words.and(allowed, mask == null ? allowed : mask, allowed, allowed.length);
    assertThat(plane).isEqualTo(allowed);
  }
}
