package dev.tertium.compiler.internal.lower;

import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the steps and constants of a program, and hands out its planes and registers. */
final class Steps {
  /** Steps share this many dictionary memos, which bounds what a frame holds. */
  private static final int MEMOS = 32;

  private final List<Object> constants = new ArrayList<>();
  private final BitSet planes = new BitSet();
  private final BitSet registers = new BitSet();
  private List<Step> current = new ArrayList<>();
  private int planeCount = Frame.RESERVED_PLANES;
  private int registerCount;
  private int memoCount;

  /** Adds a call. Each operand is a plane, a value, an int, a boolean or a {@link #constant}. */
  void call(Kernel kernel, Object... operands) {
    Integer[] numbers = new Integer[operands.length];
    for (int i = 0; i < operands.length; i++) {
      Object operand = operands[i];
      if (operand instanceof Plane plane) {
        numbers[i] = plane.index();
      } else if (operand instanceof Value value) {
        numbers[i] = value.register();
      } else if (operand instanceof Boolean flag) {
        numbers[i] = flag ? 1 : 0;
      } else {
        numbers[i] = (Integer) operand;
      }
    }
    current.add(new Step.Invoke(kernel, List.of(numbers)));
  }

  /** Makes {@code value} an input of the class, and returns its number. */
  int constant(Object value) {
    constants.add(value);
    return constants.size() - 1;
  }

  /** Adds steps that run only if {@code plane} has rows. What they make is theirs alone. */
  void ifAny(Plane plane, Runnable body) {
    if (!plane.exists()) {
      return;
    }
    List<Step> outer = current;
    current = new ArrayList<>();
    body.run();
    outer.add(new Step.Guard(plane.index(), current));
    current = outer;
  }

  int memo() {
    return memoCount++ % MEMOS;
  }

  Plane plane() {
    int index = planes.nextClearBit(Frame.RESERVED_PLANES);
    planes.set(index);
    planeCount = Math.max(planeCount, index + 1);
    return new Plane(index);
  }

  Value register(Plane failed) {
    int index = registers.nextClearBit(0);
    registers.set(index);
    registerCount = Math.max(registerCount, index + 1);
    return new Value(index, failed, false);
  }

  /** A new plane that starts as {@code source}. */
  Plane copy(Plane source) {
    Plane copy = plane();
    call(Kernel.COPY, source, copy);
    return copy;
  }

  /** A new plane of a kernel's result, for a kernel whose last operand is its output. */
  Plane compute(Kernel kernel, Object... operands) {
    Object[] all = Arrays.copyOf(operands, operands.length + 1);
    Plane out = plane();
    all[operands.length] = out;
    call(kernel, all);
    return out;
  }

  /** {@code target |= rows}. */
  void include(Plane target, Plane rows) {
    if (rows.exists()) {
      call(Kernel.OR, target, rows, target);
    }
  }

  /** {@code target &= ~rows}. */
  void exclude(Plane target, Plane rows) {
    if (rows.exists()) {
      call(Kernel.AND_NOT, target, rows, target);
    }
  }

  void free(Plane... unused) {
    for (Plane plane : unused) {
      planes.clear(plane.index());
    }
  }

  void free(Truth truth) {
    free(truth.trues(), truth.falses(), truth.failed());
  }

  void free(Value value) {
    free(value.failed());
    if (!value.shared()) {
      registers.clear(value.register());
    }
  }

  Lowered finish(Truth truth, int register, @Nullable Vector entries) {
    return new Lowered(
        current,
        List.copyOf(constants),
        planeCount,
        registerCount,
        truth.trues().index(),
        truth.falses().index(),
        truth.failed().index(),
        register,
        entries);
  }
}
