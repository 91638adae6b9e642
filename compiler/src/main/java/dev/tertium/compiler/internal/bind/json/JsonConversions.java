package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.json.path.PathFailures;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.util.Objects;

/** Converts to and from JSON and VARIANT. */
final class JsonConversions {
  private final Binder binder;
  private final JsonCalls calls;
  private final TypedColumns columns;

  JsonConversions(Binder binder, JsonCalls calls, TypedColumns columns) {
    this.binder = binder;
    this.calls = calls;
    this.columns = columns;
  }

  Expr convert(Expr value, SqlType target, Conversion how) {
    boolean lenient = how == Conversion.LENIENT;
    String text = Literals.untypedText(value);
    if (text != null && target.equals(SqlType.VARIANT)) {
      return new Expr.Literal(target, reading(text).orNull());
    } else if (text != null) {
      return calls.cast(Literals.varchar(text), SqlType.VARCHAR, target, lenient);
    } else if (!Types.isDocument(value.type())) {
      Expr plain = widened(value);
      return calls.cast(plain, plain.type(), target, lenient);
    } else if (target.equals(SqlType.JSON)) {
      return Nodes.retype(value, target);
    } else if (target.equals(SqlType.VARIANT)) {
      return item(value);
    }
    boolean implicit = how == Conversion.IMPLICIT && value.type().equals(SqlType.VARIANT);
    return implicit ? read(value, target) : cast(value, target, lenient);
  }

  /** A quoted literal beside an item that is no string: JSON text, or else a string. */
  JsonValue reading(String text) {
    try {
      return JsonValue.parse(text, binder.settings().limits());
    } catch (SqlException failure) {
      if (!PathFailures.isOfData(failure)) {
        throw failure;
      }
      return JsonValue.of(text);
    }
  }

  /** Reads an item for an operator or a function. One of another kind is NULL. */
  Expr read(Expr item, SqlType target) {
    JsonKind kind = Objects.requireNonNullElse(TypedColumns.kindOf(target), JsonKind.STRING);
    boolean lenient = binder.settings().isOn(NullSwitch.COERCE_MISMATCHED_TYPES);
    Expr column = TypedColumns.behind(item);
    if (column != null) {
      return TypedColumns.kindOf(column.type()) == kind
          ? cast(item, target, lenient)
          : Literals.nullOf(target);
    }
    return cast(calls.call("$json_only", item, JsonCalls.kinds(kind)), target, lenient);
  }

  private Expr cast(Expr value, SqlType target, boolean lenient) {
    Conversion how = lenient ? Conversion.LENIENT : Conversion.EXPLICIT;
    Expr column = TypedColumns.behind(value);
    if (column != null && castsAlike(column.type(), target)) {
      return binder.coercions().convert(column, target, how);
    }
    SqlType plain = target.precision() > 0 ? SqlType.DECIMAL : target;
    if (FunctionRegistry.builtIn().cast(value.type(), plain) == null) {
      throw new SqlException(
          SqlStates.CANNOT_COERCE, "cannot cast type " + value.type() + " to " + plain);
    }
    return binder.coercions().convert(calls.cast(value, value.type(), plain, lenient), target, how);
  }

  /** Whether a typed column casts to the target as the items that it holds do. */
  static boolean castsAlike(SqlType column, SqlType target) {
    return switch (column.kind()) {
      case VARCHAR -> true;
      case INTEGER, BIGINT -> HostValues.isNumeric(target) || target.equals(SqlType.VARCHAR);
      case DECIMAL -> HostValues.isNumeric(target);
      default -> column.equals(target);
    };
  }

  /** A document as a VARIANT. */
  Expr item(Expr document) {
    if (document.type().equals(SqlType.VARIANT)) {
      return document;
    }
    Expr typed = columns.item(document);
    return typed != null ? typed : calls.cast(document, SqlType.JSON, SqlType.VARIANT, false);
  }

  /** An argument that is to be a document, in which text is JSON text. It may stay a VARIANT. */
  Expr document(Expr value) {
    return Types.isDocument(value.type())
        ? value
        : binder.coercions().convert(value, SqlType.JSON, Conversion.EXPLICIT);
  }

  /** A value as an item to compare or step into, in which text is a string. */
  Expr asItem(Expr value) {
    Expr typed = binder.coercions().typed(value);
    return Types.isDocument(typed.type())
        ? typed
        : binder.coercions().convert(typed, SqlType.VARIANT, Conversion.EXPLICIT);
  }

  /** A value as JSON to put into a document, in which text is a string. */
  Expr scalar(Expr value) {
    return value.type().equals(SqlType.DOUBLE)
        ? calls.call("$json_scalar", value)
        : Nodes.retype(asItem(value), SqlType.JSON);
  }

  /** A document has lost its repeated keys already, so only text has any to find. */
  Expr withUniqueKeys(Expr value, Conversion how) {
    Expr text = binder.coercions().typed(value);
    return text.type().equals(SqlType.VARCHAR)
        ? calls.call("$json_unique", how == Conversion.LENIENT, SqlType.JSON, text)
        : binder.coercions().convert(value, SqlType.JSON, how);
  }

  private Expr widened(Expr value) {
    return value.type().precision() > 0
        ? binder.coercions().convert(value, SqlType.DECIMAL, Conversion.EXPLICIT)
        : value;
  }
}
