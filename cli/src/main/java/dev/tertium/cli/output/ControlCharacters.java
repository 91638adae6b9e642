package dev.tertium.cli.output;

import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Escapes, as JSON does, the characters that could drive a terminal or reorder its text. */
public final class ControlCharacters {
  private ControlCharacters() {}

  public static String escape(String text) {
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
      if (isControl(text.codePointAt(i))) {
        out = out == null ? new StringBuilder() : out;
        out.append(text, copied, i).append(escaped(text.charAt(i)));
        copied = i + 1;
      }
    }
    return out == null ? text : out.append(text, copied, text.length()).toString();
  }

  /** Escapes all but the line feeds. */
  public static String escapeInLines(String text) {
    return Stream.of(text.split("\n", -1))
        .map(ControlCharacters::escape)
        .collect(Collectors.joining("\n"));
  }

  private static boolean isControl(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069)
        || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE);
  }

  private static String escaped(char c) {
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default -> "\\u" + HexFormat.of().toHexDigits(c);
    };
  }
}
