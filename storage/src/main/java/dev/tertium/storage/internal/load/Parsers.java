package dev.tertium.storage.internal.load;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Jackson's parser, set up for files as people save them, and its complaints put plainly. */
final class Parsers {
  /** What Jackson says of its own settings and positions. */
  private static final Pattern ASIDES =
      Pattern.compile(
          " \\((for \\w+ starting|start marker) at .*|: enable .*| \\(consider enabling .*"
              + "|: was expecting \\(JSON String.*|: expected a valid value .*"
              + "| \\(not recognized as one since .*| in (VALUE_\\w+|FIELD_NAME|null)$");

  private Parsers() {}

  /** A factory whose parsers enforce the limits on rows that lie inside {@code outerDepth}. */
  static JsonFactory factory(Limits limits, int outerDepth, BooleanSupplier inString) {
    return JsonFactory.builder()
        .disable(JsonFactory.Feature.CHARSET_DETECTION)
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
        .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
        .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .enable(JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
        .streamReadConstraints(new Constraints(limits, outerDepth, inString))
        .build();
  }

  static String reason(JsonProcessingException fault) {
    String message = ASIDES.matcher(fault.getOriginalMessage()).replaceAll("");
    return "malformed JSON: " + Character.toLowerCase(message.charAt(0)) + message.substring(1);
  }

  /** Has the parser raise our errors, as it meets what is too large. */
  private static final class Constraints extends StreamReadConstraints {
    private static final long serialVersionUID = 1L;

    private final transient Limits limits;
    private final transient BooleanSupplier inString;
    private final int outerDepth;
    private final long maxDepth;
    private final long maxString;
    private final long maxNumber;

    Constraints(Limits limits, int outerDepth, BooleanSupplier inString) {
      super(Integer.MAX_VALUE, -1, Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, -1);
      this.limits = limits;
      this.inString = inString;
      this.outerDepth = outerDepth;
      this.maxDepth = limits.get(Limit.JSON_DEPTH);
      this.maxString = limits.get(Limit.JSON_STRING_SIZE);
      this.maxNumber = limits.get(Limit.JSON_NUMBER_SIZE);
    }

    @Override
    public void validateNestingDepth(int depth) {
      check(Limit.JSON_DEPTH, depth - outerDepth, maxDepth);
    }

    @Override
    public void validateStringLength(int length) {
      // The digits of a number are gathered in the same buffer.
      if (length > maxString && !inString.getAsBoolean()) {
        validateFPLength(length);
      }
      check(Limit.JSON_STRING_SIZE, length, maxString);
    }

    @Override
    public void validateNameLength(int bytes) {
      check(Limit.JSON_STRING_SIZE, bytes, maxString);
    }

    @Override
    public void validateIntegerLength(int length) {
      check(Limit.JSON_NUMBER_SIZE, length, maxNumber);
    }

    @Override
    public void validateFPLength(int length) {
      check(Limit.JSON_NUMBER_SIZE, length, maxNumber);
    }

    private void check(Limit limit, int amount, long max) {
      if (amount > max) {
        limits.check(limit, amount);
      }
    }
  }
}
