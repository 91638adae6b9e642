package dev.tertium.storage.internal.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.document.RowScanner;
import dev.tertium.storage.internal.document.Shredder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of one text and hands them to a {@link Chunker}. To get past a record that is
 * skipped, it starts a new parser behind it, and feeds that one the brackets that are still open.
 */
final class RowReader {
  /** How far the parser may have read past the end of a row. */
  private static final int READ_AHEAD = 1 << 14;

  private static final int END_OF_FILE_MARK = 0x1A;
  private static final int LONGEST_PAUSE = 64;

  private final String name;
  private final Charset encoding;
  private final Window window;
  private final RecordBounds bounds;
  private final LoadOptions options;
  private final Chunker chunker;
  private final @Nullable Consumer<? super SqlException> onMalformed;
  private final long maxDocument;
  private final RowScanner scanner;
  private JsonFactory factory;
  private JsonParser parser;

  /** The offset in the window of the parser's offset 0. */
  private long parserBase;

  /** Where the last row ended, or -1 in a part of the text that holds no rows. */
  private long rowsEnd = -1;

  private boolean objectsOnly;
  private boolean pathFound;
  private boolean cutShort;

  /** How many rows go to the parser before the scanner is tried again, and how many did last. */
  private int pause;

  private int lastPause;
  private long lookAhead = READ_AHEAD;

  RowReader(
      String name,
      Charset encoding,
      Window window,
      LoadOptions options,
      Chunker chunker,
      @Nullable Consumer<? super SqlException> onMalformed)
      throws IOException {
    this.name = name;
    this.encoding = encoding;
    this.window = window;
    this.bounds = new RecordBounds(window);
    this.options = options;
    this.chunker = chunker;
    this.onMalformed = onMalformed;
    this.maxDocument = options.limits().get(Limit.JSON_DOCUMENT_SIZE);
    this.scanner = new RowScanner(options.limits());
    this.factory = Parsers.factory(options.limits(), 0, this::inString);
    this.parser = open(0, "");
  }

  void read() throws IOException {
    long start = bounds.afterBlanks(0);
    RowPath path = options.rows();
    if (window.at(start) < 0) {
      return;
    }
    if (path == null && (window.at(start) != '[' || isFollowedByDocument(start))) {
      objectsOnly = window.at(start) == '{';
      rowsEnd = 0;
      readRows("");
      return;
    }
    List<RowPath.Step> steps = path == null ? List.of() : path.steps();
    factory = Parsers.factory(options.limits(), steps.size() + 1, this::inString);
    parser = open(start, "");
    try {
      while (!cutShort && parser.nextToken() != null) {
        if (path == null && pathFound) {
          throw placed(
              new SqlException(
                  SqlStates.INVALID_TEXT_REPRESENTATION,
                  "more JSON follows the array of rows: give the row path $ to read every array"),
              tokenStart());
        }
        visit(steps, 0, "");
        if (!cutShort && afterStray(position()) != position()) {
          parser = open(afterStray(position()), "");
        }
      }
    } catch (JsonProcessingException | Window.MalformedBytes e) {
      throw fault(e, tokenStart());
    }
    if (!pathFound && path != null) {
      throw new SqlException(
              SqlStates.INVALID_PARAMETER_VALUE, "nothing is at the row path " + path.text())
          .inFile(name, 0, 0);
    }
  }

  private boolean isFollowedByDocument(long start) throws IOException {
    long end = bounds.endOfBalanced(start, start + Window.LOOK_AHEAD);
    if (end < 0) {
      return false;
    }
    int next = window.at(bounds.afterSeparator(end));
    return RecordBounds.isOpener(next) || (next > 0 && "\"-0123456789tfn".indexOf(next) >= 0);
  }

  /** Reads the value at the current token, which {@code opening} leads a new parser to. */
  private void visit(List<RowPath.Step> steps, int depth, String opening) throws IOException {
    JsonToken token = parser.currentToken();
    if (depth == steps.size()) {
      pathFound = true;
      rowsEnd = tokenStart();
      if (token == JsonToken.START_ARRAY) {
        rowsEnd++;
        readRows(opening + "[");
      } else if (token != JsonToken.VALUE_NULL) {
        readOneRow();
      }
      rowsEnd = -1;
      return;
    }
    RowPath.Step step = steps.get(depth);
    if (token != (step.inArray() ? JsonToken.START_ARRAY : JsonToken.START_OBJECT)) {
      skipValue();
      return;
    }
    String inner = opening + (step.inArray() ? "[" : "{\"\":");
    for (int index = 0; !cutShort && !parser.nextToken().isStructEnd(); index++) {
      String key = step.inArray() ? null : parser.currentName();
      if (key != null) {
        parser.nextToken();
      }
      if (step.takes(key, index)) {
        visit(steps, depth + 1, inner);
      } else {
        skipValue();
      }
    }
  }

