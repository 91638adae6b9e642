package dev.tertium.engine.internal.exec;

import dev.tertium.compiler.internal.program.BoundProgram;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.ExprText;
import dev.tertium.engine.internal.join.ExistenceJoin;
import dev.tertium.engine.internal.pipeline.Condition;
import dev.tertium.engine.internal.pipeline.Context;
import dev.tertium.engine.internal.pipeline.Counters;
import dev.tertium.engine.internal.pipeline.Formula;
import dev.tertium.engine.internal.plan.AggregateCall;
import dev.tertium.engine.internal.plan.IndexHits;
import dev.tertium.engine.internal.plan.JoinKind;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Plans;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes a plan as EXPLAIN shows it: an operator a line, its details and inputs indented below. */
final class PlanText {
  private static final String INDENT = "  ";
  private static final int MAX_EXPRESSION_CHARS = 400;

  private final Context context;
  private final boolean bytecode;
  private final List<String> lines = new ArrayList<>();
  private final Set<Plan> sharedShown = Collections.newSetFromMap(new IdentityHashMap<>());

  private PlanText(Context context, boolean bytecode) {
    this.context = context;
    this.bytecode = bytecode;
  }

  /** If the plan has been analyzed in this context, what each operator did is shown too. */
  static List<String> lines(Plan plan, Context context, boolean bytecode) {
    BitSet bound = Plans.parameters(plan);
    bound.clear(0, context.parameters().length);
    Map<Integer, @Nullable Object> unknown = new HashMap<>();
    bound.stream().forEach(index -> unknown.put(index, null));
    PlanText text = new PlanText(context.nested(unknown, context.threads()), bytecode);
    text.write(plan, "");
    return text.lines;
  }

  private void write(Plan plan, String indent) {
    Counters counters = context.counters(plan);
    lines.add(indent + title(plan) + (counters == null ? "" : " " + totals(counters)));
    String inner = indent + INDENT;
    details(plan, counters).forEach(detail -> lines.add(inner + "- " + detail));
    if (!(plan instanceof Plan.Shared shared) || sharedShown.add(shared.input())) {
      Plans.children(plan).forEach(child -> write(child, inner));
    }
  }

  private static String totals(Counters counters) {
    if (counters.runs() == 0) {
      return "(never run)";
    }
    String runs = counters.runs() == 1 ? "" : ", runs: " + counters.runs();
    return String.format(
        Locale.ROOT, "(rows: %d, time: %.3f ms%s)", counters.rows(), counters.nanos() / 1e6, runs);
  }

  private List<String> details(Plan plan, @Nullable Counters counters) {
    List<String> details = new ArrayList<>();
    if (counters != null) {
      details.addAll(counters.notes());
      counters.counts().forEach((name, count) -> details.add(name + ": " + count));
      counters.conditions().forEach((part, counts) -> details.add(truth(part, counts)));
    } else if (plan instanceof Plan.Scan scan && !Condition.isTrue(scan.filter())) {
      IndexHits hits = scan.source().lookUp(scan, context.parameters(), context.limits());
      if (hits != null) {
        details.add("index: " + hits.index());
      }
    }
    List<BoundProgram> programs = programs(plan);
    List<String> kernels =
        programs.stream().flatMap(program -> program.kernels().stream()).distinct().toList();
    if (!kernels.isEmpty()) {
      details.add("kernels: " + String.join(", ", kernels));
    }
    if (bytecode) {
      programs.forEach(program -> program.bytecode().lines().forEach(details::add));
    }
    return details;
  }

  private static String truth(Expr condition, Counters.TruthCounts counts) {
    return text(condition)
        + ": TRUE "
        + counts.trues()
        + ", FALSE "
        + counts.falses()
        + ", UNKNOWN "
        + counts.unknowns()
        + (counts.failures() == 0 ? "" : ", errors that did not matter " + counts.failures());
  }

  private List<BoundProgram> programs(Plan plan) {
    if (plan instanceof Plan.Values || plan instanceof Plan.Limit) {
      return List.of();
    }
    List<Expr> conditions = Plans.conditions(plan);
    return Plans.expressions(plan).stream()
        .filter(expr -> !Formula.needsNoCode(expr))
        .map(
            expr ->
                conditions.contains(expr)
                    ? Formula.filter(expr, context)
                    : Formula.value(expr, context))
        .map(Formula::program)
        .toList();
  }

