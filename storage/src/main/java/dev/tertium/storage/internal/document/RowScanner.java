package dev.tertium.storage.internal.document;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Adds rows of strict JSON to a {@link Shredder} straight from their bytes, which takes half the
 * time that a parser's tokens do. It declines whatever is lenient, malformed, near a limit or rare,
 * so that what is accepted and how faults are worded stays the general parser's business.
 */
public final class RowScanner {
  /** The bytes that must follow a text in its array. The first of them is zero. */
  public static final int PADDING = 16;

  private static final byte[] TRUE = Utf8.encode("true");
  private static final byte[] FALSE = Utf8.encode("false");
  private static final byte[] NULL = Utf8.encode("null");

  private final Tokens in = new Tokens();
  private final JsonBuilder builder;

  /** The logs of the objects around the one that is being read. */
  private final @Nullable ValueLog[] owners = new ValueLog[Shape.MAX_DEPTH];

  private final long maxDepth;
  private final long maxRow;
  private final long maxNumber;

  public RowScanner(Limits limits) {
    this.builder = new JsonBuilder(limits);
    this.maxDepth = Math.min(limits.get(Limit.JSON_DEPTH), Shape.MAX_DEPTH);
    this.maxRow =
        Math.min(limits.get(Limit.JSON_DOCUMENT_SIZE), limits.get(Limit.JSON_STRING_SIZE));
    this.maxNumber = limits.get(Limit.JSON_NUMBER_SIZE);
  }

  public static boolean isWhiteSpace(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t';
  }

  /**
   * Adds the object or array at {@code from} and returns its end, or adds nothing and returns -1.
   */
  public int addRow(byte[] text, int from, Shredder shredder) {
    if (text[from] != '{' && text[from] != '[') {
      return -1;
    }
    in.start(text, from);
    try {
      if (text[from] == '{') {
        addObject(shredder);
      } else {
        addLeaf(shredder.root(), shredder.rows(), 0);
      }
      Tokens.require(in.position() - from <= maxRow);
      shredder.endRow();
      return in.position();
    } catch (Tokens.Declined | SqlException e) {
      shredder.root().forget(shredder.rows());
      return -1;
    }
  }

  /**
   * Keeps its own stack. HotSpot would inline a recursive method into itself, and a JVM's first
   * load would wait twice as long for the result.
   */
  private void addObject(Shredder shredder) {
    int row = shredder.rows();
    int depth = 0;
    ValueLog owner = shredder.root();
    ValueLog previous = null;
    ObjectLog keys = owner.openObject(row);
    while (true) {
      Lead lead = previous == null ? keys.lead : previous.lead;
      ValueLog log = lead.take(in);
      if (log == null) {
        int from = in.position();
        if (!(previous == null ? open('{', '}', depth) : hasMore('}'))) {
          owner.closeObject();
          if (depth == 0) {
            return;
          }
          previous = owner;
          owner = Objects.requireNonNull(owners[--depth]);
          keys = owner.objects();
          continue;
        }
        log = readKey(shredder, keys, previous, depth);
        if (log == null) {
          previous = keys.unlogged();
          continue;
        }
        in.expect(':');
        lead.learn(in, in.position() - from, log);
      }
      keys.begin(log, row);
      if (in.peek() == '{') {
        owners[depth++] = owner;
        owner = log;
        previous = null;
        keys = log.openObject(row);
      } else {
        addLeaf(log, row, depth + 1);
        previous = log;
      }
    }
  }

  /** Returns the key's log, or null if it has none, and then its value has been read too. */
  private @Nullable ValueLog readKey(
      Shredder shredder, ObjectLog keys, @Nullable ValueLog previous, int depth) {
    ValueLog log = previous == null ? keys.first : previous.successor;
    in.expect('"');
    if (log == null || log.literal == null || !in.take(log.literal)) {
      log = lookUp(shredder, keys, depth);
      if (previous == null) {
        keys.first = log;
      } else {
        previous.successor = log;
      }
    }
    return log;
  }