  private void skipValue() throws IOException {
    try {
      parser.skipChildren().finishToken();
    } catch (SqlException e) {
      throw placed(e, tokenStart());
    }
  }

  private void readOneRow() throws IOException {
    long start = rowsEnd;
    try {
      readRow(false);
    } catch (SqlException e) {
      throw placed(e, start);
    }
    chunker.keepRow(rowsEnd - start);
  }

  /** Reads rows to the end of the array that {@code opening} opens, or with none, of the text. */
  private void readRows(String opening) throws IOException {
    boolean topLevel = opening.isEmpty();
    while (!cutShort) {
      if (pause-- == 0) {
        scanRows(opening);
      }
      long previousEnd = rowsEnd;
      window.keepFrom(previousEnd);
      try {
        JsonToken token = parser.nextToken();
        if (token == null || token == JsonToken.END_ARRAY) {
          return;
        }
        readRow(topLevel);
      } catch (JsonProcessingException | Window.MalformedBytes | SqlException e) {
        recover(e, opening);
        continue;
      }
      keepRow(rowsEnd - previousEnd);
      if (topLevel && window.at(rowsEnd) == ',') {
        rowsEnd++;
        parser = open(rowsEnd, "");
      }
    }
  }

  /** Takes rows until the scanner declines one, and puts the parser before that one. */
  private void scanRows(String opening) throws IOException {
    boolean topLevel = opening.isEmpty();
    boolean commaFirst = !topLevel && parser.getParsingContext().hasCurrentIndex();
    long from = rowsEnd;
    while (true) {
      window.keepFrom(rowsEnd);
      long start = bounds.afterWhiteSpace(rowsEnd);
      if (commaFirst) {
        if (window.at(start) != ',') {
          break;
        }
        start = bounds.afterWhiteSpace(start + 1);
      }
      window.at(start + lookAhead);
      long end = window.scan(start, scanner, chunker.shredder());
      if (end < 0) {
        break;
      }
      keepRow(end - rowsEnd);
      rowsEnd = topLevel && window.at(end) == ',' ? end + 1 : end;
      commaFirst = !topLevel;
    }
    lastPause = rowsEnd > from ? 0 : Math.min(2 * lastPause + 1, LONGEST_PAUSE);
    pause = lastPause;
    if (rowsEnd > from) {
      parser = open(rowsEnd, topLevel ? "" : opening + "{}");
    }
  }

  private void keepRow(long bytes) {
    lookAhead = Math.min(Math.max(lookAhead, 2 * bytes), Window.LOOK_AHEAD / 4);
    chunker.keepRow(bytes);
  }

  private void readRow(boolean topLevel) throws IOException {
    boolean scalar = parser.currentToken().isScalarValue();
    Shredder shredder = chunker.shredder();
    shredder.addRow(parser);
    long end = position();
    try {
      if (end - rowsEnd > maxDocument) {
        checkSize(end - bounds.afterSeparator(rowsEnd));
      }
      if (scalar
          && !(parser.getParsingContext().inArray()
              ? endsElement(end)
              : !topLevel || standsAlone(end))) {
        throw new SqlException(
            SqlStates.INVALID_TEXT_REPRESENTATION,
            "malformed JSON: this is not one whole JSON value");
      }
    } catch (SqlException e) {
      shredder.dropRow();
      throw e;
    }
    rowsEnd = end;
  }

  /**
   * Whether a scalar is a row, and not the start of a line of CSV, of a log or of half an object.
   */
  private boolean standsAlone(long end) throws IOException {
    // The parser takes the character after a number at the top level.
    if (RecordBounds.isLineEnd(window.at(end - 1))) {
      return true;
    }
    int next = window.at(bounds.afterSpaces(end));
    return RecordBounds.isLineEnd(next)
        || next == '/'
        || next == '#'
        || (!objectsOnly && "{[\"-0123456789tfn".indexOf(next) >= 0);
  }

  private boolean endsElement(long end) throws IOException {
    int next = window.at(bounds.afterBlanks(end));
    return next == ',' || next == ']';
  }

