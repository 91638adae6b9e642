package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites an expression into a cheaper one of the same type that gives every row the same value,
 * NULL or failure. Each rule looks at one node whose operands are already simplified.
 */
public final class Simplifier {
  /** What each {@link Expr.Local} in scope is replaced by. */
  private final Map<Integer, @Nullable Expr> locals = new HashMap<>();

  private Simplifier() {}

  /** Applies every rule. This is the last step before code is generated. */
  public static Expr simplify(Expr expr) {
    return SharedSubexpressions.share(normalize(expr));
  }

  /** Applies every rule but the sharing of subexpressions, so that conjuncts stay separable. */
  public static Expr normalize(Expr expr) {
    return new Simplifier().rewrite(expr);
  }

  private Expr rewrite(Expr expr) {
    if (expr instanceof Expr.Input || expr instanceof Expr.Literal) {
      return expr;
    } else if (expr instanceof Expr.Local local) {
      return Nodes.retype(Objects.requireNonNullElse(locals.get(local.id()), local), local.type());
    } else if (expr instanceof Expr.Let let) {
      return let(let);
    }
    return Nodes.retype(applyRules(Trees.mapChildren(expr, this::rewrite)), expr.type());
  }

  private Expr let(Expr.Let let) {
    Expr value = rewrite(let.value());
    boolean inlined = Nodes.isFree(value);
    Expr use = inlined ? value : new Expr.Local(let.id(), value.type(), Trees.canBeNull(value));
    Expr hidden = locals.put(let.id(), use);
    Expr body = rewrite(let.body());
    locals.put(let.id(), hidden);
    return inlined || Nodes.isFree(body) ? body : new Expr.Let(let.id(), value, body);
  }

  private static Expr applyRules(Expr node) {
    Expr folded = ConstantFolding.fold(node);
    if (folded instanceof Expr.Literal) {
      return folded;
    } else if (node instanceof Expr.Compare compare) {
      return ComparisonRules.compare(compare);
    } else if (node instanceof Expr.In in) {
      return ComparisonRules.in(in);
    } else if (node instanceof Expr.And and) {
      return Junction.AND.of(and.operands());
    } else if (node instanceof Expr.Or or) {
      return Junction.OR.of(or.operands());
    } else if (node instanceof Expr.Not not) {
      return NotPushDown.negate(not.operand());
    } else if (node instanceof Expr.Retype retype) {
      return Nodes.retype(retype.operand(), retype.type());
    } else if (node instanceof Expr.Case choice) {
      return ConstantFolding.pruneArms(choice);
    }
    return NullHandling.remove(node);
  }
}
