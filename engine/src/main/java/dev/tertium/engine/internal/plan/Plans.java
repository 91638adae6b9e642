package dev.tertium.engine.internal.plan;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Walks plans. */
public final class Plans {
  private Plans() {}

  /** The direct inputs and subqueries. */
  public static List<Plan> children(Plan plan) {
    if (plan instanceof Plan.Filter filter) {
      return List.of(filter.input());
    } else if (plan instanceof Plan.Project project) {
      return List.of(project.input());
    } else if (plan instanceof Plan.Join join) {
      return List.of(join.left(), join.right());
    } else if (plan instanceof Plan.Apply apply) {
      return List.of(apply.input(), apply.subquery());
    } else if (plan instanceof Plan.Let let) {
      return List.of(let.subquery(), let.input());
    } else if (plan instanceof Plan.Aggregate aggregate) {
      return List.of(aggregate.input());
    } else if (plan instanceof Plan.Distinct distinct) {
      return List.of(distinct.input());
    } else if (plan instanceof Plan.Sort sort) {
      return List.of(sort.input());
    } else if (plan instanceof Plan.Limit limit) {
      return List.of(limit.input());
    } else if (plan instanceof Plan.SetOperation operation) {
      return operation.inputs();
    } else if (plan instanceof Plan.Unnest unnest) {
      return List.of(unnest.input());
    } else if (plan instanceof Plan.Shared shared) {
      return List.of(shared.input());
    }
    return List.of();
  }

  /** The operator's own expressions. */
  public static List<Expr> expressions(Plan plan) {
    List<Expr> all = new ArrayList<>();
    if (plan instanceof Plan.Scan scan) {
      all.add(scan.filter());
    } else if (plan instanceof Plan.Values values) {
      values.rows().forEach(all::addAll);
    } else if (plan instanceof Plan.Filter filter) {
      all.add(filter.condition());
    } else if (plan instanceof Plan.Project project) {
      all.addAll(project.expressions());
    } else if (plan instanceof Plan.Join join) {
      join.keys().forEach(key -> all.addAll(List.of(key.left(), key.right())));
      all.addAll(List.of(join.residual(), join.test()));
    } else if (plan instanceof Plan.Apply apply) {
      apply.bindings().forEach(binding -> all.add(binding.value()));
      all.add(apply.guard());
    } else if (plan instanceof Plan.Aggregate aggregate) {
      all.addAll(aggregate.keys());
      for (AggregateCall call : aggregate.calls()) {
        all.addAll(call.arguments());
        all.add(call.filter());
        call.orders().forEach(order -> all.add(order.key()));
      }
    } else if (plan instanceof Plan.Sort sort) {
      sort.orders().forEach(order -> all.add(order.key()));
    } else if (plan instanceof Plan.Limit limit) {
      all.addAll(List.of(limit.count(), limit.offset()));
    } else if (plan instanceof Plan.Unnest unnest) {
      all.add(unnest.array());
    }
    return all;
  }

  /** Those of its own expressions that only select rows. */
  public static List<Expr> conditions(Plan plan) {
    if (plan instanceof Plan.Scan || plan instanceof Plan.Filter) {
      return expressions(plan);
    } else if (plan instanceof Plan.Join join) {
      return List.of(join.residual());
    } else if (plan instanceof Plan.Apply apply) {
      return List.of(apply.guard());
    } else if (plan instanceof Plan.Aggregate aggregate) {
      return aggregate.calls().stream().map(AggregateCall::filter).toList();
    }
    return List.of();
  }

  /** The indexes of the parameters that any part of the plan reads. */
  public static BitSet parameters(Plan plan) {
    BitSet read = new BitSet();
    anyExpression(
        plan,
        part -> {
          if (part instanceof Expr.Parameter parameter) {
            read.set(parameter.index());
          }
          return false;
        });
    return read;
  }

  /** Whether the plan gives the same rows whenever its parameters are the same. */
  public static boolean isDeterministic(Plan plan) {
    return !anyExpression(
        plan, part -> part instanceof Expr.Call call && !call.function().rules().deterministic());
  }

  private static boolean anyExpression(Plan root, Predicate<Expr> test) {
    Set<Plan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Plan> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Plan plan = pending.pop();
      if (seen.add(plan)) {
        if (expressions(plan).stream().anyMatch(expr -> Trees.contains(expr, test))) {
          return true;
        }
        pending.addAll(children(plan));
      }
    }
    return false;
  }

  /** 1.0 equals 1.00, and 0.0 equals -0.0, yet a subquery could tell them apart. */
  public static boolean equalMeansSame(SqlType type) {
    return Lane.of(type) == Lane.LONG
        || Lane.of(type) == Lane.BOOLEAN
        || type.equals(SqlType.VARCHAR);
  }
}
