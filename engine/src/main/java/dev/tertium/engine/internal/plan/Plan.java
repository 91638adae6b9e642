package dev.tertium.engine.internal.plan;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What a query does, as a tree of relational operators.
 *
 * <p>Columns go by position: an {@link Expr.Input} is an index into the columns of the operator's
 * input. A column that nothing reads is never computed or copied, so a plan need not be pruned.
 */
public sealed interface Plan {
  /** The types of the columns that the operator gives. */
  List<SqlType> types();

  /**
   * The rows of a source for which {@code filter}, over the chosen columns, is TRUE. An index is
   * used where the source offers one for the filter.
   */
  record Scan(Source source, List<ColumnPath> columns, Expr filter) implements Plan {
    @Override
    public List<SqlType> types() {
      return columns.stream().map(column -> column.field(source.schema()).type()).toList();
    }
  }

  /** Rows of expressions that read no column. One empty row stands for a missing FROM. */
  record Values(List<SqlType> types, List<List<Expr>> rows) implements Plan {}

  /** The rows for which the condition is TRUE. */
  record Filter(Plan input, Expr condition) implements Plan {
    @Override
    public List<SqlType> types() {
      return input.types();
    }
  }

  record Project(Plan input, List<Expr> expressions) implements Plan {
    @Override
    public List<SqlType> types() {
      return expressions.stream().map(Expr::type).toList();
    }
  }

  /**
   * Holds {@code right} in memory, so that should be the smaller side, and streams {@code left}
   * past it. Two rows match if every key does and the residual is TRUE. With no keys, every pair is
   * tried.
   *
   * @param residual over the left columns followed by the right ones
   * @param test over the same columns, for MARK and NULL_AWARE_ANTI: the comparison of an IN or an
   *     ANY, whose equalities between the sides are hashed. TRUE for EXISTS and for other kinds.
   */
  record Join(JoinKind kind, Plan left, Plan right, List<Key> keys, Expr residual, Expr test)
      implements Plan {
    public Join(JoinKind kind, Plan left, Plan right, List<Key> keys, Expr residual) {
      this(kind, left, right, keys, residual, Expr.Literal.TRUE);
    }

    @Override
    public List<SqlType> types() {
      return switch (kind) {
        case INNER, LEFT, RIGHT, FULL, SINGLE -> concat(left.types(), right.types());
        case SEMI, ANTI, NULL_AWARE_ANTI -> left.types();
        case MARK -> concat(left.types(), List.of(SqlType.BOOLEAN));
      };
    }
  }

  /**
   * An equality of two values of one lane and scale, each over the columns of its own side, counted
   * from 0.
   *
   * @param nullSafe whether NULL matches NULL
   */
  record Key(Expr left, Expr right, boolean nullSafe) {}

  /**
   * Adds a column: the answer of a subquery, run for each distinct combination of the bound values.
   * With no bindings it runs at most once.
   *
   * @param guard over the input; where it is not TRUE, nothing runs and the column is NULL
   */
  record Apply(Plan input, Plan subquery, Answer answer, List<Binding> bindings, Expr guard)
      implements Plan {
    @Override
    public List<SqlType> types() {
      SqlType added = answer == Answer.SCALAR ? subquery.types().get(0) : SqlType.BOOLEAN;
      return concat(input.types(), List.of(added));
    }
  }

  /**
   * Gives an {@link Expr.Parameter} of a subquery its value, from an expression over the outer row.
   * The index must be used by neither the statement's own parameters nor an enclosing binding.
   */
  record Binding(int parameter, Expr value) {}

  /** How the rows of a subquery become one value. */
  enum Answer {
    /** The first column of the only row, or NULL. A second row is an error. */
    SCALAR,
    /** Whether there is a row. */
    EXISTS,
    /** The three-valued OR of the first column, a BOOLEAN. FALSE without rows. */
    ANY
  }

  /**
   * Runs a subquery once, first, and then {@code input} with the answer as a parameter. Unlike a
   * column from {@link Apply}, the answer can serve a scan's filter and its index.
   */
  record Let(int parameter, Plan subquery, Answer answer, Plan input) implements Plan {
    @Override
    public List<SqlType> types() {
      return input.types();
    }
  }

  /**
   * The keys, then the aggregates, for each group. With no keys there is exactly one row.
   *
   * @param rows a guess at the rows of the input
   * @param groups a guess at the groups, which is as many as the rows if nothing is known
   */
  record Aggregate(
      Plan input, List<Expr> keys, List<AggregateCall> calls, double rows, double groups)
      implements Plan {
    @Override
    public List<SqlType> types() {
      return concat(
          keys.stream().map(Expr::type).toList(), calls.stream().map(AggregateCall::type).toList());
    }
  }

  /**
   * For each value of the key columns, {@code take} rows after {@code skip}, in the input's order.
   */
  record Distinct(Plan input, List<Integer> keys, long skip, long take) implements Plan {
    /** Keeps the first row of each key. */
    public Distinct(Plan input, List<Integer> keys) {
      this(input, keys, 0, 1);
    }

    /** Compares whole rows. */
    public Distinct(Plan input) {
      this(input, IntStream.range(0, input.types().size()).boxed().toList());
    }

    @Override
    public List<SqlType> types() {
      return input.types();
    }
  }

  /** A stable sort. Under a {@link Limit}, with only projections between, it keeps the top rows. */
  record Sort(Plan input, List<Order> orders) implements Plan {
    @Override
    public List<SqlType> types() {
      return input.types();
    }
  }

  record Order(Expr key, boolean descending, boolean nullsFirst) {}

  /** Both bounds are integers that read no column. NULL is no bound, and below 0 is an error. */
  record Limit(Plan input, Expr count, Expr offset) implements Plan {
    @Override
    public List<SqlType> types() {
      return input.types();
    }
  }

  /** Combines two or more inputs of the same types, from left to right. */
  record SetOperation(SetKind kind, boolean all, List<Plan> inputs) implements Plan {
    @Override
    public List<SqlType> types() {
      return inputs.get(0).types();
    }
  }

  enum SetKind {
    UNION,
    INTERSECT,
    EXCEPT
  }

  /**
   * Repeats each row for the elements of a JSON array, and adds two columns: the element, as JSON
   * or VARIANT, and its BIGINT position from 1. A value that is not an array has no elements.
   *
   * @param outer whether a row without elements is kept once, with NULLs
   */
  record Unnest(Plan input, Expr array, SqlType elementType, boolean outer) implements Plan {
    @Override
    public List<SqlType> types() {
      return concat(input.types(), List.of(elementType, SqlType.BIGINT));
    }
  }

  /** A WITH query. All nodes that have the same {@code input} object share one run of it. */
  record Shared(String name, Plan input) implements Plan {
    @Override
    public List<SqlType> types() {
      return input.types();
    }
  }

  private static List<SqlType> concat(List<SqlType> first, List<SqlType> second) {
    List<SqlType> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
