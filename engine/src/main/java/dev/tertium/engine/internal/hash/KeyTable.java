package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Numbers distinct keys 1, 2, 3 and so on, in the order in which they are added. An object serves
 * one thread. Once nothing more is added, other threads may search through their own {@link #fork}.
 */
public abstract class KeyTable {
  KeyTable() {}

  /**
   * A table for keys of any number of columns.
   *
   * @param nullMatches whether NULL is a value in a column, by index; if not, it gives no number
   */
  public static KeyTable of(List<SqlType> types, IntPredicate nullMatches, Memory memory) {
    if (types.isEmpty()) {
      return new NoKeys();
    }
    return types.size() == 1
        ? column(0, types.get(0), nullMatches.test(0), memory)
        : new PackedKeys(types, nullMatches, memory);
  }

  /** A table in which NULL is a value like any other, as in GROUP BY. */
  public static KeyTable forGroups(List<SqlType> types, Memory memory) {
    return of(types, column -> true, memory);
  }

  static KeyTable column(int column, SqlType type, boolean nullMatches, Memory memory) {
    ValueTable values;
    if (Lane.of(type) != Lane.OBJECT) {
      values = new NumberValues(new LongTable(memory));
    } else {
      values = type.equals(SqlType.VARCHAR) ? new TextValues(memory) : new ObjectValues(memory);
    }
    return new ColumnKeys(column, nullMatches, values);
  }

  /** Writes the number of each wanted row's key to {@code ids}, and 0 for all other rows. */
  public final void add(Vector[] keys, int rows, long[] wanted, int[] ids) {
    number(keys, rows, wanted, true, ids);
  }

  /**
   * Adds rows that have hardly a key twice to an empty table. The table may go on reading the
   * intake's ids.
   *
   * @return whether the kind of key let all threads share the work. Then a key's number is that of
   *     its first row plus 1, and the other numbers are left out.
   */
  public boolean addDistinct(Intake intake) {
    expect(intake.rows());
    intake.addInOrder(this);
    return false;
  }

  /** As {@link #add}, but a key that is not in the table gives 0. */
  public final void find(Vector[] keys, int rows, long[] wanted, int[] ids) {
    number(keys, rows, wanted, false, ids);
  }

  /** {@code wanted} is zero past the last row. */
  abstract void number(Vector[] keys, int rows, long[] wanted, boolean adding, int[] ids);

  /** The highest number given. */
  public abstract int size();

  /** The same keys, with buffers for another thread. */
  public abstract KeyTable fork();

  /** How keys were looked up, for EXPLAIN. */
  public abstract String describe();

  /** Whether a chunk's statistics show that none of its keys is in the table. */
  public boolean excludes(Vector[] keys) {
    return false;
  }

  /** Says that about this many keys will come in all, so that the table need grow only once. */
  public void expect(int keys) {}

  /** Whether {@link #sieve} does anything. */
  public boolean hasSieve() {
    return false;
  }

  /** Clears most of the candidates whose key is not in the table, for less than a search costs. */
  public void sieve(Vector[] keys, int rows, long[] candidates) {}
}
