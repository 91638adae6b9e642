package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Footprint;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.Vector;
import java.util.HashMap;
import java.util.Map;

/** Numbers long DECIMALs, INTERVALs and JSON. */
final class ObjectValues implements ValueTable {
  private static final int ENTRY_BYTES = 64;

  private final Memory memory;
  private final Map<Object, Integer> known = new HashMap<>();
  private int size;

  ObjectValues(Memory memory) {
    this.memory = memory;
  }

  @Override
  public void number(Vector values, int rows, long[] present, boolean adding, int[] ids) {
    for (int row = Words.next(present, 0, rows);
        row >= 0;
        row = Words.next(present, row + 1, rows)) {
      Object key = Ordering.hashKey(values.objectAt(row));
      ids[row] = known.getOrDefault(key, 0);
      if (adding && ids[row] == 0) {
        memory.reserve(ENTRY_BYTES + Footprint.ofValue(key));
        ids[row] = ++size;
        known.put(key, size);
      }
    }
  }

  @Override
  public int skipId() {
    return ++size;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public ValueTable fork() {
    return this;
  }

  @Override
  public String describe() {
    return "object hash";
  }
}
