package dev.tertium.runtime.internal.number;

import dev.tertium.runtime.internal.function.Failures;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The template of TO_CHAR for a number, such as {@code FM9,990.00}. */
public final class NumberPicture implements Prepared {
  /** All of PostgreSQL's patterns, each before those that it starts with. */
  private static final List<String> PATTERNS =
      List.of("9 0 . , B C D EEEE FM G L MI PL PR RN SG SP S TH V".split(" ", -1));

  private enum Role {
    DIGIT,
    ZERO,
    POINT,
    COMMA,
    MINUS,
    TEXT
  }

  /** Where the sign goes. */
  private enum Sign {
    BLANK_OR_MINUS,
    BEFORE,
    AFTER,
    BRACKETS,
    PLACED
  }

  private record Part(Role role, String text) {}

  private final List<Part> parts = new ArrayList<>();
  private Sign sign = Sign.BLANK_OR_MINUS;
  private boolean bare;
  private boolean hasPoint;
  private int whole;
  private int scale;

  /** How many digits are shown even if they are zeros, on each side of the point. */
  private int leastWhole;

  private int leastScale;

  private NumberPicture() {}

  public static NumberPicture of(Limits limits, String template) {
    limits.check(Limit.REGEX_SIZE, template.length());
    NumberPicture picture = new NumberPicture();
    boolean quoted = false;
    for (int at = 0; at < template.length(); ) {
      String pattern = quoted ? "" : patternAt(template, at);
      if (!pattern.isEmpty()) {
        picture.add(pattern);
      } else if (template.charAt(at) == '"') {
        quoted = !quoted;
      } else {
        picture.parts.add(new Part(Role.TEXT, template.substring(at, at + 1)));
      }
      at += Math.max(pattern.length(), 1);
    }
    return picture;
  }

  private static String patternAt(String template, int at) {
    for (String pattern : PATTERNS) {
      if (template.startsWith(pattern, at)
          || template.startsWith(pattern.toLowerCase(Locale.ROOT), at)) {
        return pattern;
      }
    }
    return "";
  }

  private void add(String pattern) {
    switch (pattern) {
      case "9", "0" -> addDigit(pattern.equals("0"));
      case ".", "D" -> {
        if (hasPoint) {
          throw SqlException.ofValue(
              SqlStates.SYNTAX_ERROR, "the template has several decimal points");
        }
        hasPoint = true;
        parts.add(new Part(Role.POINT, "."));
      }
      case ",", "G" -> parts.add(new Part(Role.COMMA, ","));
      case "FM" -> bare = true;
      case "S" -> setSign(whole == 0 && !hasPoint ? Sign.BEFORE : Sign.AFTER);
      case "PR" -> setSign(Sign.BRACKETS);
      case "MI" -> {
        setSign(Sign.PLACED);
        parts.add(new Part(Role.MINUS, "-"));
      }
      default ->
          throw Failures.unsupported(
              "the template pattern " + pattern + " is not supported for numbers");
    }
  }

  private void addDigit(boolean zero) {
    parts.add(new Part(zero ? Role.ZERO : Role.DIGIT, ""));
    if (hasPoint) {
      scale++;
      leastScale = zero ? scale : leastScale;
    } else {
      whole++;
      leastWhole += zero || leastWhole > 0 ? 1 : 0;
    }
  }

  private void setSign(Sign chosen) {
    if (sign != Sign.BLANK_OR_MINUS) {
      throw SqlException.ofValue(SqlStates.SYNTAX_ERROR, "the template has several signs");
    }
    sign = chosen;
  }

  public String format(BigDecimal number) {
    BigDecimal rounded = number.setScale(scale, RoundingMode.HALF_UP);
    return fill(cells(rounded.abs()), rounded.signum() < 0);
  }

  /** Rounds the binary value, as PostgreSQL does. NaN and the infinities fit no template. */
  public String format(double number) {
    return fill(
        Double.isFinite(number)
            ? cells(new BigDecimal(Math.abs(number)).setScale(scale, RoundingMode.HALF_EVEN))
            : overflow(),
        number < 0);
  }

  private String overflow() {
    return "#".repeat(whole + scale);
  }

  /** A character for each digit of the template, which is blank where none is shown. */
  private String cells(BigDecimal size) {
    String plain = size.toPlainString();
    String before = scale == 0 ? plain : plain.substring(0, plain.length() - scale - 1);
    if (before.length() > whole) {
      return overflow();
    }
    String after = plain.substring(plain.length() - scale);
    int shown = scale;
    while (bare && shown > leastScale && after.charAt(shown - 1) == '0') {
      shown--;
    }
    String digits = before.equals("0") && shown > 0 ? "" : before;
    digits = "0".repeat(Math.max(leastWhole - digits.length(), 0)) + digits;
    return " ".repeat(whole - digits.length())
        + digits
        + after.substring(0, shown)
        + " ".repeat(scale - shown);
  }

  private String fill(String cells, boolean negative) {
    String blank = bare ? "" : " ";
    StringBuilder text = new StringBuilder();
    int next = 0;
    int end = -1;
    boolean afterDigit = false;
    for (Part part : parts) {
      switch (part.role()) {
        case TEXT -> text.append(part.text());
        case COMMA -> text.append(afterDigit ? "," : blank);
        case MINUS -> text.append(negative ? "-" : blank);
        case DIGIT, ZERO, POINT -> {
          char cell = part.role() == Role.POINT ? '.' : cells.charAt(next++);
          afterDigit = cell != ' ' && cell != '.';
          if (cell == ' ') {
            text.append(blank);
          } else {
            end = text.append(end < 0 ? opening(negative, blank) : "").append(cell).length();
          }
        }
      }
    }
    return end < 0 ? text.toString() : text.insert(end, closing(negative, blank)).toString();
  }

  private String opening(boolean negative, String blank) {
    return switch (sign) {
      case BLANK_OR_MINUS -> negative ? "-" : blank;
      case BEFORE -> negative ? "-" : "+";
      case BRACKETS -> negative ? "<" : blank;
      case AFTER, PLACED -> "";
    };
  }

  private String closing(boolean negative, String blank) {
    return switch (sign) {
      case AFTER -> negative ? "-" : "+";
      case BRACKETS -> negative ? ">" : blank;
      default -> "";
    };
  }
}
