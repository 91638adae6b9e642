package dev.tertium.compiler.internal.lower;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.Invocations;
import dev.tertium.runtime.internal.function.Prepared;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.text.LikePattern;
import dev.tertium.runtime.internal.text.RegexPattern;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts the values of parameters into an expression and works out all that no longer depends on the
 * row. A part that fails becomes a literal of its exception, raised only by a row that needs it.
 */
public final class Folding {
  private final Limits limits;
  private final @Nullable Object[] arguments;
  private final Evaluator evaluator;

  public Folding(Limits limits, @Nullable Object[] arguments) {
    this.limits = limits;
    this.arguments = arguments;
    this.evaluator = Evaluator.ofConstants(limits, arguments);
  }

  public Expr fold(Expr expr) {
    if (expr instanceof Expr.Parameter parameter) {
      return new Expr.Literal(parameter.type(), arguments[parameter.index()]);
    }
    if (expr instanceof Expr.Input input && input.type().equals(SqlType.UNKNOWN)) {
      return new Expr.Literal(SqlType.UNKNOWN, null);
    }
    if (expr instanceof Expr.Input || expr instanceof Expr.Literal || expr instanceof Expr.Local) {
      return expr;
    }
    Expr folded = Trees.mapChildren(expr, this::fold);
    boolean constant =
        !(folded instanceof Expr.Call call) || call.function().rules().deterministic();
    for (Expr child : Trees.children(folded)) {
      constant &= child instanceof Expr.Literal;
    }
    if (constant) {
      return new Expr.Literal(folded.type(), evaluator.outcome(folded));
    }
    return folded instanceof Expr.Call call ? prepare(call) : folded;
  }

  /** Compiles each constant pattern or path once. */
  private Expr prepare(Expr.Call call) {
    List<Expr> prepared = new ArrayList<>(call.arguments());
    for (int i = 0; i < prepared.size(); i++) {
      Class<?> parameter = call.function().javaParameter(i);
      if (prepared.get(i) instanceof Expr.Literal literal
          && literal.value() instanceof String text
          && Prepared.class.isAssignableFrom(parameter)) {
        try {
          prepared.set(
              i, new Expr.Literal(literal.type(), Invocations.prepare(parameter, limits, text)));
        } catch (SqlException e) {
          // The text stays, and fails again for each row that calls the function with it.
          return call;
        }
      }
    }
    return withOutline(new Expr.Call(call.function(), prepared, call.type()));
  }

  /** Puts a LIKE, which has kernels of its own, in front of a match of a regular expression. */
  private static Expr withOutline(Expr.Call call) {
    List<Expr> arguments = call.arguments();
    if (!List.of("~", "regexp_like").contains(call.function().name())
        || arguments.size() != 2
        || !(arguments.get(0) instanceof Expr.Input)
        || !(constant(arguments.get(1)) instanceof RegexPattern pattern)) {
      return call;
    }
    LikePattern outline = pattern.outline();
    if (outline == null) {
      return call;
    }
    ScalarFunction like =
        Objects.requireNonNull(
            FunctionRegistry.builtIn().exact("like", SqlType.VARCHAR, SqlType.VARCHAR));
    List<Expr> operands = List.of(arguments.get(0), new Expr.Literal(SqlType.VARCHAR, outline));
    return new Expr.And(List.of(new Expr.Call(like, operands, SqlType.BOOLEAN), call));
  }

  /** The value of a literal that is neither NULL nor a failure. */
  static @Nullable Object constant(Expr expr) {
    return expr instanceof Expr.Literal literal && !(literal.value() instanceof SqlException)
        ? literal.value()
        : null;
  }

  static boolean isNull(Expr expr) {
    return expr instanceof Expr.Literal literal && literal.value() == null;
  }

  /** Whether the call itself can fail, whatever its arguments do. */
  public static boolean canFail(Expr.Call call) {
    ScalarFunction function = call.function();
    boolean prepares = false;
    for (int i = 0; i < call.arguments().size(); i++) {
      prepares |=
          Prepared.class.isAssignableFrom(function.javaParameter(i))
              && !(constant(call.arguments().get(i)) instanceof Prepared);
    }
    return !function.rules().nullOnFailure() && (prepares || function.rules().canFail());
  }
}
