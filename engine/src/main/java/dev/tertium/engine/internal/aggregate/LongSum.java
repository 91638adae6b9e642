package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.AggregateFunction;
import dev.tertium.runtime.internal.kernel.Total;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SUM and AVG of integers and short DECIMALs, in 128 bits. */
final class LongSum extends Accumulator {
  private final AggregateCall call;
  private final Context context;
  private final Memory memory;
  private final OrderKeys reader = new OrderKeys();

  /** For each group, the count and then the low word of the sum, read as signed. */
  private long[] state = {};

  /** For each group, what the sum has more than that, in units of 2^64. Empty until needed. */
  private long[] wraps = {};

  private @Nullable Total total;

  LongSum(AggregateCall call, Context context, Memory memory) {
    this.call = call;
    this.context = context;
    this.memory = memory;
  }

  @Override
  void grow(int groups) {
    state = memory.grow(state, 2L * groups + 2);
    if (wraps.length > 0) {
      allowWraps();
    }
  }

  private void allowWraps() {
    wraps = memory.grow(wraps, state.length / 2);
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    long[] numbers = reader.read(values[0], rows);
    int row = wraps.length == 0 ? addUntilWrap(groups, rows, numbers) : 0;
    if (row < rows) {
      allowWraps();
    }
    for (; row < rows; row++) {
      addWrapping(groups[row], 1, numbers[row]);
    }
  }

  /** Returns the first row that was not added. */
  private int addUntilWrap(int[] groups, int rows, long[] numbers) {
    long[] sums = state;
    sums[1] = 0;
    for (int row = 0; row < rows; row++) {
      int at = 2 * groups[row];
      long before = sums[at + 1];
      long after = before + numbers[row];
      if (((before ^ after) & (numbers[row] ^ after)) < 0) {
        return row;
      }
      sums[at]++;
      sums[at + 1] = after;
    }
    return rows;
  }

  private void addWrapping(int group, long count, long number) {
    long before = state[2 * group + 1];
    long after = before + number;
    state[2 * group] += count;
    state[2 * group + 1] = after;
    wraps[group] += (((before ^ after) & (number ^ after)) >> 63) & ((number >> 63) | 1);
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    total = total == null ? new Total() : total;
    arguments.get(0).sum(block, mask, total);
    return true;
  }

  @Override
  void merge(Accumulator later, int[] groups) {
    LongSum other = (LongSum) later;
    allowWraps();
    for (int group = 1; group < groups.length; group++) {
      addWrapping(groups[group], other.state[2 * group], other.state[2 * group + 1]);
      wraps[groups[group]] += other.wraps.length == 0 ? 0 : other.wraps[group];
    }
    addTotal(other.total);
  }

  private void addTotal(@Nullable Total more) {
    if (more != null) {
      BigInteger sum = more.exact();
      allowWraps();
      addWrapping(1, more.count(), sum.longValue());
      wraps[1] += sum.shiftRight(Long.SIZE).longValue() + (sum.longValue() >>> 63);
    }
  }

  @Override
  void finish(int groups) {
    addTotal(total);
  }

  @Override
  Vector results(int first, int count) {
    int scale = call.arguments().get(0).type().scale();
    SqlType type = call.type();
    return build(
        type, first, count, group -> state[2 * group] == 0 ? null : result(group, scale, type));
  }

  private Object result(int group, int scale, SqlType type) {
    long low = state[2 * group + 1];
    long high = wraps.length == 0 ? 0 : wraps[group];
    if (type.equals(SqlType.BIGINT)) {
      if (high != 0) {
        throw new SqlException(
            SqlStates.NUMERIC_VALUE_OUT_OF_RANGE, "the SUM is out of BIGINT's range");
      }
      return low;
    }
    BigDecimal sum = BigDecimal.valueOf(low, scale);
    if (high != 0) {
      sum = sum.add(new BigDecimal(BigInteger.valueOf(high).shiftLeft(Long.SIZE), scale));
    }
    return call.function() == AggregateFunction.SUM
        ? sum
        : ObjectSum.average(sum, state[2 * group], context.limits());
  }
}
