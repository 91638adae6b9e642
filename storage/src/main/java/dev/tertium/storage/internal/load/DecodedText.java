package dev.tertium.storage.internal.load;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An input as UTF-8 with no byte-order mark.
 *
 * @param encoding what the input was read as
 */
record DecodedText(InputStream bytes, Charset encoding) {
  private static final int HEAD_BYTES = 8;

  private static final String GZIP = "\037\213";
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

  /** In this order, because the mark of UTF-16LE begins that of UTF-32LE. */
  private static final List<Charset> UNICODE =
      List.of(
          StandardCharsets.UTF_8,
          UTF_32BE,
          UTF_32LE,
          StandardCharsets.UTF_16BE,
          StandardCharsets.UTF_16LE);

  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\003\004",
          "a zip archive or a spreadsheet",
          "BZh",
          "bzip2 data",
          "\3757zXZ",
          "xz data",
          "(\265/\375",
          "Zstandard data",
          "PAR1",
          "a Parquet file",
          "\211TERTIUM",
          "a table file, which opens only alone and by its name");

  /** Undoes gzip. What the content says of its encoding counts for more than {@code declared}. */
  static DecodedText of(String name, InputStream source, @Nullable Charset declared)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, HEAD_BYTES);
    String head = peek(in);
    if (head.startsWith(GZIP)) {
      in = new PushbackInputStream(new WholeGzipStream(in), HEAD_BYTES);
      head = peek(in);
    }
    for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
      if (head.startsWith(format.getKey())) {
        throw new SqlException(
                SqlStates.INVALID_TEXT_REPRESENTATION,
                "expected JSON or gzipped JSON, but this is " + format.getValue())
            .inFile(name, 0, 0);
      }
    }
    for (Charset charset : UNICODE) {
      String mark = new String("\uFEFF".getBytes(charset), StandardCharsets.ISO_8859_1);
      if (head.startsWith(mark)) {
        in.readNBytes(mark.length());
        return decoded(in, charset);
      }
    }
    return decoded(in, unmarked(head, declared == null ? StandardCharsets.UTF_8 : declared));
  }

  /** JSON starts with an ASCII character, so the zeros around it tell UTF-16 and UTF-32. */
  private static Charset unmarked(String head, Charset otherwise) {
    String zeros = head.replaceAll("[^\0]", "x");
    if (zeros.startsWith("\0\0\0x")) {
      return UTF_32BE;
    } else if (zeros.startsWith("x\0\0\0")) {
      return UTF_32LE;
    } else if (zeros.startsWith("\0x")) {
      return StandardCharsets.UTF_16BE;
    }
    return zeros.startsWith("x\0") ? StandardCharsets.UTF_16LE : otherwise;
  }

  private static DecodedText decoded(InputStream in, Charset charset) {
    return new DecodedText(
        charset.equals(StandardCharsets.UTF_8) ? in : new Transcoder(in, charset), charset);
  }

  private static String peek(PushbackInputStream in) throws IOException {
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.unread(head);
    return new String(head, StandardCharsets.ISO_8859_1);
  }
}
