package dev.tertium.compiler.internal.tree;

import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.HostValues;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes an expression for people to read, in a form close to SQL. Long ones are cut short. */
public final class ExprText {
  private static final int MOST_CHARACTERS = 1000;

  /** Shared values are written out in place, which makes a long chain as deep as it is long. */
  private static final int DEEPEST = 100;

  private final StringBuilder text = new StringBuilder();
  private int depth;
  private Map<Integer, Shared> shared;

  /** The value of a {@link Expr.Let}, with the values that it may use in turn. */
  public record Shared(Expr value, Map<Integer, Shared> outer) {}

  private ExprText(Map<Integer, Shared> shared) {
    this.shared = shared;
  }

  public static String of(Expr expr) {
    return of(expr, Map.of());
  }

  /** The text of a part of an expression, given the Lets around it. */
  public static String of(Expr expr, Map<Integer, Shared> shared) {
    ExprText writer = new ExprText(shared);
    writer.write(expr, false);
    return writer.isFull()
        ? writer.text.substring(0, MOST_CHARACTERS) + "..."
        : writer.text.toString();
  }

  /** The Lets that are in scope in the body of {@code let}. */
  public static Map<Integer, Shared> enter(Expr.Let let, Map<Integer, Shared> outer) {
    Map<Integer, Shared> inner = new HashMap<>(outer);
    inner.put(let.id(), new Shared(let.value(), outer));
    return inner;
  }

  /** A lane value as SQL would spell it. */
  public static String literal(SqlType type, @Nullable Object value) {
    if (value == null) {
      return "NULL";
    } else if (value instanceof Boolean truth) {
      return truth ? "TRUE" : "FALSE";
    }
    Object host = value instanceof Long ? HostValues.toHost(type, value) : value;
    if (host instanceof Number) {
      return host instanceof BigDecimal decimal ? decimal.toPlainString() : host.toString();
    }
    String quoted = "'" + String.valueOf(host).replace("'", "''") + "'";
    return value instanceof String ? quoted : type + " " + quoted;
  }

  private boolean isFull() {
    return text.length() > MOST_CHARACTERS;
  }

  private void write(Expr expr, boolean nested) {
    if (depth == DEEPEST) {
      text.append("...");
    } else if (!isFull()) {
      depth++;
      writeNode(expr, nested);
      depth--;
    }
  }

  private void writeNode(Expr expr, boolean nested) {
    if (expr instanceof Expr.Input input) {
      text.append(input.name());
    } else if (expr instanceof Expr.Literal literal) {
      text.append(literal(literal.type(), literal.value()));
    } else if (expr instanceof Expr.Parameter) {
      text.append('?');
    } else if (expr instanceof Expr.Retype retype) {
      write(retype.operand(), nested);
    } else if (expr instanceof Expr.Let let) {
      within(enter(let, shared), let.body(), nested);
    } else if (expr instanceof Expr.Local local) {
      Shared use = shared.get(local.id());
      if (use == null) {
        text.append('#').append(local.id());
      } else {
        within(use.outer(), use.value(), nested);
      }
    } else if (expr instanceof Expr.Coalesce coalesce) {
      arguments("COALESCE", coalesce.operands());
    } else if (expr instanceof Expr.Case choice) {
      choice(choice);
    } else if (expr instanceof Expr.Call call && !isOperator(call)) {
      function(call);
    } else {
      text.append(nested ? "(" : "");
      operation(expr);
      text.append(nested ? ")" : "");
    }
  }

  private void within(Map<Integer, Shared> scope, Expr expr, boolean nested) {
    Map<Integer, Shared> outer = shared;
    shared = scope;
    write(expr, nested);
    shared = outer;
  }

  private static boolean isOperator(Expr.Call call) {
    String name = call.function().name();
    return name.equals("like")
        || name.equals("ilike")
        || !Character.isJavaIdentifierStart(name.charAt(0));
  }

  private void function(Expr.Call call) {
    String name = call.function().name();
    boolean conversion =
        name.equals("$cast")
            || name.equals("$rescale")
            || name.equals("$short_to_double")
            || (name.startsWith("$") && name.endsWith("decimal"));
    if (conversion) {
      text.append(call.function().rules().nullOnFailure() ? "TRY_CAST(" : "CAST(");
      write(call.arguments().get(0), false);
      text.append(" AS ").append(call.type()).append(')');
    } else {
      arguments(name.startsWith("$") ? name.substring(1) : name, call.arguments());
    }
  }

  private void operation(Expr expr) {
    if (expr instanceof Expr.Call call) {
      String symbol = call.function().name().toUpperCase(Locale.ROOT);
      text.append(call.arguments().size() == 1 ? symbol : "");
      join(" " + symbol + " ", call.arguments(), true);
    } else if (expr instanceof Expr.Compare compare) {
      join(" " + compare.operator().symbol() + " ", Trees.children(expr), true);
    } else if (expr instanceof Expr.NotDistinct) {
      join(" IS NOT DISTINCT FROM ", Trees.children(expr), true);
    } else if (expr instanceof Expr.And || expr instanceof Expr.Or) {
      List<Expr> operands = Trees.children(expr);
      for (int i = 0; i < operands.size() && !isFull(); i++) {
        text.append(i == 0 ? "" : expr instanceof Expr.And ? " AND " : " OR ");
        Expr operand = operands.get(i);
        write(
            operand,
            operand instanceof Expr.And
                || operand instanceof Expr.Or
                || operand instanceof Expr.Let
                || operand instanceof Expr.Local);
      }
    } else if (expr instanceof Expr.In in) {
      write(in.operand(), true);
      arguments(" IN ", in.items());
    } else if (expr instanceof Expr.Not not) {
      text.append("NOT ");
      write(not.operand(), true);
    } else {
      write(Trees.children(expr).get(0), true);
      text.append(expr instanceof Expr.IsNull ? " IS NULL" : " IS TRUE");
    }
  }

  private void choice(Expr.Case choice) {
    text.append("CASE");
    for (int i = 0; i < choice.arms().size() && !isFull(); i++) {
      text.append(" WHEN ");
      write(choice.arms().get(i).condition(), false);
      text.append(" THEN ");
      write(choice.arms().get(i).result(), false);
    }
    text.append(" ELSE ");
    write(choice.otherwise(), false);
    text.append(" END");
  }

  private void arguments(String name, List<Expr> arguments) {
    text.append(name).append('(');
    join(", ", arguments, false);
    text.append(')');
  }

  private void join(String separator, List<Expr> operands, boolean nested) {
    for (int i = 0; i < operands.size() && !isFull(); i++) {
      text.append(i == 0 ? "" : separator);
      write(operands.get(i), nested);
    }
  }
}
