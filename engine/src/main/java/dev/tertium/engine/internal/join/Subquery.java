package dev.tertium.engine.internal.join;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Cursor;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.Worker;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Plans;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.vector.Vector;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the subqueries that are not joins. */
public final class Subquery {
  private Subquery() {}

  static SqlException secondRow() {
    return new SqlException(
        SqlStates.CARDINALITY_VIOLATION,
        "more than one row returned by a subquery used as an expression");
  }

  public static Pipeline open(Plan.Let let, Demand demand, Context context) {
    Object answer = answerOnce(let, let.subquery(), let.answer(), context);
    Map<Integer, @Nullable Object> bound = Collections.singletonMap(let.parameter(), answer);
    return context.nested(bound, context.threads()).open(let.input(), demand);
  }

  public static Pipeline open(Plan.Apply apply, Demand demand, Context context) {
    List<SqlType> types = apply.types();
    int width = types.size() - 1;
    Demand input = demand.range(0, width);
    List<Expr> values = apply.bindings().stream().map(Plan.Binding::value).toList();
    if (demand.columns().get(width)) {
      input = input.and(values).and(List.of(apply.guard()));
    }
    List<Formula> formulas = Formula.keys(values, context);
    Condition guard = new Condition(apply.guard(), apply, context);
    boolean repeatable =
        values.stream().allMatch(value -> Plans.equalMeansSame(value.type()))
            && Plans.isDeterministic(apply.subquery());
    return context
        .open(apply.input(), input)
        .map(
            worker -> {
              Answers answers =
                  new Answers(
                      apply, types.get(width), formulas, guard, repeatable, context, worker);
              return block -> block.extend(1, only -> answers.of(block));
            });
  }

  static @Nullable Object answerOnce(Plan key, Plan subquery, Plan.Answer answer, Context context) {
    Optional<Object> value =
        context.once(
            key,
            subquery,
            owner ->
                Optional.ofNullable(
                    run(subquery, answer, owner.nested(Map.of(), owner.threads()))));
    return value.orElse(null);
  }

  /** Reads no more rows than the answer needs, and then releases the context's memory. */
  static @Nullable Object run(Plan subquery, Plan.Answer answer, Context context) {
    Demand demand =
        switch (answer) {
          case EXISTS -> new Demand(new BitSet(), 1);
          case SCALAR -> new Demand(Demand.first(1).columns(), 2);
          case ANY -> Demand.first(1);
        };
    try (Worker worker = context.threads().newWorker()) {
      Cursor cursor = context.open(subquery, demand).serial().open(worker);
      cursor.start(0);
      return switch (answer) {
        case EXISTS -> Boolean.valueOf(cursor.next() != null);
        case SCALAR -> onlyValue(cursor);
        case ANY -> anyTrue(cursor);
      };
    } finally {
      context.memory().close();
    }
  }

  private static @Nullable Object onlyValue(Cursor cursor) {
    Block block = cursor.next();
    if (block == null) {
      return null;
    }
    if (block.selection().count() > 1) {
      throw secondRow();
    }
    Object value = block.column(0).valueAt(block.selection().toRows(new int[1])[0]);
    if (cursor.next() != null) {
      throw secondRow();
    }
    return value;
  }

  private static @Nullable Boolean anyTrue(Cursor cursor) {
    boolean unknown = false;
    int[] rows = {};
    for (Block block = cursor.next(); block != null; block = cursor.next()) {
      Vector values = block.column(0);
      rows = block.selection().toRows(rows);
      for (int i = 0; i < block.selection().count(); i++) {
        if (!values.isValid(rows[i])) {
          unknown = true;
        } else if (values.booleanAt(rows[i])) {
          return true;
        }
      }
    }
    return unknown ? null : Boolean.FALSE;
  }
}
