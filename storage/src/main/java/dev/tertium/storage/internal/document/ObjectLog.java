package dev.tertium.storage.internal.document;

import dev.tertium.storage.Field;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The keys of the objects at one path: a log for each, and the order in which each row has them.
 */
final class ObjectLog {
  /** In the sequence, a key that has no log of its own. */
  private static final char UNLOGGED = Character.MAX_VALUE;

  private final List<ValueLog> logs = new ArrayList<>();
  private final Map<String, ValueLog> byKey = new HashMap<>();

  /** The key and then the value of each member that has no log of its own. */
  private final ValueLog unlogged = new ValueLog("", UNLOGGED, null);

  /** The key that came first in the last object. */
  @Nullable ValueLog first;

  /** The text that the last object began with. */
  final Lead lead = new Lead();

  private char[] sequence = new char[8];
  private int length;

  /** The logs of the same path in a finished chunk, each of which hands on its arrays once. */
  private Map<String, ValueLog> earlierLogs = Map.of();

  /** Starts with a log for each child of a declared field, in their order. */
  ObjectLog(@Nullable Field declared, @Nullable ObjectLog earlier) {
    if (earlier != null) {
      earlierLogs = earlier.byKey;
      earlier.earlierLogs = Map.of();
      sequence =
          ValueLog.isWellFilled(earlier.length, earlier.sequence.length)
              ? earlier.sequence
              : sequence;
    }
    if (declared != null) {
      if (declared.children().size() >= UNLOGGED / 2) {
        throw new SqlException(SqlStates.PROGRAM_LIMIT_EXCEEDED, "too many fields are declared");
      }
      declared.children().forEach(child -> create(child.name(), child));
    }
  }

  int length() {
    return length;
  }

  List<ValueLog> logs() {
    return logs;
  }

  ValueLog unlogged() {
    return unlogged;
  }

  @Nullable ValueLog find(String key) {
    return byKey.get(key);
  }

  ValueLog create(String key, @Nullable Field declared) {
    ValueLog log = new ValueLog(key, logs.size(), declared);
    ValueLog earlier = earlierLogs.get(key);
    if (earlier != null) {
      log.inherit(earlier);
    }
    logs.add(log);
    byKey.put(key, log);
    return log;
  }

  /** Notes that the open object has the log's key next, in place of any earlier value for it. */
  void begin(ValueLog log, int row) {
    if (log.lastRow() == row) {
      dropRepeat(log, row);
    }
    push(log.index);
  }

  private void dropRepeat(ValueLog log, int row) {
    log.forget(row);
    int at = --length;
    while (sequence[at] != log.index) {
      at--;
    }
    System.arraycopy(sequence, at + 1, sequence, at, length - at);
  }

  void addUnlogged(int row, String key, JsonValue value) {
    push(UNLOGGED);
    unlogged.addString(row, key.toCharArray(), 0, key.length());
    unlogged.addBinary(row, value);
  }

  private void push(int index) {
    if (length == sequence.length) {
      sequence = Arrays.copyOf(sequence, length * 2);
    }
    sequence[length++] = (char) index;
  }

  /** Takes back the last object, whose keys start at {@code start}. */
  void forget(int row, int start) {
    while (length > start) {
      logAt(--length).forget(row);
    }
  }

  private ValueLog logAt(int position) {
    return sequence[position] == UNLOGGED ? unlogged : logs.get(sequence[position]);
  }

  void write(int start, int end, JsonBuilder out) {
    out.startObject();
    for (int at = start; at < end; at++) {
      writeMember(at, out);
    }
    out.endObject();
  }

  private void writeMember(int position, JsonBuilder out) {
    ValueLog log = logAt(position);
    if (sequence[position] == UNLOGGED) {
      log.writeNext(out);
    } else {
      out.key(log.key);
    }
    log.writeNext(out);
  }

