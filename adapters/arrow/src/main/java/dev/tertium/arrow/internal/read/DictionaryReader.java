package dev.tertium.arrow.internal.read;

import dev.tertium.arrow.internal.Failures;
import dev.tertium.storage.Column;
import dev.tertium.storage.SqlType;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.dictionary.Dictionary;
import org.apache.arrow.vector.dictionary.DictionaryProvider;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.jspecify.annotations.Nullable;

/** Reads codes, and their dictionary once for each batch: a stream may replace it between two. */
final class DictionaryReader implements VectorReader {
  /** With this many entries for each row of a batch, only the entries in use are copied. */
  private static final int SPARSE = 16;

  private final DictionaryProvider dictionaries;
  private final ArrowType.Int codeType;
  private final SqlType type;
  private final VectorReader values;
  private final Staging staging = new Staging();
  private @Nullable Column entries;

  /** The entries in use by the last window, whose column may lie in this vector. */
  private @Nullable FieldVector decoded;

  DictionaryReader(
      DictionaryProvider dictionaries, ArrowType.Int codeType, SqlType type, VectorReader values) {
    this.dictionaries = dictionaries;
    this.codeType = codeType;
    this.type = type;
    this.values = values;
  }

  static FieldVector entriesOf(Field encoded, DictionaryProvider dictionaries) {
    long id = encoded.getDictionary().getId();
    Dictionary dictionary = dictionaries.lookup(id);
    if (dictionary == null) {
      throw Failures.missingDictionary(encoded.getName(), id);
    }
    return dictionary.getVector();
  }

  @Override
  public Column read(FieldVector vector, Rows range) {
    Rows rows = range.only(staging.start(vector, range));
    FieldVector dictionary = entriesOf(vector.getField(), dictionaries);
    int size = dictionary.getValueCount();
    int[] codes = codes(vector, rows);
    requireEntries(vector, codes, rows, size);
    if (size == 0) {
      return NullReader.nulls(type, rows);
    }
    if (size / SPARSE > vector.getValueCount() && dictionary.getField().getChildren().isEmpty()) {
      return decode(dictionary, codes, rows);
    }
    if (entries == null) {
      entries = Nested.read(values, dictionary, new Rows(0, size, null));
    }
    return Column.ofDictionary(Column.ofInts(codes, rows.wanted()), entries);
  }

  /** A code that no {@code int} holds becomes negative. */
  private int[] codes(FieldVector vector, Rows rows) {
    if (codeType.getBitWidth() < Long.SIZE) {
      return staging.loadInts(
          vector.getDataBuffer(), rows, codeType.getBitWidth(), codeType.getIsSigned());
    }
    long[] wide = staging.loadLongs(vector.getDataBuffer(), rows, Long.SIZE, true);
    int[] codes = staging.ints();
    for (int row = 0; row < rows.count(); row++) {
      codes[row] = wide[row] == (int) wide[row] ? (int) wide[row] : -1;
    }
    return codes;
  }

  /** The first loop has no branch, and settles it unless there is garbage under a NULL. */
  private static void requireEntries(FieldVector vector, int[] codes, Rows rows, int size) {
    int count = rows.count();
    int last = size - 1;
    int signs = 0;
    for (int row = 0; row < count; row++) {
      signs |= codes[row] | (last - codes[row]);
    }
    for (int row = 0; signs < 0 && row < count; row++) {
      if ((codes[row] < 0 || codes[row] > last) && Rows.has(rows.wanted(), row)) {
        throw Failures.malformed(
                "a code of \"" + vector.getName() + "\" is not among " + size + " entries")
            .atRow(row);
      }
    }
  }

  private Column decode(FieldVector dictionary, int[] codes, Rows rows) {
    release();
    FieldVector used = dictionary.getField().createVector(dictionary.getAllocator());
    decoded = used;
    used.setInitialCapacity(rows.count());
    used.allocateNew();
    for (int row = 0; row < rows.count(); row++) {
      if (Rows.has(rows.wanted(), row)) {
        used.copyFromSafe(codes[row], row, dictionary);
      }
    }
    used.setValueCount(rows.count());
    return values.read(used, new Rows(0, rows.count(), null));
  }

  private void release() {
    if (decoded != null) {
      decoded.close();
      decoded = null;
    }
  }

  @Override
  public void finish() {
    entries = null;
    release();
    values.finish();
  }
}
