package dev.tertium.engine.internal.index;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.engine.internal.plan.Source;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Enforces one unique index, for the writer alone. It is a hash table from the hash of a key to the
 * rows that have had it. Each lead is checked against the table itself, so what deleted rows, old
 * values and failed statements leave behind does no harm, and nothing is ever undone.
 */
public final class UniqueKeys {
  private static final int MAX_SLOTS = 1 << 30;
  private static final long MAX_ROW_ID = (1L << Integer.SIZE) - 2;
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int SPARE_ENTRIES = 1024;

  private final Index index;

  /** The hash in the high half and the row id plus one in the low half, or 0. */
  private long[] slots = new long[16];

  private int entries;

  /** Takes in the table's rows. It fails if two have the same key. */
  public UniqueKeys(Index index, Source table) {
    this.index = index;
    for (Span span : Span.allOf(table)) {
      add(table, span);
    }
  }

  /**
   * Whether this is for the index, and holds so little clutter that starting anew would not pay.
   */
  public boolean serves(Index wanted, Source table) {
    return index.equals(wanted) && entries <= 2 * table.rowCount() + SPARE_ENTRIES;
  }

  /** Takes in rows that were written to this version of the table. It fails on a duplicate. */
  public void add(Source table, Span span) {
    List<Vector> keys = keys(table, span);
    for (int row = span.next(0); row >= 0; row = span.next(row + 1)) {
      long hash = 0;
      boolean exempt = false;
      for (Vector key : keys) {
        boolean present = key.isValid(row);
        exempt |= !present && index.nullsDistinct();
        hash = (hash + (present ? hash(key, row) : 1)) * GOLDEN_RATIO;
        hash ^= hash >>> Integer.SIZE;
      }
      if (!exempt) {
        long tag = (hash * GOLDEN_RATIO) >>> Integer.SIZE;
        add(table, tag, Source.rowId(span.chunk(), span.from() + row));
      }
    }
  }

  private void add(Source table, long tag, long rowId) {
    if (2 * entries >= slots.length || rowId > MAX_ROW_ID) {
      grow(rowId);
    }
    int reusable = -1;
    int slot = home(tag);
    for (; slots[slot] != 0; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] >>> Integer.SIZE == tag) {
        long other = Integer.toUnsignedLong((int) slots[slot]) - 1;
        if (other == rowId || !exists(table, other)) {
          reusable = slot;
        } else {
          requireDifferent(table, rowId, other);
        }
      }
    }
    entries += reusable < 0 ? 1 : 0;
    slots[reusable < 0 ? slot : reusable] = (tag << Integer.SIZE) | (rowId + 1);
  }

  private int home(long tag) {
    return (int) ((tag * slots.length) >>> Integer.SIZE);
  }

  private void grow(long rowId) {
    if (slots.length == MAX_SLOTS || rowId > MAX_ROW_ID) {
      throw new SqlException(
          SqlStates.PROGRAM_LIMIT_EXCEEDED,
          "too many rows for the unique index " + Names.quote(index.name()));
    }
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home(entry >>> Integer.SIZE);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  private static boolean exists(Source table, long rowId) {
    Span row = Span.ofRow(rowId);
    if (row.chunk() >= table.chunkCount() || row.from() >= table.rows(row.chunk())) {
      return false;
    }
    long[] live = table.live(row.chunk());
    return live == null || Words.get(live, row.from());
  }

  private void requireDifferent(Source table, long rowId, long otherId) {
    List<Vector> own = keys(table, Span.ofRow(rowId));
    List<Vector> other = keys(table, Span.ofRow(otherId));
    StringJoiner names = new StringJoiner(", ", "(", ")");
    for (int i = 0; i < own.size(); i++) {
      Object left = own.get(i).valueAt(0);
      Object right = other.get(i).valueAt(0);
      if ((left == null || right == null)
          ? left != null || right != null
          : Ordering.compareValues(left, right) != 0) {
        return;
      }
      names.add(index.keys().get(i).text());
    }
    throw new SqlException(
        SqlStates.UNIQUE_VIOLATION,
        "duplicate key value violates unique constraint "
            + Names.quote(index.name())
            + ": "
            + names
            + " = "
            + Excerpts.ofRow(own, 0));
  }

  private List<Vector> keys(Source table, Span span) {
    List<Vector> keys = new ArrayList<>(index.keys().size());
    for (Index.Key key : index.keys()) {
      keys.add(key.value().evaluate(table, span));
    }
    return keys;
  }

  private static long hash(Vector key, int row) {
    Lane lane = Lane.of(key.type());
    if (lane != Lane.OBJECT) {
      return NumberSegment.keyAt(key, lane, row);
    } else if (key instanceof Utf8Vector text) {
      return Utf8.hash(text.bytes(), text.start(row), text.start(row + 1));
    }
    Object value = key.objectAt(row);
    if (value instanceof String text) {
      byte[] bytes = Utf8.encode(text);
      return Utf8.hash(bytes, 0, bytes.length);
    }
    return value instanceof JsonValue json ? json.longHash() : Ordering.hashKey(value).hashCode();
  }
}
