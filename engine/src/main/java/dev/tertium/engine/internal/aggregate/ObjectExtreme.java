package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.engine.internal.pipeline.OrderKeys;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** MIN and MAX in the OBJECT lane. Text is kept as bytes, whose order is that of code points. */
final class ObjectExtreme extends ObjectFold {
  private final SqlType type;

  /** 1 for MIN and -1 for MAX. */
  private final int direction;

  private final OrderKeys reader;

  ObjectExtreme(SqlType type, boolean isMax, OrderKeys reader, Memory memory) {
    super(memory);
    this.reader = reader;
    this.type = type;
    this.direction = isMax ? -1 : 1;
  }

  @Override
  Object fold(Object state, Object value) {
    int order =
        state instanceof byte[] text
            ? Arrays.compareUnsigned((byte[]) value, text)
            : Ordering.compareValues(value, state);
    return Integer.signum(order) == direction ? state : value;
  }

  @Override
  void add(int[] groups, int rows, Vector[] values) {
    if (!type.equals(SqlType.VARCHAR)) {
      super.add(groups, rows, values);
    } else if (values[0] instanceof Utf8Vector text) {
      for (int row = 0; row < rows; row++) {
        addText(groups[row], text.bytes(), text.start(row), text.start(row + 1));
      }
    } else {
      addStrings(groups, rows, values[0]);
    }
  }

  @Override
  boolean addAll(Block block, long @Nullable [] mask, List<Formula.Reader> arguments) {
    Vector values = arguments.get(0).value(block, mask);
    long[] present = present(values, mask, block.rows());
    if (!Words.any(present, present.length)) {
      return true;
    }
    long flip = direction > 0 ? -1 : 0;
    if (values instanceof DictionaryVector coded && coded.sorted()) {
      long code =
          NumberExtreme.highest(reader.read(coded.codes(), block.rows()), present, flip) ^ flip;
      Object best = coded.entries().objectAt((int) code);
      addValue(1, best instanceof String text ? Utf8.encode(text) : best);
    } else if (values instanceof ConstantVector same && same.value() instanceof String text) {
      addValue(1, Utf8.encode(text));
    } else if (values instanceof Utf8Vector text) {
      addPresent(text, present, flip);
    } else {
      int[] groups = new int[block.rows()];
      Arrays.setAll(groups, row -> Words.get(present, row) ? 1 : 0);
      add(groups, groups.length, new Vector[] {values});
    }
    return true;
  }

  /** Most strings lose by their first eight bytes. */
  private void addPresent(Utf8Vector text, long[] present, long flip) {
    long highest = Long.MIN_VALUE;
    for (int word = 0; word < present.length; word++) {
      for (long rest = present[word]; rest != 0; rest &= rest - 1) {
        int row = word * Long.SIZE + Long.numberOfTrailingZeros(rest);
        int from = text.start(row);
        int to = text.start(row + 1);
        long key = Utf8.orderKey(text.bytes(), from, to) ^ flip;
        if (key >= highest) {
          highest = key;
          addText(1, text.bytes(), from, to);
        }
      }
    }
  }

  private void addStrings(int[] groups, int rows, Vector values) {
    DictionaryVector dictionary =
        values instanceof DictionaryVector coded && coded.entries().size() <= rows ? coded : null;
    byte[][] encoded = new byte[dictionary == null ? 1 : dictionary.entries().size()][];
    for (int row = 0; row < rows; row++) {
      if (groups[row] != 0) {
        int code = dictionary == null ? 0 : dictionary.code(row);
        if (dictionary == null || encoded[code] == null) {
          encoded[code] = Utf8.encode((String) values.objectAt(row));
        }
        addText(groups[row], encoded[code], 0, encoded[code].length);
      }
    }
  }

  private void addText(int group, byte[] bytes, int from, int to) {
    byte[] best = (byte[]) states[group];
    if (group != 0
        && (best == null
            || direction * Arrays.compareUnsigned(bytes, from, to, best, 0, best.length) < 0)) {
      addValue(group, Arrays.copyOfRange(bytes, from, to));
    }
  }

  @Override
  Vector results(int first, Selection groups) {
    return build(
        type,
        first,
        groups,
        group ->
            states[group] instanceof byte[] text
                ? Utf8.decode(text, 0, text.length)
                : states[group]);
  }
}
