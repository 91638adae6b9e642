package dev.tertium.engine.internal.aggregate;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.plan.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** An aggregation's keys and calls, ready to run. */
final class CompiledAggregate {
  final Plan.Aggregate plan;
  final Context context;
  final List<Formula> keys;

  /** The calls whose results are read, and the column of each. */
  final List<CompiledCall> calls = new ArrayList<>();

  final List<Integer> columns = new ArrayList<>();

  /** The operator that EXPLAIN shows for this work. */
  private final Plan shown;

  CompiledAggregate(Plan.Aggregate plan, Plan shown, Demand demand, Context context) {
    this.plan = plan;
    this.shown = shown;
    this.context = context;
    this.keys = Formula.keys(plan.keys(), context);
    for (int i = 0; i < plan.calls().size(); i++) {
      if (demand.columns().get(keys.size() + i)) {
        calls.add(new CompiledCall(plan.calls().get(i), plan, context));
        columns.add(keys.size() + i);
      }
    }
  }

  /** What it reads of its input. */
  Demand demand() {
    List<Expr> read = new ArrayList<>(plan.keys());
    for (CompiledCall call : calls) {
      read.addAll(call.expressions());
    }
    return Demand.readBy(read);
  }

  /** As {@link CompiledCall#takesAnyOrder}, for all calls and keys. */
  boolean takesAnyOrder() {
    return calls.stream().allMatch(CompiledCall::takesAnyOrder)
        && plan.keys().stream().allMatch(Trees::isDeterministic);
  }

  void note(Supplier<String> note) {
    context.note(shown, note);
  }
}
