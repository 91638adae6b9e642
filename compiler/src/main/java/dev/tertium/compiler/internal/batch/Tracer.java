package dev.tertium.compiler.internal.batch;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.ExprText;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.Batch;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Evaluates one row with the tree-walking evaluator, and keeps each subexpression's outcome. */
public final class Tracer {
  /** A subexpression and its outcome: a lane value, null or a {@link SqlException}. */
  public record Visit(int depth, String text, SqlType type, @Nullable Object outcome) {}

  private final IdentityHashMap<Expr, @Nullable Object> outcomes = new IdentityHashMap<>();
  private final List<Visit> visits = new ArrayList<>();
  private final Set<String> nullColumns = new LinkedHashSet<>();
  private final Set<Expr> blamed = Collections.newSetFromMap(new IdentityHashMap<>());

  public Tracer(Analysis analysis, Batch batch, int row) {
    Map<Integer, @Nullable Object> values = new HashMap<>();
    for (InputColumn column : analysis.inputs()) {
      values.put(column.input().index(), column.in(batch).valueAt(row));
    }
    new Evaluator(analysis.limits(), new Object[0], values::get, outcomes::put)
        .outcome(analysis.tree());
    visit(analysis.tree(), 0, Map.of());
    blame(analysis.tree(), Map.of());
  }

  /** The whole expression, and then each part after what contains it. */
  public List<Visit> visits() {
    return visits;
  }

  /** The NULL columns whose NULL reached the result. */
  public List<String> nullColumns() {
    return List.copyOf(nullColumns);
  }

  private void visit(Expr expr, int depth, Map<Integer, ExprText.Shared> shared) {
    if (!outcomes.containsKey(expr) || (depth > 0 && expr instanceof Expr.Literal)) {
      return;
    }
    if (depth > 0 && expr instanceof Expr.Retype retype) {
      visit(retype.operand(), depth, shared);
      return;
    }
    visits.add(new Visit(depth, ExprText.of(expr, shared), expr.type(), outcomes.get(expr)));
    visitParts(expr, depth + 1, shared);
  }

  /** A shared value is shown in full once, before the parts that use it. */
  private void visitParts(Expr expr, int depth, Map<Integer, ExprText.Shared> shared) {
    if (expr instanceof Expr.Let let) {
      visit(let.value(), depth, shared);
      visitParts(let.body(), depth, ExprText.enter(let, shared));
      return;
    }
    for (Expr part : Trees.children(expr)) {
      if (!(part instanceof Expr.Local)) {
        visit(part, depth, shared);
      }
    }
  }

  private void blame(Expr expr, Map<Integer, ExprText.Shared> shared) {
    if (!outcomes.containsKey(expr) || outcomes.get(expr) != null || !blamed.add(expr)) {
      return;
    }
    if (expr instanceof Expr.Input input) {
      nullColumns.add(input.name());
    } else if (expr instanceof Expr.Let let) {
      blame(let.body(), ExprText.enter(let, shared));
    } else if (expr instanceof Expr.Local local) {
      ExprText.Shared use = Objects.requireNonNull(shared.get(local.id()));
      blame(use.value(), use.outer());
    } else {
      Trees.children(expr).forEach(part -> blame(part, shared));
    }
  }
}
