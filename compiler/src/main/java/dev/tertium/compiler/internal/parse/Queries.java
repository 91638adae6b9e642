package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Query;
import dev.tertium.compiler.internal.syntax.SortKey;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import net.sf.jsqlparser.expression.AllValue;
import net.sf.jsqlparser.statement.select.ExceptOp;
import net.sf.jsqlparser.statement.select.IntersectOp;
import net.sf.jsqlparser.statement.select.OrderByElement;
import net.sf.jsqlparser.statement.select.PlainSelect;
import net.sf.jsqlparser.statement.select.Select;
import net.sf.jsqlparser.statement.select.SelectItem;
import net.sf.jsqlparser.statement.select.SetOperation;
import net.sf.jsqlparser.statement.select.SetOperationList;
import net.sf.jsqlparser.statement.select.WithItem;
import org.jspecify.annotations.Nullable;

/** Translates JSqlParser's queries. */
final class Queries {
  private final Outline outline;

  private Queries(Outline outline) {
    this.outline = outline;
  }

  /** Reads the whole range as a query. */
  static Query read(Cursor in) {
    int position = in.position();
    in.source().descend(Source.LEVEL, position);
    Outline outline = Rewriter.query(in);
    if (!(outline.parse(Grammar.STATEMENT) instanceof Select select)) {
      throw outline.untranslated();
    }
    Query query = outline.complete(translate(outline, select));
    in.source().ascend(Source.LEVEL);
    return query;
  }

  static Query translate(Outline outline, Select select) {
    return new Queries(outline).query(select);
  }

  static List<SortKey> sortKeys(Outline outline, @Nullable List<OrderByElement> elements) {
    List<SortKey> keys = new ArrayList<>();
    for (OrderByElement element : orEmpty(elements)) {
      OrderByElement.NullOrdering nulls = element.getNullOrdering();
      keys.add(
          new SortKey(
              Connectives.translate(outline, element.getExpression()),
              !element.isAsc(),
              nulls == null ? null : nulls == OrderByElement.NullOrdering.NULLS_FIRST));
    }
    return keys;
  }

  static <T> List<T> orEmpty(@Nullable List<T> list) {
    return list == null ? List.of() : list;
  }

  private Query query(Select select) {
    List<Query.Definition> definitions = new ArrayList<>();
    for (WithItem<?> item : orEmpty(select.getWithItemsList())) {
      Cursor head = outline.take(item.getAliasName()).tokens();
      definitions.add(
          new Query.Definition(
              head.name(), head.optionalNames(), body(item.getSelect().getSelect())));
    }
    Query query;
    if (select instanceof SetOperationList list) {
      // JSqlParser leaves some of the closing clauses on the last operand.
      Select last = list.getSelects().get(list.getSelects().size() - 1);
      query = ordered(setOperations(list), List.of(list, last));
    } else {
      query = ordered(body(select), List.of(select));
    }
    return definitions.isEmpty()
        ? query
        : new Query.With(definitions, query, definitions.get(0).name().position());
  }

  private Query ordered(Query body, List<Select> holders) {
    List<SortKey> keys = new ArrayList<>();
    Expression limit = null;
    Expression offset = null;
    for (Select holder : holders) {
      keys.addAll(sortKeys(outline, holder.getOrderByElements()));
      if (holder.getLimit() != null && !(holder.getLimit().getRowCount() instanceof AllValue)) {
        limit = once(limit, Connectives.translate(outline, holder.getLimit().getRowCount()));
      }
      if (holder.getFetch() != null) {
        Expression count = Connectives.optional(outline, holder.getFetch().getExpression());
        Expression one = new Expression.NumberLiteral(BigDecimal.ONE, true, body.position());
        limit = once(limit, count == null ? one : count);
      }
      if (holder.getOffset() != null) {
        offset = once(offset, Connectives.translate(outline, holder.getOffset().getOffset()));
      }
    }
    return keys.isEmpty() && limit == null && offset == null
        ? body
        : new Query.Ordered(body, keys, limit, offset);
  }

  private static Expression once(@Nullable Expression earlier, Expression count) {
    if (earlier != null) {
      throw SyntaxErrors.malformed("a query has one LIMIT and one OFFSET", count.position());
    }
    return count;
  }

