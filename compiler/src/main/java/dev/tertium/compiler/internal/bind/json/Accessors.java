package dev.tertium.compiler.internal.bind.json;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Literals;
import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Types;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Step;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.json.JsonAccessors;
import dev.tertium.runtime.internal.json.path.ItemMethod;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Binds {@code d.a[0].b.double()}, {@code ->} and {@code ->>}. */
final class Accessors {
  private final Binder binder;
  private final JsonCalls calls;
  private final JsonConversions conversions;
  private final TypedColumns columns;

  Accessors(Binder binder, JsonCalls calls, JsonConversions conversions, TypedColumns columns) {
    this.binder = binder;
    this.calls = calls;
    this.conversions = conversions;
    this.columns = columns;
  }

  Expr access(Expr base, List<Step> steps) {
    binder.settings().limits().check(Limit.SQL_NESTING, steps.size());
    boolean strict = binder.settings().strictJsonPaths();
    Expr value = Literals.isUntyped(base) ? conversions.document(base) : base;
    int options = strict ? JsonAccessors.STRICT : 0;
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      // To a lax step, JSON null is as good as missing. Its column may then stand for an item.
      boolean item = i > 0 && (!strict || step instanceof Step.Method);
      Expr operand = conversions.asItem(value);
      operand = item ? conversions.item(operand) : operand;
      try {
        if (step instanceof Step.Method call) {
          ItemMethod method = method(call);
          options = method.takesArrays() ? options & ~JsonAccessors.EACH : options;
          value = call(method, call.arguments(), operand, options);
        } else {
          value = step(step, operand, options);
          options |=
              step instanceof Step.Key || step instanceof Step.Index ? 0 : JsonAccessors.EACH;
        }
      } catch (SqlException e) {
        throw e.atPosition(step.position());
      }
    }
    if (!Types.isDocument(value.type())) {
      return value;
    }
    return strict ? typedIfLoaded(base, steps, conversions.item(value)) : conversions.item(value);
  }

  /** A nested field of a loaded column has its own type in strict mode too. */
  private Expr typedIfLoaded(Expr base, List<Step> steps, Expr checked) {
    Expr column = base.type().equals(SqlType.VARIANT) ? base : null;
    for (Step step : steps) {
      column =
          column != null && step instanceof Step.Key key
              ? binder.scope().child(column, key.name())
              : null;
    }
    if (column == null || Literals.isUntyped(column)) {
      return checked;
    }
    Expr failure = binder.coercions().convert(checked, column.type(), Conversion.EXPLICIT);
    return new Expr.Coalesce(List.of(column, failure), column.type());
  }

  private Expr step(Step step, Expr value, int options) {
    if (step instanceof Step.Key key) {
      int matching = key.name().quoted() ? 0 : JsonAccessors.IGNORE_CASE;
      return subscript(value, Literals.varchar(key.name().text()), options | matching);
    } else if (step instanceof Step.Index index) {
      return subscript(value, binder.value(index.index()), options);
    }
    Step.Slice slice =
        step instanceof Step.Slice written ? written : new Step.Slice(null, null, -1);
    return calls.call(
        "$json_slice", value, end(slice.from()), end(slice.to()), Literals.integer(options));
  }

  private Expr end(@Nullable Expression end) {
    return end == null ? Literals.integer(JsonAccessors.OPEN) : index(binder.untyped(end));
  }

  /** Steps by a key if the subscript is text, and else by an index. */
  private Expr subscript(Expr value, Expr subscript, int options) {
    return subscript.type().equals(SqlType.VARCHAR)
        ? calls.call("$json_key", value, subscript, Literals.integer(options))
        : calls.call("$json_index", value, index(subscript), Literals.integer(options));
  }

  private Expr index(Expr index) {
    return binder.coercions().convert(index, SqlType.BIGINT);
  }

  Expr arrow(String operator, List<Expr> operands) {
    Expr subscript = binder.coercions().typed(operands.get(1));
    Expr document = conversions.document(operands.get(0));
    Expr typed = columns.item(document);
    boolean steps =
        switch (subscript.type().kind()) {
          case VARCHAR, INTEGER, BIGINT, UNKNOWN -> true;
          default -> false;
        };
    if (!steps) {
      throw binder.calls().undefined(operator, operands);
    }
    Expr found = subscript(typed != null ? typed : document, subscript, 0);
    return operator.equals("->")
        ? found
        : conversions.convert(conversions.item(found), SqlType.VARCHAR, Conversion.EXPLICIT);
  }

  private static ItemMethod method(Step.Method call) {
    ItemMethod method = ItemMethod.named(call.name());
    if (method == null) {
      List<String> names = Arrays.stream(ItemMethod.values()).map(ItemMethod::label).toList();
      throw Names.unknown(SqlStates.UNDEFINED_FUNCTION, "item method", call.name(), names);
    } else if (call.arguments().size() > method.maxArguments()) {
      throw new SqlException(
          SqlStates.UNDEFINED_FUNCTION,
          "the item method " + call.name() + " has too many arguments");
    }
    return method;
  }

  private Expr call(ItemMethod method, List<Expression> written, Expr item, int options) {
    Expr column = options == 0 && written.isEmpty() ? TypedColumns.behind(item) : null;
    if (column != null && isCast(method, column.type())) {
      return binder.coercions().convert(column, method.type(), Conversion.LENIENT);
    }
    List<Expr> arguments = new ArrayList<>();
    arguments.addAll(
        List.of(item, Literals.integer(JsonAccessors.code(method)), Literals.integer(options)));
    List<Integer> own = written.stream().map(this::smallInteger).toList();
    if (method == ItemMethod.DECIMAL && !own.isEmpty()) {
      ItemMethod.checkPrecision(own);
    }
    own.forEach(argument -> arguments.add(Literals.integer(argument)));
    Expr[] all = arguments.toArray(Expr[]::new);
    if ((options & JsonAccessors.EACH) != 0) {
      return calls.call("$json_method_each", all);
    }
    String lane =
        switch (method.type().kind()) {
          case BOOLEAN -> "boolean";
          case DOUBLE -> "double";
          case DECIMAL -> "decimal";
          case VARCHAR -> "text";
          default -> "long";
        };
    return calls.call("$json_method_" + lane, false, method.type(), all);
  }

  /** Whether the method does to a typed column what TRY_CAST does. */
  private static boolean isCast(ItemMethod method, SqlType column) {
    return switch (method) {
      case STRING, BOOLEAN, NUMBER, DECIMAL, INTEGER, BIGINT, DOUBLE, DATE, TIMESTAMP ->
          JsonConversions.castsAlike(column, method.type());
      default -> false;
    };
  }

  private int smallInteger(Expression argument) {
    Expr value = binder.value(argument);
    if (value.type().equals(SqlType.INTEGER) && Nodes.constant(value) instanceof Long number) {
      return number.intValue();
    }
    throw new SqlException(
        SqlStates.SYNTAX_ERROR, "the argument of an item method must be a constant integer");
  }
}
