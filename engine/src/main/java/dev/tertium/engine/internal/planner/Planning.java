package dev.tertium.engine.internal.planner;

import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.engine.internal.catalog.Catalog;
import dev.tertium.engine.internal.catalog.StoredTable;
import dev.tertium.engine.internal.logical.Columns;
import dev.tertium.engine.internal.logical.Node;
import dev.tertium.engine.internal.logical.Speculation;
import dev.tertium.storage.Limit;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import java.util.IdentityHashMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** What all parts of the planning of one statement share. */
final class Planning {
  /** Operators that may lie above each other for each level of nesting that the limits allow. */
  private static final int OPERATORS_PER_LEVEL = 3;

  /** Likewise for all operators, of which a WITH query that is planned at each use has many. */
  private static final int ALL_OPERATORS_PER_LEVEL = 5000;

  private record Extent(int height, long operators) {}

  private final Catalog catalog;
  private final Function<String, StoredTable> files;
  private final Binder binder;
  private final Speculation speculation;

  private final Columns columns = new Columns();
  private final Subqueries subqueries;
  private final IdentityHashMap<Node, Extent> extents = new IdentityHashMap<>();

  Planning(
      Catalog catalog,
      Function<String, StoredTable> files,
      Binder binder,
      Speculation speculation) {
    this.catalog = catalog;
    this.files = files;
    this.binder = binder;
    this.speculation = speculation;

    this.subqueries =
        new Subqueries(columns, speculation, binder.settings().limits(), this::bounded);
  }

  Catalog catalog() {
    return catalog;
  }

  StoredTable file(String name) {
    return files.apply(name);
  }

  /** A binder that knows no columns. */
  Binder binder() {
    return binder;
  }

  Speculation speculation() {
    return speculation;
  }

  Columns columns() {
    return columns;
  }

  Subqueries subqueries() {
    return subqueries;
  }

  /** Returns the node, unless its tree is too deep to walk. Call it wherever a tree can grow. */
  Node bounded(Node node) {
    Supervision.check();
    Extent extent = extent(node);
    long levels =
        Math.max(
            extent.height() / OPERATORS_PER_LEVEL, extent.operators() / ALL_OPERATORS_PER_LEVEL);
    binder.settings().limits().check(Limit.SQL_NESTING, levels);
    return node;
  }

  private Extent extent(Node node) {
    if (node instanceof Node.Shared shared) {
      return new Extent(extent(shared.query().node()).height(), 1);
    }
    Extent extent = extents.get(node);
    if (extent == null) {
      int height = 0;
      long operators = 0;
      for (Node input : node.inputs()) {
        Extent below = extent(input);
        height = Math.max(height, below.height());
        operators += below.operators();
      }
      extent = new Extent(height + 1, operators + 1);
      extents.put(node, extent);
    }
    return extent;
  }

  static SqlException error(String sqlState, String reason, int position) {
    return new SqlException(sqlState, reason).atPosition(position);
  }

  static SqlException unsupported(String what, int position) {
    return error(SqlStates.FEATURE_NOT_SUPPORTED, what + " is not supported", position);
  }

  /** Gives a failure of {@code step} this position, unless it has one. */
  static <T> T at(int position, Supplier<T> step) {
    try {
      return step.get();
    } catch (SqlException e) {
      throw e.atPosition(position);
    }
  }
}
