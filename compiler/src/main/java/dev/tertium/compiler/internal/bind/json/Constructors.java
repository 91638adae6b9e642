package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds IS JSON and the forms that parse, build and serialize documents. */
final class Constructors {
  private final Binder binder;
  private final JsonCalls calls;
  private final JsonConversions conversions;

  Constructors(Binder binder, JsonCalls calls, JsonConversions conversions) {
    this.binder = binder;
    this.calls = calls;
    this.conversions = conversions;
  }

  Expr bind(Expression.Json form) {
    if (form instanceof Expression.IsJson test) {
      return isJson(test);
    } else if (form instanceof Expression.JsonParse parse) {
      Expr text = textOrDocument(parse.operand(), "JSON()", SqlStates.CANNOT_COERCE);
      return parse.uniqueKeys()
          ? conversions.withUniqueKeys(text, Conversion.EXPLICIT)
          : Nodes.retype(conversions.document(text), SqlType.JSON);
    } else if (form instanceof Expression.JsonSerialize serialize) {
      TypeName type = serialize.returning();
      if (type != null && !type.type().equals(SqlType.VARCHAR)) {
        throw new SqlException(SqlStates.DATATYPE_MISMATCH, "JSON_SERIALIZE returns only text");
      }
      Expr document = conversions.document(binder.untyped(serialize.operand()));
      Expr text = calls.cast(document, SqlType.JSON, SqlType.VARCHAR, false);
      return returning(text, type);
    } else if (form instanceof Expression.JsonObject object) {
      List<Expr> parts = new ArrayList<>();
      for (Expression.JsonObject.Member member : object.members()) {
        parts.add(binder.untyped(member.key()));
        parts.add(binder.untyped(member.value()));
      }
      return returning(
          object(parts, object.absentOnNull(), object.uniqueKeys()), object.returning());
    }
    Expression.JsonArray array = (Expression.JsonArray) form;
    Expr built = build("$json_array", binder.untyped(array.elements()), array.absentOnNull());
    return returning(built, array.returning());
  }

  Expr object(List<Expr> keysAndValues, boolean absentOnNull, boolean uniqueKeys) {
    return build("$json_object", keysAndValues, absentOnNull, uniqueKeys);
  }

  Expr array(List<Expr> elements) {
    return build("$json_array", elements, false);
  }

  private Expr build(String function, List<Expr> values, boolean... switches) {
    List<Expr> arguments = new ArrayList<>();
    for (boolean on : switches) {
      arguments.add(Nodes.truth(on));
    }
    values.forEach(value -> arguments.add(conversions.scalar(value)));
    return calls.call(function, arguments.toArray(Expr[]::new));
  }

  private Expr returning(Expr value, @Nullable TypeName type) {
    if (type == null) {
      return value;
    } else if (!Types.isDocument(type.type()) && !type.type().equals(SqlType.VARCHAR)) {
      throw new SqlException(
          SqlStates.CANNOT_COERCE, "a document cannot be returned as " + type.type());
    }
    return binder.coercions().convert(value, type, Conversion.ASSIGNMENT);
  }

  /** JSON_SET, in which a NULL value sets JSON {@code null}. */
  @Nullable Expr set(List<Expr> arguments) {
    if (arguments.size() != 3 && arguments.size() != 4) {
      return null;
    }
    Expr value =
        new Expr.Coalesce(
            List.of(
                conversions.scalar(arguments.get(2)),
                new Expr.Literal(SqlType.JSON, JsonValue.NULL)),
            SqlType.JSON);
    return calls.call(
        "$json_set",
        conversions.document(arguments.get(0)),
        PathCalls.pathText(binder, arguments.get(1)),
        value,
        arguments.size() == 3
            ? Expr.Literal.FALSE
            : binder.coercions().condition(arguments.get(3), "JSON_SET"),
        Nodes.truth(binder.settings().strictJsonPaths()));
  }

  private Expr isJson(Expression.IsJson test) {
    Expr kinds =
        switch (test.kind()) {
          case VALUE -> JsonCalls.kinds(JsonKind.values());
          case OBJECT -> JsonCalls.kinds(JsonKind.OBJECT);
          case ARRAY -> JsonCalls.kinds(JsonKind.ARRAY);
          case SCALAR ->
              JsonCalls.kinds(JsonKind.NULL, JsonKind.STRING, JsonKind.NUMBER, JsonKind.BOOLEAN);
        };
    Expr operand = textOrDocument(test.operand(), "IS JSON", SqlStates.DATATYPE_MISMATCH);
    Expr unique = Nodes.truth(test.uniqueKeys());
    if (!Types.isDocument(operand.type())) {
      return calls.call(
          "$is_json", binder.coercions().convert(operand, SqlType.VARCHAR), kinds, unique);
    }
    Expr ofKind = calls.call("$json_is", operand, kinds);
    Expression source = parsedFrom(test.operand());
    Expr text = source == null || !test.uniqueKeys() ? null : binder.value(source);
    if (text == null || !text.type().equals(SqlType.VARCHAR)) {
      return ofKind;
    }
    // Parsing drops repeated keys, so they are looked for in the text.
    return new Expr.Case(
        List.of(new Expr.When(ofKind, calls.call("$is_json", text, kinds, unique))),
        ofKind,
        SqlType.BOOLEAN);
  }

  private static @Nullable Expression parsedFrom(Expression document) {
    return document instanceof Expression.Cast cast
        ? cast.operand()
        : document instanceof Expression.JsonParse parse ? parse.operand() : null;
  }

  private Expr textOrDocument(Expression operand, String form, String state) {
    Expr value = binder.untyped(operand);
    SqlType type = value.type();
    if (!Literals.isUntyped(value) && !type.equals(SqlType.VARCHAR) && !Types.isDocument(type)) {
      throw new SqlException(state, form + " takes text or JSON, not " + type.kind());
    }
    return value;
  }
}
