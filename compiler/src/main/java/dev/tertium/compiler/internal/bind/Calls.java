package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.internal.bind.json.JsonBinder;
import dev.tertium.compiler.internal.simplify.Nodes;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.time.DateField;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.SqlStates;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Binds calls of functions and operators: it picks the overload and converts the arguments. */
public final class Calls {
  private static final Set<String> AGGREGATES =
      Set.of("count", "sum", "avg", "min", "max", "bool_and", "bool_or", "every", "string_agg");

  /** What does the work of PostgreSQL's functions that need an array or give a set. */
  private static final Map<String, String> INSTEAD =
      Map.of(
          "string_to_array",
          "it inside ANY, ALL, cardinality or array_length, or with a constant subscript",
          "regexp_match",
          "it with a constant subscript, or regexp_substr",
          "regexp_matches",
          "regexp_substr",
          "array_length",
          "json_array_length",
          "cardinality",
          "json_array_length",
          "jsonb_array_elements",
          "UNNEST in FROM",
          "json_array_elements",
          "UNNEST in FROM",
          "jsonb_path_query",
          "jsonb_path_query_array");

  private final Binder binder;

  Calls(Binder binder) {
    this.binder = binder;
  }

  /** Whether the binder gives the name a meaning that no function can replace. */
  public static boolean isReserved(String name) {
    return name.equals("like")
        || Clocks.isForm(name)
        || AGGREGATES.contains(name)
        || Conditionals.names().contains(name);
  }

  static boolean isAggregate(String name) {
    return AGGREGATES.contains(name);
  }

  /** Calls a function by its lower-case name, or an operator by its symbol. */
  public Expr call(String name, List<Expr> arguments) {
    boolean decimal = false;
    boolean document = name.contains("json") || JsonBinder.isOperator(name);
    for (Expr argument : arguments) {
      decimal |= Types.isDecimal(argument.type());
      document |= Types.isDocument(argument.type());
    }
    Expr special = document ? binder.json().call(name, arguments) : null;
    if (special == null && decimal) {
      special = binder.decimals().arithmetic(name, arguments);
    }
    if (special != null) {
      return special;
    }
    return switch (name) {
      case "||" -> concatenate(arguments);
      case "concat", "concat_ws", "format" ->
          resolve(name, arguments.stream().map(this::shown).toList());
      case "extract" -> extract(arguments);
      case "to_char" -> toChar(arguments);
      default -> resolve(name, arguments);
    };
  }

  /**
   * Calls one overload on arguments that already have its lanes, and folds it if it is constant.
   *
   * @param lenient whether its failure is NULL
   */
  public Expr apply(ScalarFunction function, boolean lenient, SqlType type, Expr... arguments) {
    ScalarFunction called = lenient && function.rules().canFail() ? function.orNull() : function;
    return binder.fold(new Expr.Call(called, List.of(arguments), type));
  }

  private Expr resolve(String name, List<Expr> arguments) {
    Coercions coercions = binder.coercions();
    List<ScalarFunction> best =
        new Overloads(name, arguments, coercions)
            .best(binder.settings().functions().overloads(name));
    if (best.isEmpty()) {
      return mismatched(name, arguments);
    } else if (best.size() > 1) {
      return ambiguous(name, arguments, best);
    }
    ScalarFunction function = best.get(0);
    Expr[] converted = new Expr[arguments.size()];
    for (int i = 0; i < converted.length; i++) {
      SqlType wanted = Overloads.parameter(function, i);
      converted[i] =
          wanted.equals(SqlType.UNKNOWN)
              ? coercions.typed(arguments.get(i))
              : coercions.convert(arguments.get(i), wanted);
    }
    return apply(function, false, function.result(), converted);
  }

  private Expr mismatched(String name, List<Expr> arguments) {
    if (binder.coercions().isPermissive()
        && binder.settings().functions().overloads(name).stream()
            .anyMatch(function -> Overloads.takes(function, arguments.size()))) {
      return Literals.NULL;
    }
    throw undefined(name, arguments);
  }

