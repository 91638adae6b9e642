package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.Relation;
import dev.tertium.storage.Limits;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints syntax trees compactly, without positions and without parts that are absent. */
final class Shapes {
  private Shapes() {}

  static String expression(String sql) {
    return of(SqlParser.expression(sql, Limits.defaults()));
  }

  static String statement(String sql) {
    return of(SqlParser.statement(sql, Limits.defaults()));
  }

  static String of(@Nullable Object node) {
    if (node instanceof Name name) {
      return name.quoted() ? '"' + name.text() + '"' : name.text();
    }
    if (node instanceof Expression.Reference reference) {
      return reference.parts().stream().map(Shapes::of).collect(Collectors.joining("."));
    }
    if (node instanceof Expression.NumberLiteral number) {
      return number.value() + (number.integral() ? "" : "d");
    }
    if (node instanceof Expression.StringLiteral string) {
      return "'" + string.value() + "'";
    }
    if (node instanceof Query.Output output && output.alias() == null) {
      return of(output.value());
    }
    if (node instanceof Relation.Named named && named.alias() == null) {
      return of(named.name());
    }
    if (node instanceof List<?> list) {
      return list.stream().map(Shapes::of).collect(Collectors.joining(" ", "[", "]"));
    }
    return node instanceof Record record ? components(record) : String.valueOf(node);
  }

  private static String components(Record record) {
    StringJoiner text = new StringJoiner(" ", record.getClass().getSimpleName() + "(", ")");
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value;
      try {
        value = component.getAccessor().invoke(record);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(component.getName(), e);
      }
      boolean absent =
          value == null
              || value.equals(List.of())
              || (value.equals(false) && component.getType().isPrimitive())
              || (value.equals(0) && component.getName().equals("maxLength"));
      if (!absent && !component.getName().endsWith("osition")) {
        text.add(value.equals(true) ? component.getName() : of(value));
      }
    }
    return text.toString();
  }
}
