package dev.tertium.engine.internal.exec;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.aggregate.Aggregation;
import dev.tertium.engine.internal.aggregate.SetOperations;
import dev.tertium.engine.internal.join.ExistenceJoin;
import dev.tertium.engine.internal.join.PairJoin;
import dev.tertium.engine.internal.join.Subquery;
import dev.tertium.engine.internal.pipeline.Block;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Demand;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.pipeline.Pipeline;
import dev.tertium.engine.internal.pipeline.RowList;
import dev.tertium.engine.internal.pipeline.Rows;
import dev.tertium.engine.internal.pipeline.Selection;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.sort.Sorting;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Opens each kind of operator. */
final class Operators {
  private Operators() {}

  static Pipeline open(Plan plan, Demand demand, Context context) {
    if (plan instanceof Plan.Scan scan) {
      return TableScan.open(scan, context);
    } else if (plan instanceof Plan.Project project) {
      return project(project, demand, context);
    } else if (plan instanceof Plan.Filter filter) {
      Condition condition = new Condition(filter.condition(), filter, context);
      return context
          .open(filter.input(), demand.and(List.of(filter.condition())))
          .map(worker -> condition.open(worker)::narrow);
    } else if (plan instanceof Plan.Aggregate aggregate) {
      return Aggregation.open(aggregate, demand, context);
    } else if (plan instanceof Plan.Join join) {
      return switch (join.kind()) {
        case INNER, LEFT, RIGHT, FULL, SINGLE -> PairJoin.open(join, demand, context);
        case SEMI, ANTI, MARK, NULL_AWARE_ANTI -> ExistenceJoin.open(join, demand, context);
      };
    } else if (plan instanceof Plan.Sort sort) {
      return Sorting.open(sort, demand, context);
    } else if (plan instanceof Plan.Limit limit) {
      return RowLimit.open(limit, demand, context);
    } else if (plan instanceof Plan.Values values) {
      return values(values, context);
    } else if (plan instanceof Plan.Distinct distinct) {
      return SetOperations.open(distinct, demand, context);
    } else if (plan instanceof Plan.SetOperation operation) {
      return SetOperations.open(operation, demand, context);
    } else if (plan instanceof Plan.Apply apply) {
      return Subquery.open(apply, demand, context);
    } else if (plan instanceof Plan.Let let) {
      return Subquery.open(let, demand, context);
    } else if (plan instanceof Plan.Unnest unnest) {
      return Unnesting.open(unnest, demand, context);
    }
    Plan shared = ((Plan.Shared) plan).input();
    return context.once(shared, shared, owner -> collect(shared, owner)).pipeline();
  }

  static RowList collect(Plan plan, Context context) {
    Demand all = Demand.first(plan.types().size());
    return RowList.collect(
        context.open(plan, all), all.columns(), context.threads(), context.memory());
  }

  private static Pipeline project(Plan.Project project, Demand demand, Context context) {
    List<Expr> read = new ArrayList<>();
    @Nullable Formula[] formulas = new Formula[project.expressions().size()];
    BitSet columns = demand.columns();
    for (int i = columns.nextSetBit(0); i >= 0; i = columns.nextSetBit(i + 1)) {
      read.add(project.expressions().get(i));
      formulas[i] = Formula.value(project.expressions().get(i), context);
    }
    return context
        .open(project.input(), new Demand(Demand.readBy(read).columns(), demand.rows()))
        .map(
            worker -> {
              Formula.Reader[] readers = new Formula.Reader[formulas.length];
              for (int i = columns.nextSetBit(0); i >= 0; i = columns.nextSetBit(i + 1)) {
                readers[i] = Objects.requireNonNull(formulas[i]).open(worker);
              }
              return block -> projected(block, readers);
            });
  }

  private static Block projected(Block input, Formula.Reader[] readers) {
    return new Block(input.selection(), readers.length) {
      @Override
      protected Vector fetch(int index) {
        return readers[index].value(input);
      }

      @Override
      public boolean isDurable(int index) {
        return readers[index].isDurable(input);
      }
    };
  }

  private static Pipeline values(Plan.Values values, Context context) {
    return Rows.inChunks(
        values.rows().size(),
        (from, count) ->
            new Block(new Selection(count), values.types().size()) {
              @Override
              protected Vector fetch(int index) {
                VectorBuilder column = new VectorBuilder(values.types().get(index), count);
                for (List<Expr> row : values.rows().subList(from, from + count)) {
                  column.append(context.constant(row.get(index)));
                }
                return column.build();
              }
            });
  }
}
