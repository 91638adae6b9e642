package dev.tertium.engine.internal.aggregate;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;

/** MIN and MAX in the OBJECT lane. Text is kept as bytes, whose order is that of code points. */
final class ObjectExtreme extends ObjectFold {
  private final SqlType type;

  /** 1 for MIN and -1 for MAX. */
  private final int direction;

  ObjectExtreme(SqlType type, boolean isMax, Memory memory) {
    super(memory);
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
  Vector results(int first, int count) {
    return build(
        type,
        first,
        count,
        group ->
            states[group] instanceof byte[] text
                ? Utf8.decode(text, 0, text.length)
                : states[group]);
  }
}