  /** Adds any value but an object. */
  private void addLeaf(ValueLog log, int row, int depth) {
    switch (in.peek()) {
      case '"' -> {
        in.expect('"');
        in.readString();
        log.addString(row, in.string, in.stringFrom, in.stringTo);
      }
      case '[' -> log.addBinary(row, copy(depth));
      case 'n' -> {
        Tokens.require(in.take(NULL));
        log.add(row, ValueLog.NULL, 0);
      }
      case 't', 'f' -> log.add(row, ValueLog.BOOLEAN, readBoolean() ? 1 : 0);
      default -> addNumber(log, row);
    }
  }

  /** Reads a key and returns its log. If it can have none, adds the whole member without one. */
  private @Nullable ValueLog lookUp(Shredder shredder, ObjectLog keys, int depth) {
    in.readString();
    String key = Utf8.decode(in.string, in.stringFrom, in.stringTo);
    ValueLog log = shredder.logOf(keys, key, depth);
    if (log == null) {
      in.expect(':');
      keys.addUnlogged(shredder.rows(), key, copy(depth + 1));
    }
    return log;
  }

  private void addNumber(ValueLog log, int row) {
    if (readNumber()) {
      log.add(row, ValueLog.INTEGER, signedDigits());
      return;
    }
    double size = Spelling.quickDouble(in.digits, in.scale);
    if (Double.isNaN(size)) {
      size = NumberInput.parseDouble(in.digits + "e" + -in.scale, true);
    }
    if (Spelling.exists(in.digits, in.scale, size)) {
      log.addFraction(row, in.negative ? -size : size, Spelling.of(in.digits, in.scale));
    } else {
      writeFraction(builder.reset());
      Shredder.addNumber(log, row, builder.view());
    }
  }

  private JsonValue copy(int depth) {
    write(builder.reset(), depth);
    return builder.view();
  }

  private void write(JsonBuilder out, int depth) {
    switch (in.peek()) {
      case '"' -> writeString(out);
      case '{' -> {
        out.startObject();
        for (boolean more = open('{', '}', depth); more; more = hasMore('}')) {
          writeString(out);
          in.expect(':');
          write(out, depth + 1);
        }
        out.endObject();
      }
      case '[' -> {
        out.startArray();
        for (boolean more = open('[', ']', depth); more; more = hasMore(']')) {
          write(out, depth + 1);
        }
        out.endArray();
      }
      case 'n' -> {
        Tokens.require(in.take(NULL));
        out.nullValue();
      }
      case 't', 'f' -> out.bool(readBoolean());
      default -> {
        if (readNumber()) {
          out.number(signedDigits());
        } else {
          writeFraction(out);
        }
      }
    }
  }

  private void writeString(JsonBuilder out) {
    in.expect('"');
    in.readString();
    out.string(in.string, in.stringFrom, in.stringTo);
  }

  private void writeFraction(JsonBuilder out) {
    if (in.digits == 0 && in.negative) {
      out.number(-0.0);
    } else {
      out.decimal(signedDigits(), in.scale);
    }
  }

  /** Enters a container, and returns whether it holds anything. */
  private boolean open(char opener, char closer, int depth) {
    Tokens.require(depth < maxDepth);
    in.expect(opener);
    return !in.take(closer);
  }

  private boolean hasMore(char closer) {
    if (in.take(',')) {
      return true;
    }
    in.expect(closer);
    return false;
  }

  private boolean readBoolean() {
    boolean value = in.take(TRUE);
    Tokens.require(value || in.take(FALSE));
    return value;
  }

  private boolean readNumber() {
    int from = in.position();
    boolean integer = in.readNumber();
    Tokens.require(in.position() - from <= maxNumber);
    return integer;
  }

  private long signedDigits() {
    return in.negative ? -in.digits : in.digits;
  }
}
