package dev.tertium.runtime.internal.kernel.call;

import static java.util.Objects.requireNonNull;

import dev.tertium.runtime.internal.function.Invocations;
import dev.tertium.runtime.internal.kernel.Register;
import dev.tertium.storage.Limits;
import java.lang.reflect.Array;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The registers that a {@link RowLoop} reads, with the conversions that it needs for each row. */
public final class Arguments {
  private Register[] registers = {};
  private int count;
  private @Nullable String lastText;
  private @Nullable Object lastPrepared;

  void resize(int count) {
    this.count = count;
    lastPrepared = null;
    if (registers.length < count) {
      registers = Arrays.copyOf(registers, count);
    }
  }

  void set(int index, Register register) {
    registers[index] = register;
  }

  public Register get(int index) {
    return registers[index];
  }

  /** A {@link Prepared} argument. One that depends on the row is compiled when its text changes. */
  public @Nullable Object prepared(int index, int row, Class<?> type, Limits limits) {
    Object value = registers[index].valueAt(row);
    if (!(value instanceof String text)) {
      return value;
    }
    if (!type.isInstance(lastPrepared) || !text.equals(lastText)) {
      lastPrepared = Invocations.prepare(type, limits, text);
      lastText = text;
    }
    return lastPrepared;
  }

  /** The arguments from {@code first} on, as the array of a variadic function. */
  public Object rest(int first, int row, Class<?> element) {
    Object array = Array.newInstance(element, count - first);
    for (int i = first; i < count; i++) {
      Object value = registers[i].valueAt(row);
      if (array instanceof Object[] objects) {
        objects[i - first] = value;
      } else if (array instanceof int[] ints) {
        ints[i - first] = ((Long) requireNonNull(value)).intValue();
      } else {
        Array.set(array, i - first, value);
      }
    }
    return array;
  }
}
