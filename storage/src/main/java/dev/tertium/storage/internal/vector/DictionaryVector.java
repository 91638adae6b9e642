package dev.tertium.storage.internal.vector;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import org.jspecify.annotations.Nullable;

/**
 * Values as codes into a vector of entries. A row is NULL where its code or its entry is, and the
 * code under a NULL is arbitrary.
 */
public final class DictionaryVector extends Vector {
  private final IntegerVector codes;
  private final Vector entries;
  private final boolean sorted;

  /** A dictionary about whose entries nothing is known: they may repeat, be NULL or change. */
  public DictionaryVector(IntegerVector codes, Vector entries) {
    this(codes, entries, false);
  }

  public DictionaryVector(IntegerVector codes, Vector entries, boolean sorted) {
    super(entries.type(), codes.size(), null);
    this.codes = codes;
    this.entries = entries;
    this.sorted = sorted;
  }

  public IntegerVector codes() {
    return codes;
  }

  public Vector entries() {
    return entries;
  }

  /**
   * Whether the entries are distinct, ascending, never NULL and never change, and every code, under
   * a NULL too, is an entry. Stored chunks share such entries where they can, so work on them can
   * be kept for as long as {@link #entries()} is the same object.
   */
  public boolean sorted() {
    return sorted;
  }

  @Override
  public String encoding() {
    return "dictionary";
  }

  @Override
  public long retainedBytes() {
    return codes.retainedBytes() + entries.retainedBytes();
  }

  @Override
  public int touch() {
    return codes.touch();
  }

  @Override
  public boolean isValid(int row) {
    return codes.isValid(row) && (sorted || entries.isValid(code(row)));
  }

  @Override
  public long @Nullable [] validity(int from, int count, long[] scratch) {
    if (sorted || (entries.size() <= count && !hasNullEntry())) {
      return codes.validity(from, count, scratch);
    }
    Words.zero(scratch, Words.forRows(count));
    for (int i = 0; i < count; i++) {
      scratch[i >>> 6] |= (isValid(from + i) ? 1L : 0L) << i;
    }
    return scratch;
  }

  private boolean hasNullEntry() {
    for (int entry = 0; entry < entries.size(); entry++) {
      if (!entries.isValid(entry)) {
        return true;
      }
    }
    return false;
  }

  /** The code of a row whose code is not NULL. */
  public int code(int row) {
    long code = codes.longAt(row);
    if (code < 0 || code >= entries.size()) {
      throw new SqlException(
              SqlStates.INVALID_PARAMETER_VALUE,
              "dictionary code " + code + " is not among " + entries.size() + " entries")
          .atRow(row);
    }
    return (int) code;
  }

  @Override
  public boolean booleanAt(int row) {
    return codes.isValid(row) && entries.booleanAt(code(row));
  }

  @Override
  public long longAt(int row) {
    return codes.isValid(row) ? entries.longAt(code(row)) : 0;
  }

  @Override
  public double doubleAt(int row) {
    return codes.isValid(row) ? entries.doubleAt(code(row)) : 0;
  }

  @Override
  public Object objectAt(int row) {
    return entries.objectAt(code(row));
  }

  @Override
  public DictionaryVector gather(int[] rows, int count) {
    return new DictionaryVector(codes.gather(rows, count), entries, sorted && size > 0);
  }

  @Override
  protected Vector range(int from, int length) {
    return new DictionaryVector((IntegerVector) codes.slice(from, length), entries, sorted);
  }
}
