package dev.tertium.compiler.internal.tree;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Walks and rebuilds expressions, and answers questions about them. */
public final class Trees {
  private Trees() {}

  /** The direct operands, in the order of evaluation. */
  public static List<Expr> children(Expr expr) {
    if (expr instanceof Expr.Input || expr instanceof Expr.Literal) {
      return List.of();
    } else if (expr instanceof Expr.Call call) {
      return call.arguments();
    } else if (expr instanceof Expr.Compare compare) {
      return List.of(compare.left(), compare.right());
    }
    List<Expr> children = new ArrayList<>();
    if (expr instanceof Expr.In in) {
      children.add(in.operand());
      children.addAll(in.items());
      return children;
    }

    mapChildren(
        expr,
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  /** A copy of the node with {@code change} applied to each direct operand. */
  public static Expr mapChildren(Expr expr, UnaryOperator<Expr> change) {
    if (expr instanceof Expr.Call call) {
      return new Expr.Call(call.function(), map(call.arguments(), change), call.type());
    } else if (expr instanceof Expr.Compare compare) {
      return new Expr.Compare(
          compare.operator(), change.apply(compare.left()), change.apply(compare.right()));
    } else if (expr instanceof Expr.Retype retype) {
      return new Expr.Retype(change.apply(retype.operand()), retype.type());
    } else if (expr instanceof Expr.NotDistinct same) {
      return new Expr.NotDistinct(change.apply(same.left()), change.apply(same.right()));
    } else if (expr instanceof Expr.In in) {
      return new Expr.In(change.apply(in.operand()), map(in.items(), change));
    } else if (expr instanceof Expr.And and) {
      return new Expr.And(map(and.operands(), change));
    } else if (expr instanceof Expr.Or or) {
      return new Expr.Or(map(or.operands(), change));
    } else if (expr instanceof Expr.Not not) {
      return new Expr.Not(change.apply(not.operand()));
    } else if (expr instanceof Expr.IsNull test) {
      return new Expr.IsNull(change.apply(test.operand()));
    } else if (expr instanceof Expr.IsTrue test) {
      return new Expr.IsTrue(change.apply(test.operand()));
    } else if (expr instanceof Expr.Case choice) {
      List<Expr.When> arms = new ArrayList<>();
      for (Expr.When arm : choice.arms()) {
        arms.add(new Expr.When(change.apply(arm.condition()), change.apply(arm.result())));
      }
      return new Expr.Case(arms, change.apply(choice.otherwise()), choice.type());
    } else if (expr instanceof Expr.Coalesce coalesce) {
      return new Expr.Coalesce(map(coalesce.operands(), change), coalesce.type());
    } else if (expr instanceof Expr.Let let) {
      return new Expr.Let(let.id(), change.apply(let.value()), change.apply(let.body()));
    }
    return expr;
  }

  private static List<Expr> map(List<Expr> operands, UnaryOperator<Expr> change) {
    List<Expr> changed = new ArrayList<>(operands.size());
    for (Expr operand : operands) {
      changed.add(change.apply(operand));
    }
    return changed;
  }

  /** Whether the expression, or any part of it, passes the test. */
  public static boolean contains(Expr expr, Predicate<Expr> test) {
    if (test.test(expr)) {
      return true;
    }
    if (expr instanceof Expr.Literal) {
      return false;
    }
    for (Expr child : children(expr)) {
      if (contains(child, test)) {
        return true;
      }
    }
    return false;
  }

  /** The distinct columns that the expression reads, in order of appearance. */
  public static Set<Expr.Input> inputs(Expr expr) {
    Set<Expr.Input> inputs = new LinkedHashSet<>();
    collectInputs(expr, inputs);
    return inputs;
  }

  private static void collectInputs(Expr expr, Set<Expr.Input> inputs) {
    if (expr instanceof Expr.Input input) {
      inputs.add(input);
    }
    for (Expr child : children(expr)) {
      collectInputs(child, inputs);
    }
  }

  /** The operands of a chain of ANDs, or the expression alone. */
  public static List<Expr> conjuncts(Expr expr) {
    if (!(expr instanceof Expr.And and)) {
      return List.of(expr);
    }
    List<Expr> conjuncts = new ArrayList<>();
    and.operands().forEach(operand -> conjuncts.addAll(conjuncts(operand)));
    return conjuncts;
  }

  /** Whether the value is sure to be the same for every row, once parameters are known. */
  public static boolean isConstant(Expr expr) {
    return !contains(
        expr, part -> part instanceof Expr.Input || part instanceof Expr.Local || isVolatile(part));
  }

  public static boolean isDeterministic(Expr expr) {
    return !contains(expr, Trees::isVolatile);
  }

  private static boolean isVolatile(Expr part) {
    return part instanceof Expr.Call call && !call.function().rules().deterministic();
  }

  /** Whether some row could raise an error. A Local may stand for a value that does. */
  public static boolean canFail(Expr expr) {
    return contains(
        expr,
        part ->
            part instanceof Expr.Local
                || (part instanceof Expr.Call call && call.function().rules().canFail()));
  }

  /** Whether some row could give NULL. */
  public static boolean canBeNull(Expr expr) {
    if (expr instanceof Expr.Input input) {
      return input.nullable();
    } else if (expr instanceof Expr.Local local) {
      return local.nullable();
    } else if (expr instanceof Expr.Literal literal) {
      return literal.value() == null;
    } else if (expr instanceof Expr.Parameter) {
      return true;
    } else if (expr instanceof Expr.IsNull
        || expr instanceof Expr.IsTrue
        || expr instanceof Expr.NotDistinct) {
      return false;
    } else if (expr instanceof Expr.Call call
        && (call.function().rules().returnsNull() || call.function().rules().calledOnNull())) {
      return call.function().rules().returnsNull();
    } else if (expr instanceof Expr.Coalesce coalesce) {
      return coalesce.operands().stream().allMatch(Trees::canBeNull);
    } else if (expr instanceof Expr.Case choice) {
      return canBeNull(choice.otherwise())
          || choice.arms().stream().anyMatch(arm -> canBeNull(arm.result()));
    } else if (expr instanceof Expr.Let let) {
      return canBeNull(let.body());
    }
    for (Expr child : children(expr)) {
      if (canBeNull(child)) {
        return true;
      }
    }
    return false;
  }
}