  private static String title(Plan plan) {
    if (plan instanceof Plan.Scan scan) {
      return "Scan " + scan.source().name() + clause(" where ", scan.filter());
    } else if (plan instanceof Plan.Values values) {
      return "Values of " + values.rows().size() + (values.rows().size() == 1 ? " row" : " rows");
    } else if (plan instanceof Plan.Filter filter) {
      return "Filter " + text(filter.condition());
    } else if (plan instanceof Plan.Project project) {
      return "Project " + list(project.expressions(), PlanText::text);
    } else if (plan instanceof Plan.Join join) {
      return join(join);
    } else if (plan instanceof Plan.Apply apply) {
      String each = list(apply.bindings(), binding -> text(binding.value()));
      return "Subquery "
          + words(apply.answer())
          + (each.isEmpty() ? ", once" : " for each " + each);
    } else if (plan instanceof Plan.Let let) {
      return "Subquery " + words(let.answer()) + ", once";
    } else if (plan instanceof Plan.Aggregate aggregate) {
      String keys = list(aggregate.keys(), PlanText::text);
      return ("Aggregate " + list(aggregate.calls(), PlanText::call)).strip()
          + (keys.isEmpty() ? "" : " by " + keys);
    } else if (plan instanceof Plan.Sort sort) {
      return "Sort by " + list(sort.orders(), PlanText::order);
    } else if (plan instanceof Plan.Limit limit) {
      return "Limit" + bound(" ", limit.count()) + bound(" offset ", limit.offset());
    } else if (plan instanceof Plan.Distinct first && first.keys().size() < first.types().size()) {
      return "Limit "
          + (first.take() == Long.MAX_VALUE ? "all" : first.take())
          + (first.skip() == 0 ? "" : " offset " + first.skip())
          + " for each key";
    } else if (plan instanceof Plan.SetOperation operation) {
      return capitalized(words(operation.kind())) + (operation.all() ? " all" : "");
    } else if (plan instanceof Plan.Unnest unnest) {
      return "Unnest " + text(unnest.array());
    }
    return plan instanceof Plan.Shared shared ? "With " + shared.name() : "Distinct";
  }

  private static String join(Plan.Join join) {
    String kind = join.kind() == JoinKind.NULL_AWARE_ANTI ? "NULL-aware anti" : words(join.kind());
    String keys =
        list(
            join.keys(),
            key -> text(key.left()) + (key.nullSafe() ? " <=> " : " = ") + text(key.right()));
    return (ExistenceJoin.hashes(join) ? "Hash " : "Loop ")
        + kind
        + " join"
        + (keys.isEmpty() ? "" : " on " + keys)
        + clause(" where ", join.residual())
        + clause(" testing ", join.test());
  }

  private static String call(AggregateCall call) {
    return call.function().name()
        + (call.distinct() ? "(DISTINCT " : "(")
        + (call.arguments().isEmpty() ? "*" : list(call.arguments(), PlanText::text))
        + (call.orders().isEmpty() ? "" : " ORDER BY " + list(call.orders(), PlanText::order))
        + ")"
        + clause(" where ", call.filter());
  }

  private static String order(Plan.Order order) {
    return text(order.key())
        + (order.descending() ? " DESC" : "")
        + (order.nullsFirst() ? " NULLS FIRST" : " NULLS LAST");
  }

  private static String bound(String lead, Expr bound) {
    return bound instanceof Expr.Literal literal && literal.value() == null
        ? ""
        : lead + text(bound);
  }

  private static String clause(String lead, Expr condition) {
    return Condition.isTrue(condition) ? "" : lead + text(condition);
  }

  private static <T> String list(List<T> items, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(", "));
  }

  private static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static String capitalized(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  private static String text(Expr expr) {
    String text = ExprText.of(expr);
    return text.codePointCount(0, text.length()) <= MAX_EXPRESSION_CHARS
        ? text
        : text.substring(0, text.offsetByCodePoints(0, MAX_EXPRESSION_CHARS)) + "...";
  }
}
