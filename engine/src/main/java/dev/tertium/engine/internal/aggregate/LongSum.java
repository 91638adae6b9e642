package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.Total;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.vector.ByteVector;
import dev.tertium.storage.internal.vector.IntVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.LongVector;
import dev.tertium.storage.internal.vector.ScaledVector;
import dev.tertium.storage.internal.vector.ShortVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * SUM and AVG of integers and short DECIMALs, in 128 bits. Small values go first into one long for
 * each group, which holds a count above a sum: one addition a row, with no test for overflow.
 */
final class LongSum extends Accumulator {
  private static final int SUM_BITS = 40;
  private static final long ONE_ROW = 1L << SUM_BITS;
  private static final long MAX_PACKED_SUM = (ONE_ROW >> 1) - 1;
  private static final long MAX_PACKED_ROWS = (1L << (Long.SIZE - SUM_BITS)) - 1;

  private final AggregateCall call;
  private final int scale;
  private final Limits limits;
  private final OrderKeys reader;
  private final Memory memory;
  private final WideSums wide;
  private int size;
  private long[] packed = {};

  /** Bounds on the count, and on the sum's magnitude, in any packed long. */
  private long packedRows;

  private long packedSum;

  LongSum(AggregateCall call, int scale, Limits limits, OrderKeys reader, Memory memory) {
    this.call = call;
    this.scale = scale;
    this.limits = limits;
    this.reader = reader;
    this.memory = memory;
    this.wide = new WideSums(memory);
  }

  @Override
  void grow(int groups) {
    size = groups;
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    IntegerVector integers =
        values[0] instanceof IntegerVector own
            ? own
            : new LongVector(SqlType.BIGINT, reader.read(values[0], rows), 0, rows, null);
    long magnitude = magnitude(integers, rows);
    // Unpacking visits every group, so at least as many rows must fit in between.
    if (magnitude > MAX_PACKED_SUM / Math.max(rows, size) || size > MAX_PACKED_ROWS) {
      wide.grow(size);
      wide.add(groups, rows, reader.read(integers, rows));
    } else {
      makeRoom(rows, magnitude * rows);
      addPacked(groups, rows, integers, packed);
    }
  }

  private static void addPacked(int[] groups, int rows, IntegerVector values, long[] sums) {
    int offset = values.offset();
    long each = ONE_ROW + values.base();
    if (values instanceof ByteVector narrow) {
      byte[] from = narrow.values();
      for (int row = 0; row < rows; row++) {
        sums[groups[row]] += from[offset + row] + each;
      }
    } else if (values instanceof ShortVector narrow) {
      short[] from = narrow.values();
      for (int row = 0; row < rows; row++) {
        sums[groups[row]] += from[offset + row] + each;
      }
    } else if (values instanceof IntVector narrow) {
      int[] from = narrow.values();
      for (int row = 0; row < rows; row++) {
        sums[groups[row]] += from[offset + row] + each;
      }
    } else {
      long[] from = ((LongVector) values).values();
      for (int row = 0; row < rows; row++) {
        sums[groups[row]] += from[offset + row] + each;
      }
    }
  }

  /** No value's magnitude is greater, Long.MIN_VALUE's aside. */
  private long magnitude(IntegerVector values, int rows) {
    Statistics known = values.statistics();
    long bits = 0;
    if (known != null) {
      bits = Math.max(~known.min(), known.max());
    } else if (values.width() <= Short.BYTES && values.base() == (int) values.base()) {
      bits = Math.abs(values.base()) + (1L << (values.width() * Byte.SIZE - 1));
    } else {
      long[] numbers = reader.read(values, rows);
      for (int row = 0; row < rows; row++) {
        bits |= numbers[row] ^ (numbers[row] >> 63);
      }
    }
    return Math.max(bits, bits + 1);
  }

  private void makeRoom(long rows, long sum) {
    packed = memory.grow(packed, size + 1L);
    if (packedRows + rows > MAX_PACKED_ROWS || packedSum + sum > MAX_PACKED_SUM) {
      unpack();
    }
    packedRows += rows;
    packedSum += sum;
  }

  private void unpack() {
    wide.grow(size);
    for (int group = 1; group < Math.min(packed.length, size + 1); group++) {
      wide.add(group, countOf(packed[group]), sumOf(packed[group]));
      packed[group] = 0;
    }
    packedRows = 0;
    packedSum = 0;
  }

  private static long sumOf(long both) {
    return both << -SUM_BITS >> -SUM_BITS;
  }

  private static long countOf(long both) {
    return (both - sumOf(both)) >>> SUM_BITS;
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    Total total = new Total();
    arguments.get(0).sum(block, mask, total);
    BigInteger sum = total.exact();
    wide.grow(1);
    wide.add(1, total.count(), sum.longValue());
    wide.addHigh(1, sum.shiftRight(Long.SIZE).longValue() + (sum.longValue() >>> 63));
    return true;
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    LongSum other = (LongSum) later;
    if (other.packedRows > 0) {
      makeRoom(other.packedRows, other.packedSum);
      for (int group = 1; group < Math.min(groups.length, other.packed.length); group++) {
        packed[groups[group]] += other.packed[group];
      }
    }
    if (!other.wide.isUnused()) {
      wide.grow(size);
      for (int group = 1; group < groups.length; group++) {
        wide.add(groups[group], other.wide.count(group), other.wide.low(group));
        wide.addHigh(groups[group], other.wide.high(group));
      }
    }
  }

  /** Afterwards a group's total is all packed or all wide. */
  @Override
  void finish(int groups) {
    if (!wide.isUnused()) {
      unpack();
    }
  }

  long count(int group) {
    return wide.count(group) + (group < packed.length ? countOf(packed[group]) : 0);
  }

  private long low(int group) {
    return wide.low(group) + (group < packed.length ? sumOf(packed[group]) : 0);
  }

  BigDecimal sum(int group) {
    BigDecimal sum = BigDecimal.valueOf(low(group), scale);
    long high = wide.high(group);
    return high == 0
        ? sum
        : sum.add(new BigDecimal(BigInteger.valueOf(high).shiftLeft(Long.SIZE), scale));
  }

  @Override
  Vector results(int first, Selection groups) {
    boolean isBigint = call.type().equals(SqlType.BIGINT);
    if (call.function() == AggregateFunction.SUM) {
      int count = groups.rows();
      long[] sums = new long[count];
      long[] valid = new long[Words.forRows(count)];
      if (readSums(first, sums, valid)) {
        return isBigint
            ? new LongVector(SqlType.BIGINT, sums, 0, count, valid)
            : new ScaledVector(call.type(), sums, count, scale, valid);
      }
      if (isBigint) {
        throw new SqlException(
            SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "the SUM is out of BIGINT's range");
      }
    }
    return build(
        call.type(),
        first,
        groups,
        group ->
            count(group) == 0 ? null : ObjectSum.result(call, sum(group), count(group), limits));
  }

  /** Returns whether every sum fits a long. */
  private boolean readSums(int first, long[] sums, long[] valid) {
    long high = 0;
    for (int row = 0; row < sums.length; row++) {
      high |= wide.high(first + row);
      sums[row] = low(first + row);
      Words.include(valid, row, count(first + row) != 0);
    }
    return high == 0;
  }
}
