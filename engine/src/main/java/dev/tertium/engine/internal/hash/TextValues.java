package dev.tertium.engine.internal.hash;

import dev.tertium.engine.internal.pipeline.Buffers;
import dev.tertium.engine.internal.pipeline.Memory;
import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.Utf8Vector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Numbers strings: once for each entry of a stored dictionary, and else from their bytes. */
final class TextValues implements ValueTable {
  private static final int UNKNOWN = -1;

  private final TextTable table;
  private long[] firsts = {};
  private long[] seconds = {};
  private int[] listed = {};
  private int[] found = {};
  private final Scratch scratch = new Scratch();

  /** The last dictionary, and the id of each of its codes that has been looked up. */
  private @Nullable Vector entries;

  private int[] idsByCode = {};
  private boolean wasAdding;

  TextValues(Memory memory) {
    this(new TextTable(memory));
  }

  private TextValues(TextTable table) {
    this.table = table;
  }

  @Override
  public void number(Vector values, int rows, long[] present, boolean adding, int[] ids) {
    if (values instanceof DictionaryVector dictionary && dictionary.sorted()) {
      numberCodes(dictionary, rows, present, adding, ids);
      return;
    }
    listed = Buffers.fit(listed, rows);
    int count = Words.toRows(present, Words.forRows(rows), listed);
    if (values instanceof Utf8Vector text) {
      for (int from = 0; from < count; from += Chains.SLICE) {
        numberBytes(text, from, Math.min(Chains.SLICE, count - from), adding, ids);
      }
    } else if (values instanceof DictionaryVector coded && coded.entries().size() <= rows) {
      numberEntries(coded, count, adding, ids);
    } else {
      boolean same = values instanceof ConstantVector;
      for (int i = 0; i < count; i++) {
        ids[listed[i]] = same && i > 0 ? ids[listed[0]] : numberOne(values, listed[i], adding);
      }
    }
  }

  private void numberCodes(
      DictionaryVector values, int rows, long[] present, boolean adding, int[] ids) {
    if (values.entries() != entries || adding != wasAdding) {
      entries = values.entries();
      wasAdding = adding;
      idsByCode = Buffers.fit(idsByCode, entries.size());
      Arrays.fill(idsByCode, 0, entries.size(), UNKNOWN);
    }
    int[] known = idsByCode;
    Ids.translate(values.codes(), rows, known, 0, ids);
    if (!Ids.anyBelow(0, ids, 0, rows)) {
      return;
    }
    for (int row = 0; row < rows; row++) {
      if (ids[row] == UNKNOWN && Words.get(present, row)) {
        int code = values.code(row);
        if (known[code] == UNKNOWN) {
          known[code] = numberOne(values.entries(), code, adding);
        }
        ids[row] = known[code];
      }
    }
  }

  /** Numbers {@code count} of the listed rows from {@code first} on. */
  private void numberBytes(Utf8Vector text, int first, int count, boolean adding, int[] ids) {
    firsts = Buffers.fit(firsts, count);
    seconds = Buffers.fit(seconds, count);
    found = Buffers.fit(found, count);
    scratch.fit(count);
    byte[] bytes = text.bytes();
    for (int i = 0; i < count; i++) {
      int from = text.start(listed[first + i]);
      int to = text.start(listed[first + i] + 1);
      firsts[i] = TextTable.first(bytes, from, to);
      seconds[i] = TextTable.second(bytes, from, to);
    }
    int searched = table.pairs().find(firsts, seconds, 0, count, adding, found, scratch);
    for (int i = 0; i < count; i++) {
      int row = listed[first + i];
      int id = found[i];
      if (adding && id == 0) {
        id =
            table.addPair(
                firsts[i], seconds[i], searched, bytes, text.start(row), text.start(row + 1));
      }
      if (seconds[i] < 0
          && id != 0
          && !table.holds(id, bytes, text.start(row), text.start(row + 1))) {
        id = table.number(bytes, text.start(row), text.start(row + 1), adding);
      }
      ids[row] = id;
    }
  }

  /** Nothing is kept for the next call, since these entries may change. */
  private void numberEntries(DictionaryVector values, int count, boolean adding, int[] ids) {
    found = Buffers.fit(found, values.entries().size());
    Arrays.fill(found, 0, values.entries().size(), UNKNOWN);
    for (int i = 0; i < count; i++) {
      int code = values.code(listed[i]);
      if (found[code] == UNKNOWN) {
        found[code] = numberOne(values.entries(), code, adding);
      }
      ids[listed[i]] = found[code];
    }
  }

  private int numberOne(Vector values, int row, boolean adding) {
    byte[] bytes = Utf8.encode((String) values.objectAt(row));
    return table.number(bytes, 0, bytes.length, adding);
  }

  @Override
  public boolean canShare(Vector values) {
    return values instanceof Utf8Vector;
  }

  @Override
  public void addDistinct(Intake intake, int column) {
    table.addDistinct(intake, column);
  }

  @Override
  public void expect(int keys) {
    table.pairs().expect(keys);
  }

  @Override
  public int skipId() {
    return table.pairs().skipId();
  }

  @Override
  public int size() {
    return table.pairs().size();
  }

  @Override
  public ValueTable fork() {
    return new TextValues(table);
  }

  @Override
  public String describe() {
    return entries == null ? table.pairs().describe("text hash") : "dictionary codes";
  }
}
