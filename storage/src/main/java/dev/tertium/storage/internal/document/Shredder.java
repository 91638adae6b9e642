package dev.tertium.storage.internal.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.JsonTokenId;
import com.fasterxml.jackson.core.io.NumberInput;
import dev.tertium.storage.Field;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes the documents of one chunk apart into columns, from tokens or from values. */
public final class Shredder {
  /** The column of rows that are not objects. */
  public static final String VALUE = "value";

  /** Past this many paths in a chunk, new keys are kept with their rows. */
  private static final int MAX_PATHS = 12_000;

  private static final int MAX_EXPONENT_LENGTH = "e-308".length();

  private final ValueLog root;
  private final JsonBuilder builder;
  private int paths;
  private int row;

  /** Each row must fit the {@code declared} schema, if there is one. */
  public Shredder(Limits limits, @Nullable Schema declared) {
    Field rows =
        declared == null ? null : Field.of("$", SqlType.VARIANT).withChildren(declared.fields());
    this.root = new ValueLog(VALUE, 0, rows);
    this.builder = new JsonBuilder(limits);
  }

  /** Before the first row, takes over the buffers of a finished shredder, which then has no use. */
  public void inherit(Shredder finished) {
    root.inherit(finished.root);
  }

  /** Stores a chunk of JSON or VARIANT values. */
  public static Vector encode(Vector source, Encoder encoder) {
    Shredder shredder = new Shredder(Limits.defaults(), null);
    long bytes = 0;
    for (; shredder.row < source.size(); shredder.row++) {
      if (source.isValid(shredder.row)) {
        JsonValue value = (JsonValue) source.objectAt(shredder.row);
        bytes += value.byteSize();
        if (bytes > VectorBuilder.MAX_TEXT_BYTES) {
          return source.gather(IntStream.range(0, source.size()).toArray(), source.size());
        }
        shredder.add(shredder.root, value, 0);
      }
    }
    return shredder.root.toDocuments(source.type(), source.size(), encoder);
  }

  public int rows() {
    return row;
  }

  /** Adds the value at the parser's current token as a row, or on failure nothing. */
  public void addRow(JsonParser parser) throws IOException {
    try {
      add(root, parser, parser.currentTokenId(), 0);
      endRow();
    } finally {
      root.forget(row);
    }
  }

  /** Adds a value as a row, or on failure nothing. */
  public void addRow(JsonValue value) {
    try {
      add(root, value, 0);
      endRow();
    } finally {
      root.forget(row);
    }
  }

  /** The log of the rows themselves, to which a {@link RowScanner} adds row {@link #rows}. */
  ValueLog root() {
    return root;
  }

  void endRow() {
    if (root.declared != null) {
      DeclaredFields.checkRow(root, row, builder);
    }
    row++;
  }

  /** Takes back the last row. */
  public void dropRow() {
    root.forget(--row);
  }

  /** The keys of the rows, in the order in which they first came. */
  public List<String> keys() {
    return root.objects().logs().stream()
        .filter(log -> log.count() > 0)
        .sorted(Comparator.comparingInt(log -> log.row(0)))
        .map(log -> log.key)
        .toList();
  }

  /** The rows, as the member {@link #VALUE}. The shredder is then used up. */
  public Member finish(Encoder encoder) {
    return root.toMember(row, encoder);
  }

  private void add(ValueLog log, JsonParser parser, int token, int depth) throws IOException {
    switch (token) {
      case JsonTokenId.ID_STRING -> {
        int length = parser.getTextLength();
        // The parser checks only the strings that outgrow its buffer.
        parser.streamReadConstraints().validateStringLength(length);
        log.addString(row, parser.getTextCharacters(), parser.getTextOffset(), length);
      }
      case JsonTokenId.ID_NUMBER_INT -> addInteger(log, parser);
      case JsonTokenId.ID_NUMBER_FLOAT -> addFraction(log, parser);
      case JsonTokenId.ID_TRUE -> log.add(row, ValueLog.BOOLEAN, 1);
      case JsonTokenId.ID_FALSE -> log.add(row, ValueLog.BOOLEAN, 0);
      case JsonTokenId.ID_NULL -> log.add(row, ValueLog.NULL, 0);
      default -> {
        if (token == JsonTokenId.ID_START_OBJECT && depth < Shape.MAX_DEPTH) {
          addObject(log, parser, depth);
        } else {
          log.addBinary(row, copy(parser));
        }
      }
    }
  }

  private JsonValue copy(JsonParser parser) throws IOException {
    return builder.reset().copy(parser).view();
  }

  private void addObject(ValueLog owner, JsonParser parser, int depth) throws IOException {
    ObjectLog keys = owner.openObject(row);
    ValueLog previous = null;
    while (true) {
      ValueLog log = previous == null ? keys.first : previous.successor;
      String key = null;
      if (log == null || log.quoted == null) {
        parser.nextToken();
      } else if (parser.nextFieldName(log.quoted)) {
        key = log.key;
      }
      if (key == null) {
        if (parser.hasToken(JsonToken.END_OBJECT)) {
          break;
        }
        key = parser.currentName();
        log = logOf(keys, key, depth);
        if (previous == null) {
          keys.first = log;
        } else {
          previous.successor = log;
        }
      }
      int token = parser.nextToken().id();
      if (log == null) {
        keys.addUnlogged(row, key, copy(parser));
      } else {
        keys.begin(log, row);
        add(log, parser, token, depth + 1);
      }
      previous = log;
    }
    owner.closeObject();
  }