  /** Stores the entries of the log that owns these objects. */
  Vector toVector(ValueLog owner, SqlType type, int size, Encoder encoder) {
    List<Member> members = new ArrayList<>();
    char[] codes = new char[logs.size()];
    for (ValueLog log : logs) {
      if (isWorthAColumn(log, size)) {
        members.add(log.toMember(size, encoder.nested(log.key)));
        codes[log.index] = (char) members.size();
      }
    }
    return withRest(owner, type, size, members, codes, encoder);
  }

  /** Adds the keys' order, and the values of keys that are not members. */
  private Vector withRest(
      ValueLog owner, SqlType type, int size, List<Member> members, char[] codes, Encoder encoder) {
    JsonVector.Builder rest = new JsonVector.Builder(type, size);
    VectorBuilder orders = new VectorBuilder(SqlType.VARCHAR);
    JsonBuilder scratch = Conversions.newBuilder();
    char[] order = {};
    int inOrder = 0;
    for (int entry = 0; entry < owner.count(); entry++) {
      int row = owner.row(entry);
      if (owner.kind(entry) != ValueLog.OBJECT) {
        if (owner.kind(entry) != ValueLog.NULL || type.equals(SqlType.JSON)) {
          rest.set(row, owner.view(entry, scratch));
        }
        continue;
      }
      int start = owner.start(entry);
      int keys = owner.end(entry) - start;
      order = keys > order.length ? new char[2 * keys] : order;
      if (sortOut(start, keys, codes, order, scratch)) {
        rest.set(row, scratch.endObject().view());
      }
      boolean usual = isUsual(order, keys);
      if (usual && row == inOrder) {
        inOrder++;
      } else {
        pad(orders, inOrder, row);
        orders.appendChars(order, 0, usual ? 0 : keys);
      }
    }
    if (inOrder == 0 && orders.size() == 0) {
      return rest.build();
    }
    Vector objects =
        inOrder == size
            ? new ConstantVector(SqlType.VARCHAR, "", size)
            : encoder.encode(pad(orders, inOrder, size).build());
    return new DocumentVector(type, List.of(), members, objects, rest.build());
  }

  /** Whether a column, with its empty rows, is about as small as the text of the key's values. */
  private static boolean isWorthAColumn(ValueLog log, int size) {
    int seen = log.kindsSeen() & ~(ValueLog.NULL | ValueLog.BOOLEAN);
    int rowBytes = seen == 0 ? 1 : (seen & ValueLog.FRACTION) != 0 ? Double.BYTES : Integer.BYTES;
    long textBytes = log.key.length() + "\"\":,".length() + 2L * rowBytes;
    return log.count() * textBytes >= (long) size * rowBytes;
  }

  /**
   * Puts an object's key order in {@code order}. If it has keys that are not members, writes them
   * to an object that it leaves open in {@code rest}, and returns true.
   */
  private boolean sortOut(int start, int keys, char[] codes, char[] order, JsonBuilder rest) {
    boolean open = false;
    for (int i = 0; i < keys; i++) {
      char index = sequence[start + i];
      order[i] = index == UNLOGGED ? DocumentVector.FROM_REST : codes[index];
      if (order[i] == DocumentVector.FROM_REST) {
        writeMember(start + i, open ? rest : rest.reset().startObject());
        open = true;
      }
    }
    return open;
  }

  /** Whether members come in their order and before the rest, whose code wraps to the highest. */
  private static boolean isUsual(char[] order, int keys) {
    for (int i = 1; i < keys; i++) {
      if ((char) (order[i] - 1) < (char) (order[i - 1] - 1)) {
        return false;
      }
    }
    return true;
  }

  /** The first {@code inOrder} rows have the usual order, and later gaps have no object. */
  private static VectorBuilder pad(VectorBuilder orders, int inOrder, int size) {
    while (orders.size() < size) {
      orders.append(orders.size() < inOrder ? "" : null);
    }
    return orders;
  }
}