  private Query setOperations(SetOperationList list) {
    List<SetOperation> operations = list.getOperations();
    List<Query> operands = new ArrayList<>();
    for (Select operand : list.getSelects()) {
      Query query = body(operand);
      outline.source().descend(1, query.position());
      if (operands.size() < operations.size() && !ordered(query, List.of(operand)).equals(query)) {
        throw SyntaxErrors.malformed(
            "a query with ORDER BY or LIMIT needs parentheses before a set operation",
            query.position());
      }
      operands.add(query);
    }
    outline.source().ascend(operands.size());
    Query left = null;
    SetOperation pending = null;
    Query right = operands.get(0);
    for (int i = 0; i < operations.size(); i++) {
      if (operations.get(i) instanceof IntersectOp) {
        right = combine(right, operations.get(i), operands.get(i + 1));
      } else {
        left = combine(left, pending, right);
        pending = operations.get(i);
        right = operands.get(i + 1);
      }
    }
    return combine(left, pending, right);
  }

  private static Query combine(
      @Nullable Query left, @Nullable SetOperation operation, Query right) {
    if (left == null || operation == null) {
      return right;
    }
    Query.SetOperation.Kind kind = Query.SetOperation.Kind.UNION;
    if (operation instanceof IntersectOp) {
      kind = Query.SetOperation.Kind.INTERSECT;
    } else if (operation instanceof ExceptOp) {
      kind = Query.SetOperation.Kind.EXCEPT;
    }
    return new Query.SetOperation(kind, operation.isAll(), left, right, right.position());
  }

  private Query body(Select select) {
    if (!(select instanceof PlainSelect plain)) {
      throw outline.untranslated();
    }
    Object first = plain.getSelectItems().get(0).getExpression();
    if (first instanceof net.sf.jsqlparser.schema.Column) {
      Term term = outline.peek(first);
      if (term.pieces().isEmpty() && !term.range().at("*")) {
        Cursor in = outline.take(first).tokens();
        return in.at("values") ? values(in) : read(in.enter("("));
      }
    }
    List<Query.Item> items = new ArrayList<>();
    for (SelectItem<?> item : plain.getSelectItems()) {
      items.add(item(item));
    }
    List<Expression> distinctOn = distinctOn(plain);
    return new Query.Select(
        plain.getDistinct() != null && distinctOn.isEmpty(),
        distinctOn,
        items,
        Relations.translate(outline, plain),
        Connectives.optional(outline, plain.getWhere()),
        groupBy(plain),
        Connectives.optional(outline, plain.getHaving()),
        items.get(0) instanceof Query.Output output
            ? output.value().position()
            : ((Query.AllColumns) items.get(0)).position());
  }

  private List<Expression> distinctOn(PlainSelect select) {
    var keys = select.getDistinct() == null ? null : select.getDistinct().getOnSelectItems();
    return keys == null
        ? List.of()
        : outline.take(keys.get(0).getExpression()).tokens().enter("(").list(Connectives::read);
  }

  private static Query values(Cursor in) {
    int position = in.next().start();
    List<List<Expression>> rows = new ArrayList<>();
    do {
      int rowPosition = in.position();
      List<Expression> row = in.enter("(").list(Connectives::read);
      if (!rows.isEmpty() && row.size() != rows.get(0).size()) {
        throw SyntaxErrors.malformed("the rows of VALUES must be of one length", rowPosition);
      }
      rows.add(row);
    } while (in.accept(","));
    return new Query.Values(rows, position);
  }

  private Query.Item item(SelectItem<?> item) {
    if (item.getAlias() == null
        && item.getExpression() instanceof net.sf.jsqlparser.schema.Column column) {
      Cursor in = outline.peek(column).tokens();
      int position = in.position();
      Name table = in.atName() && in.key(1).equals(".") ? in.name() : null;
      if ((table == null || in.accept(".")) && in.accept("*") && in.atEnd()) {
        outline.take(column);
        return new Query.AllColumns(table, position);
      }
    }
    Expression value = Connectives.translate(outline, item.getExpression());
    return new Query.Output(value, Relations.label(outline, item.getAlias()));
  }

  private List<Expression> groupBy(PlainSelect select) {
    List<Expression> keys = new ArrayList<>();
    if (select.getGroupBy() != null) {
      for (Object node : select.getGroupBy().getGroupByExpressionList()) {
        Expression key = Connectives.translate(outline, node);
        if (key instanceof Expression.Call call
            && (call.name().equals("rollup") || call.name().equals("cube"))) {
          throw SyntaxErrors.unsupported(call.name().toUpperCase(Locale.ROOT), call.position());
        }
        keys.addAll(key instanceof Expression.Row row ? row.fields() : List.of(key));
      }
    }
    return keys;
  }
}
