package dev.tertium.storage.internal.json;

import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.Utf8;
import java.util.Arrays;
import java.util.List;

/** The order and the hash of JSON values. Neither sees key order or how a number is spelt. */
final class JsonOrder {
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;

  private JsonOrder() {}

  static int compare(JsonValue left, JsonValue right) {
    JsonKind kind = left.kind();
    if (kind != right.kind()) {
      return kind.compareTo(right.kind());
    }
    return switch (kind) {
      case NULL -> 0;
      case BOOLEAN -> Boolean.compare(left.booleanValue(), right.booleanValue());
      case STRING ->
          BinaryForm.compareStrings(left.bytes(), left.offset(), right.bytes(), right.offset());
      case NUMBER -> compareNumbers(left, right);
      case ARRAY -> compareArrays(left, right);
      case OBJECT -> sameBytes(left, right) ? 0 : compareObjects(left, right);
    };
  }

  private static int compareNumbers(JsonValue left, JsonValue right) {
    if (left.isLong() && right.isLong()) {
      return Long.compare(left.longValue(), right.longValue());
    }
    if (left.isFinite() && right.isFinite()) {
      return left.decimalValue().compareTo(right.decimalValue());
    }
    return Ordering.compare(
        left.isFinite() ? 0 : left.doubleValue(), right.isFinite() ? 0 : right.doubleValue());
  }

  private static int compareArrays(JsonValue left, JsonValue right) {
    byte[] first = left.bytes();
    byte[] second = right.bytes();
    int firstEnd = BinaryForm.contentEnd(first, left.offset());
    int secondEnd = BinaryForm.contentEnd(second, right.offset());
    int i = BinaryForm.start(first, left.offset());
    int j = BinaryForm.start(second, right.offset());
    while (i < firstEnd && j < secondEnd) {
      int order = compare(JsonValue.wrap(first, i), JsonValue.wrap(second, j));
      if (order != 0) {
        return order;
      }
      i = BinaryForm.end(first, i);
      j = BinaryForm.end(second, j);
    }
    return Boolean.compare(i < firstEnd, j < secondEnd);
  }

  private static int compareObjects(JsonValue left, JsonValue right) {
    List<JsonValue.Member> first = sortedMembers(left);
    List<JsonValue.Member> second = sortedMembers(right);
    for (int i = 0; i < first.size() && i < second.size(); i++) {
      int order = Ordering.compare(first.get(i).key(), second.get(i).key());
      if (order == 0) {
        order = compare(first.get(i).value(), second.get(i).value());
      }
      if (order != 0) {
        return order;
      }
    }
    return first.size() - second.size();
  }

  private static List<JsonValue.Member> sortedMembers(JsonValue object) {
    List<JsonValue.Member> members = object.members();
    members.sort((left, right) -> Ordering.compare(left.key(), right.key()));
    return members;
  }

  private static boolean sameBytes(JsonValue left, JsonValue right) {
    return Arrays.equals(
        left.bytes(),
        left.offset(),
        left.offset() + left.byteSize(),
        right.bytes(),
        right.offset(),
        right.offset() + right.byteSize());
  }

  static long hash(JsonValue value) {
    byte[] bytes = value.bytes();
    int at = value.offset();
    return switch (value.kind()) {
      case NULL, BOOLEAN -> mix(bytes[at] + 1L);
      case STRING -> Utf8.hash(bytes, BinaryForm.start(bytes, at), BinaryForm.end(bytes, at));
      case NUMBER -> hashNumber(value);
      case ARRAY, OBJECT -> hashContainer(bytes, at, value.kind());
    };
  }

  /** A double tells most numbers apart. Large ones add their digits, since it rounds those. */
  private static long hashNumber(JsonValue number) {
    double nearest = number.doubleValue();
    long hash = mix(mix(Ordering.key(nearest)));
    return number.isFinite() && Math.abs(nearest) >= 0x1p53
        ? mix(hash + number.decimalValue().stripTrailingZeros().unscaledValue().longValue())
        : hash;
  }

  private static long hashContainer(byte[] bytes, int at, JsonKind kind) {
    long hash = kind == JsonKind.ARRAY ? 1 : 2;
    int end = BinaryForm.contentEnd(bytes, at);
    for (int next = BinaryForm.start(bytes, at); next < end; next = BinaryForm.end(bytes, next)) {
      long part = hash(JsonValue.wrap(bytes, next));
      if (kind == JsonKind.ARRAY) {
        hash = mix(hash * 31 + part);
      } else {
        next = BinaryForm.end(bytes, next);
        hash += mix(part * 31 + hash(JsonValue.wrap(bytes, next)));
      }
    }
    return mix(hash);
  }

  private static long mix(long value) {
    return Long.rotateLeft(value * MULTIPLIER, 29);
  }
}
