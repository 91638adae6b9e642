package dev.tertium.storage.internal.file;

import dev.tertium.storage.Field;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fields that a file mentions, each written once and after its children. */
final class FieldTable {
  private static final int NULLABLE = 1;
  private static final int NO_ARRAYS = 2;

  private final Map<Field, Integer> numbers = new HashMap<>();
  private final ByteSink entries = new ByteSink();

  int numberOf(Field field) {
    Integer known = numbers.get(field);
    if (known != null) {
      return known;
    }
    List<Integer> children = numbersOf(field.children());
    entries.text(field.name());
    TypeCodes.write(field.type(), entries);
    entries.count((field.nullable() ? NULLABLE : 0) | (field.mayHoldArrays() ? 0 : NO_ARRAYS));
    entries.list(children, entries::count);
    numbers.put(field, numbers.size());
    return numbers.size() - 1;
  }

  List<Integer> numbersOf(List<Field> fields) {
    return fields.stream().map(this::numberOf).toList();
  }

  void writeTo(ByteSink out) {
    out.count(numbers.size());
    out.append(entries);
  }

  static Nested<Field> read(ByteSource in) {
    Nested<Field> fields = new Nested<>();
    in.each(
        () -> {
          Field field = Field.of(in.text(), TypeCodes.read(in));
          int flags = in.count();
          ByteSource.require(flags <= (NULLABLE | NO_ARRAYS), "a field has unknown flags");
          field = (flags & NULLABLE) != 0 ? field : field.notNull();
          List<Field> children = in.list(() -> fields.refer(in));
          ByteSource.require(
              children.isEmpty() || TypeCodes.isJson(field.type()), "a plain field has children");
          field = field.withChildren(children);
          fields.add((flags & NO_ARRAYS) != 0 ? field.withoutArrays() : field);
        });
    return fields;
  }
}