  /** The log of a key, or null if there is no room for another. */
  @Nullable ValueLog logOf(ObjectLog keys, String key, int depth) {
    ValueLog log = keys.find(key);
    int room = depth == 0 ? Shape.MAX_COLUMNS : Shape.MAX_KEYS;
    if (log != null || paths == MAX_PATHS || keys.logs().size() >= room) {
      return log;
    }
    paths++;
    return keys.create(key, null);
  }

  private void addInteger(ValueLog log, JsonParser parser) throws IOException {
    char[] chars = parser.getTextCharacters();
    int from = parser.getTextOffset();
    int end = from + parser.getTextLength();
    int sign = chars[from] == '-' ? 1 : 0;
    long digits = digits(0, chars, from + sign, end);
    if (end - from - sign <= Tokens.LONG_DIGITS && digits >= 0) {
      log.add(row, ValueLog.INTEGER, (digits ^ -sign) + sign);
    } else {
      addNumber(log, row, copy(parser));
    }
  }

  /** Reads the digits itself, because the parser would tell neither their number nor the scale. */
  private void addFraction(ValueLog log, JsonParser parser) throws IOException {
    char[] chars = parser.getTextCharacters();
    int from = parser.getTextOffset();
    int end = from + parser.getTextLength();
    int start = chars[from] == '-' ? from + 1 : from;
    int point = endOfDigits(chars, start, end);
    int last = point < end && chars[point] == '.' ? endOfDigits(chars, point + 1, end) : point;
    int scale = Math.max(0, last - point - 1);
    int significant = start;
    while (last - significant > Tokens.LONG_DIGITS
        && (significant == point || chars[significant] == '0')) {
      significant++;
    }
    boolean plain = last == end;
    if (point > start
        && last - significant <= Tokens.LONG_DIGITS
        && end - last <= MAX_EXPONENT_LENGTH) {
      long digits = digits(digits(0, chars, start, point), chars, point + 1, last);
      scale -= plain ? 0 : Integer.parseInt(CharBuffer.wrap(chars), last + 1, end, 10);
      double size = Spelling.quickDouble(digits, scale);
      if (Double.isNaN(size)) {
        size = NumberInput.parseDouble(chars, start, end - start, true);
      }
      if (Spelling.exists(digits, scale, size)) {
        log.addFraction(row, start > from ? -size : size, Spelling.of(digits, scale));
        return;
      }
    }
    addNumber(log, row, copy(parser));
  }

  private static int endOfDigits(char[] chars, int from, int to) {
    int at = from;
    while (at < to && (char) (chars[at] - '0') <= 9) {
      at++;
    }
    return at;
  }

  /** Appends digits to a number. Past 63 bits it turns negative, and past 19 digits it wraps. */
  private static long digits(long number, char[] chars, int from, int to) {
    for (int at = from; at < to; at++) {
      number = number * 10 + (chars[at] - '0');
    }
    return number;
  }

  private void add(ValueLog log, JsonValue value, int depth) {
    switch (value.kind()) {
      case NULL -> log.add(row, ValueLog.NULL, 0);
      case BOOLEAN -> log.add(row, ValueLog.BOOLEAN, value.booleanValue() ? 1 : 0);
      case NUMBER -> addNumber(log, row, value);
      case STRING -> {
        char[] chars = value.stringValue().toCharArray();
        log.addString(row, chars, 0, chars.length);
      }
      case ARRAY -> log.addBinary(row, value);
      case OBJECT -> {
        if (depth < Shape.MAX_DEPTH) {
          addObject(log, value, depth);
        } else {
          log.addBinary(row, value);
        }
      }
    }
  }

  private void addObject(ValueLog owner, JsonValue object, int depth) {
    ObjectLog keys = owner.openObject(row);
    for (JsonValue.Member member : object.members()) {
      ValueLog log = logOf(keys, member.key(), depth);
      if (log == null) {
        keys.addUnlogged(row, member.key(), member.value());
      } else {
        keys.begin(log, row);
        add(log, member.value(), depth + 1);
      }
    }
    owner.closeObject();
  }

  static void addNumber(ValueLog log, int row, JsonValue number) {
    if (number.isLong()) {
      log.add(row, ValueLog.INTEGER, number.longValue());
      return;
    }
    BigDecimal exact = number.isFinite() ? number.decimalValue() : BigDecimal.ZERO;
    if (exact.precision() < Tokens.LONG_DIGITS) {
      long digits = Math.abs(exact.unscaledValue().longValue());
      double size = digits == 0 ? Double.NaN : Spelling.quickDouble(digits, exact.scale());
      double nearest = Double.isNaN(size) ? number.doubleValue() : exact.signum() * size;
      if (Spelling.exists(digits, exact.scale(), nearest)) {
        log.addFraction(row, nearest, Spelling.of(digits, exact.scale()));
        return;
      }
    }
    log.addBinary(row, number);
  }
}