  /** Throws the fault of the current record, or reports it and moves on to the next. */
  private void recover(Exception cause, String opening) throws IOException {
    boolean inArray = !opening.isEmpty();
    long start = inArray ? bounds.afterSeparator(rowsEnd) : bounds.afterBlanks(rowsEnd);
    long resume = inArray ? start : afterStray(start);
    if (resume == start) {
      int indent = onMalformed == null ? 0 : window.columnOf(start) - 1;
      SqlException fault = fault(cause, start);
      if (onMalformed == null) {
        throw fault;
      }
      long reached = position();
      boolean midLine = opening.length() > 1 && !bounds.startsLine(start, indent);
      resume = bounds.endOfMalformed(start, indent, inArray);
      if (inArray && window.at(resume) < 0 && resume > reached && bounds.endsInBracket(resume)) {
        // The record has swallowed the rest of the array, rows and all.
        throw fault;
      }
      if (midLine
          && RecordBounds.isLineEnd(window.at(resume))
          && window.at(bounds.afterBlanks(resume)) == '{') {
        // The next line may be a new document, and not a row of this one.
        throw fault;
      }
      onMalformed.accept(fault);
      resume = inArray ? bounds.afterSeparator(resume) : resume;
      cutShort = window.at(resume) < 0;
    }
    rowsEnd = resume;
    parser = open(resume, opening);
  }

  /** Steps over what editors and the joining of files leave between documents. */
  private long afterStray(long at) throws IOException {
    long next = bounds.afterBlanks(at);
    int c = window.at(next);
    if (c == ',' || c == END_OF_FILE_MARK) {
      return next + 1;
    }
    boolean byteOrderMark = c == 0xEF && window.at(next + 1) == 0xBB && window.at(next + 2) == 0xBF;
    return byteOrderMark ? next + 3 : at;
  }

  private SqlException fault(Exception cause, long recordStart) throws IOException {
    if (cause instanceof Window.MalformedBytes bytes) {
      String reason =
          encoding.equals(StandardCharsets.UTF_8)
              ? String.format(
                      Locale.ROOT, "byte 0x%02X is not valid UTF-8", window.at(bytes.offset))
                  + ": the file is probably in another encoding, such as windows-1252"
              : "the bytes are not valid "
                  + encoding.name()
                  + ": the file is damaged or in another encoding";
      reason += ", which you can name with --encoding or JsonLoader.encoding";
      return placed(new SqlException(SqlStates.CHARACTER_NOT_IN_REPERTOIRE, reason), bytes.offset);
    }
    if (!(cause instanceof JsonProcessingException syntax)) {
      return placed((SqlException) cause, recordStart);
    }
    long offset =
        syntax.getLocation() == null
            ? position()
            : parserBase + syntax.getLocation().getByteOffset();
    String reason = Parsers.reason(syntax) + Lookalikes.hint(window, recordStart, offset);
    long firstLine = window.lineOf(recordStart);
    int firstColumn = window.columnOf(recordStart);
    boolean unfinished =
        rowsEnd >= 0 && bounds.startsLaterRecord(recordStart, firstColumn - 1, offset);
    if (unfinished) {
      return new SqlException(
              SqlStates.INVALID_TEXT_REPRESENTATION,
              "malformed JSON: the record that starts here is cut short")
          .inFile(name, firstLine, firstColumn);
    }
    return placed(new SqlException(SqlStates.INVALID_TEXT_REPRESENTATION, reason), offset);
  }

  private SqlException placed(SqlException fault, long offset) {
    return fault.inFile(name, window.lineOf(offset), window.columnOf(offset));
  }

  private boolean inString() {
    return parser.hasToken(JsonToken.VALUE_STRING);
  }

  private long position() {
    return parserBase + parser.currentLocation().getByteOffset();
  }

  private long tokenStart() {
    return parserBase + parser.currentTokenLocation().getByteOffset();
  }

  /** A parser of the text at an offset, which has read {@code opening} as if that came before. */
  private JsonParser open(long offset, String opening) throws IOException {
    byte[] prefix = opening.getBytes(StandardCharsets.US_ASCII);
    InputStream text = window.feed(offset, this::onRead);
    JsonParser opened =
        factory.createParser(new SequenceInputStream(new ByteArrayInputStream(prefix), text));
    for (byte c : prefix) {
      if (c != '"') {
        opened.nextToken();
      }
    }
    parserBase = offset - prefix.length;
    return opened;
  }

  private void onRead(long offset) {
    if (rowsEnd < 0) {
      window.keepFrom(offset);
    } else if (offset - rowsEnd - READ_AHEAD > maxDocument) {
      checkSize(offset - rowsEnd);
    }
  }

  private void checkSize(long rowBytes) {
    try {
      options.limits().check(Limit.JSON_DOCUMENT_SIZE, rowBytes);
    } catch (SqlException e) {
      throw new SqlException(
          e.sqlState(),
          e.reason()
              + " by one row: if it holds many, give their path with --rows or JsonLoader.rows");
    }
  }
}