  /** A NULL makes every choice alike, and a parameter settles the choice once it has a value. */
  private static Expr ambiguous(String name, List<Expr> arguments, List<ScalarFunction> best) {
    for (Expr argument : arguments) {
      if (Literals.isUntyped(argument) && Literals.untypedText(argument) == null) {
        if (argument instanceof Expr.Parameter) {
          return argument;
        } else if (best.stream().noneMatch(function -> function.rules().calledOnNull())) {
          return Literals.NULL;
        }
      }
    }
    throw new SqlException(
        SqlStates.AMBIGUOUS_FUNCTION, describe(name, arguments) + " is not unique; add a CAST");
  }

  private Expr concatenate(List<Expr> operands) {
    if (operands.stream().noneMatch(Calls::isText) && !binder.coercions().isPermissive()) {
      throw undefined("||", operands);
    }
    List<Expr> texts = operands.stream().map(this::text).toList();
    return resolve(
        binder.settings().isOn(NullSwitch.EMPTY_STRING_IS_NULL) ? "concat" : "||", texts);
  }

  private static boolean isText(Expr value) {
    return switch (value.type().kind()) {
      case VARCHAR, VARIANT, UNKNOWN -> true;
      default -> false;
    };
  }

  private Expr text(Expr value) {
    return binder.coercions().convert(value, SqlType.VARCHAR);
  }

  /** A value as CONCAT shows it, which for a BOOLEAN differs from its cast. */
  private Expr shown(Expr value) {
    return value.type().equals(SqlType.BOOLEAN) ? resolve("$output", List.of(value)) : text(value);
  }

  /** An item may be a number or the text of a date, and only the template says which is meant. */
  private Expr toChar(List<Expr> arguments) {
    if (arguments.size() != 2 || !arguments.get(0).type().equals(SqlType.VARIANT)) {
      return resolve("to_char", arguments);
    }
    boolean digits =
        Nodes.constant(arguments.get(1)) instanceof String template
            && (template.contains("9") || template.contains("0"));
    Expr value =
        binder.coercions().convert(arguments.get(0), digits ? SqlType.DECIMAL : SqlType.TIMESTAMP);
    return resolve("to_char", List.of(value, arguments.get(1)));
  }

  /** EXTRACT gives a DECIMAL, which for most fields is a whole number and runs on long. */
  private Expr extract(List<Expr> arguments) {
    Expr general = resolve("extract", arguments);
    if (general instanceof Expr.Call call
        && Nodes.constant(call.arguments().get(0)) instanceof String field
        && DateField.isWhole(field)
        && resolve("$extract_whole", call.arguments()) instanceof Expr.Call whole) {
      SqlType type = SqlType.decimal(Lane.SHORT_DECIMAL_DIGITS, 0);
      return new Expr.Call(whole.function(), whole.arguments(), type);
    }
    return general;
  }

  SqlException notScalar(String name) {
    if (isAggregate(name) || binder.settings().functions().overloads(name).isEmpty()) {
      return isAggregate(name)
          ? new SqlException(SqlStates.GROUPING_ERROR, "aggregate functions are not allowed here")
          : undefined(name, List.of());
    }
    return new SqlException(SqlStates.WRONG_OBJECT_TYPE, name + " is not an aggregate function");
  }

  /** The error for a call that no overload takes. */
  public SqlException undefined(String name, List<Expr> arguments) {
    FunctionRegistry functions = binder.settings().functions();
    String hint = "";
    if (!Overloads.isOperator(name) && functions.overloads(name).isEmpty() && !isReserved(name)) {
      SortedSet<String> names = new TreeSet<>(functions.names());
      names.addAll(AGGREGATES);
      names.addAll(Conditionals.names());
      names.removeIf(known -> known.startsWith("$") || Overloads.isOperator(known));
      hint =
          INSTEAD.containsKey(name) ? "; use " + INSTEAD.get(name) : Names.suggestion(name, names);
    }
    return new SqlException(
        SqlStates.UNDEFINED_FUNCTION, describe(name, arguments) + " does not exist" + hint);
  }

  private static String describe(String name, List<Expr> arguments) {
    List<String> types = arguments.stream().map(value -> value.type().kind().name()).toList();
    if (!Overloads.isOperator(name)) {
      return "function " + name + "(" + String.join(", ", types) + ")";
    }
    return "operator "
        + (types.size() == 1 ? name + " " + types.get(0) : String.join(" " + name + " ", types));
  }
}
