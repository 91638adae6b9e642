package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a folded tree into the forms that {@link RowEmitter} takes: no node has more than {@link
 * #WIDTH} operands, there is no IS DISTINCT FROM, and an IN list holds only values that are not
 * NULL.
 */
final class Narrowing {
  /** The most operands of a node, apart from the items of IN. */
  static final int WIDTH = 24;

  private static final int ARMS = (WIDTH - 1) / 2;

  private final Limits limits;

  /** Counts down, since the ids in the tree count up. */
  private int lastId;

  Narrowing(Limits limits) {
    this.limits = limits;
  }

  Expr narrow(Expr expr) {
    Expr node = Trees.mapChildren(expr, this::narrow);
    if (node instanceof Expr.And and) {
      return nest(and.operands(), Expr.And::new);
    } else if (node instanceof Expr.Or or) {
      return nest(or.operands(), Expr.Or::new);
    } else if (node instanceof Expr.Coalesce coalesce) {
      return nest(coalesce.operands(), group -> new Expr.Coalesce(group, coalesce.type()));
    } else if (node instanceof Expr.Case choice && choice.arms().size() > ARMS) {
      return byNumber(choice);
    } else if (node instanceof Expr.Call call && call.arguments().size() > WIDTH) {
      return packed(call);
    } else if (node instanceof Expr.In in) {
      return in(in);
    } else if (node instanceof Expr.NotDistinct same) {
      return let(same.left(), left -> let(same.right(), right -> notDistinct(left, right)));
    }
    return node;
  }

  private static Expr nest(List<Expr> operands, Function<List<Expr>, Expr> node) {
    return operands.size() <= WIDTH
        ? node.apply(operands)
        : nest(groups(operands, WIDTH, node), node);
  }

  private static <T> List<Expr> groups(List<T> operands, int size, Function<List<T>, Expr> node) {
    List<Expr> groups = new ArrayList<>();
    for (int from = 0; from < operands.size(); from += size) {
      groups.add(node.apply(operands.subList(from, Math.min(from + size, operands.size()))));
    }
    return groups;
  }

  private Expr let(Expr value, UnaryOperator<Expr> body) {
    if (value instanceof Expr.Literal || value instanceof Expr.Local) {
      return body.apply(value);
    }
    int id = --lastId;
    return new Expr.Let(id, value, body.apply(new Expr.Local(id, value.type(), true)));
  }

  private static Expr notDistinct(Expr left, Expr right) {
    return new Expr.Case(
        List.of(new Expr.When(new Expr.IsNull(left), new Expr.IsNull(right))),
        new Expr.IsTrue(new Expr.Compare(Comparison.EQUAL, left, right)),
        SqlType.BOOLEAN);
  }

  private Expr in(Expr.In in) {
    Map<Boolean, List<Expr>> items =
        in.items().stream().collect(Collectors.partitioningBy(Narrowing::isValue));
    List<Expr> values = Objects.requireNonNull(items.get(true));
    List<Expr> others = Objects.requireNonNull(items.get(false));
    if (others.isEmpty()) {
      return in;
    }
    return let(
        in.operand(),
        operand -> {
          List<Expr> tests = new ArrayList<>();
          if (!values.isEmpty()) {
            tests.add(new Expr.In(operand, values));
          }
          others.stream()
              .distinct()
              .forEach(item -> tests.add(new Expr.Compare(Comparison.EQUAL, operand, item)));
          return nest(tests, Expr.Or::new);
        });
  }

  static boolean isValue(Expr expr) {
    return expr instanceof Expr.Literal literal
        && literal.value() != null
        && !(literal.value() instanceof SqlException);
  }

  /**
   * A long CASE first finds the number of its arm, and then halves its way to that arm's result.
   */
  private Expr byNumber(Expr.Case choice) {
    List<Expr.When> numbered = new ArrayList<>();
    List<Expr> results = new ArrayList<>();
    for (Expr.When arm : choice.arms()) {
      numbered.add(new Expr.When(arm.condition(), number(results.size())));
      results.add(arm.result());
    }
    Expr none = new Expr.Literal(SqlType.BIGINT, null);
    List<Expr> searches = groups(numbered, ARMS, arms -> new Expr.Case(arms, none, SqlType.BIGINT));
    searches.add(number(results.size()));
    results.add(choice.otherwise());
    return let(
        nest(searches, group -> new Expr.Coalesce(group, SqlType.BIGINT)),
        arm -> pick(arm, results, 0, results.size(), choice.type()));
  }

  private static Expr pick(Expr arm, List<Expr> results, int from, int to, SqlType type) {
    if (to - from == 1) {
      return results.get(from);
    }
    int middle = (from + to) >>> 1;
    Expr before = new Expr.Compare(Comparison.LESS, arm, number(middle));
    return new Expr.Case(
        List.of(new Expr.When(before, pick(arm, results, from, middle, type))),
        pick(arm, results, middle, to, type),
        type);
  }

  private static Expr number(long value) {
    return new Expr.Literal(SqlType.BIGINT, value);
  }

  /** A long call gathers its arguments, boxed, in packs that have the function's rule for NULL. */
  private Expr packed(Expr.Call call) {
    ScalarFunction.Rules rules = call.function().rules();
    ScalarFunction pack =
        variadic(
            "$pack",
            SqlType.JSON,
            new ScalarFunction.Rules(rules.calledOnNull(), false, false, true, false),
            Handles.of(Narrowing.class, "pack", Object[].class));
    MethodHandle apply =
        Handles.of(Narrowing.class, "apply", ScalarFunction.class, Limits.class, Object[].class);
    ScalarFunction unpack =
        variadic(
            call.function().name(),
            call.function().result(),
            rules,
            MethodHandles.insertArguments(apply, 0, call.function(), limits));
    Expr arguments = nest(call.arguments(), group -> new Expr.Call(pack, group, pack.result()));
    return new Expr.Call(unpack, List.of(arguments), call.type());
  }

  private static ScalarFunction variadic(
      String name, SqlType result, ScalarFunction.Rules rules, MethodHandle code) {
    return new ScalarFunction(name, List.of(SqlType.UNKNOWN), true, result, rules, null, code);
  }

  /**
   * The values in order, with those of any pack among them in its place. No lane value is a list.
   */
  static List<@Nullable Object> pack(@Nullable Object[] values) {
    List<@Nullable Object> all = new ArrayList<>();
    for (Object value : values) {
      if (value instanceof List<?> inner) {
        all.addAll(inner);
      } else {
        all.add(value);
      }
    }
    return all;
  }

  static @Nullable Object apply(ScalarFunction function, Limits limits, Object[] packs) {
    return function.invoke(limits, pack(packs));
  }
}
