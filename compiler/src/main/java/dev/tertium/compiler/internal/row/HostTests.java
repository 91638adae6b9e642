package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Tests values against constants as the host holds them. A test of an enum or a date becomes an
 * input of its own, which needs no name or day number. Calls go to {@link QuickCalls}.
 */
final class HostTests {
  private final List<RowInput> inputs;
  private final Limits limits;

  /** Appends to {@code inputs}. */
  HostTests(List<RowInput> inputs, Limits limits) {
    this.inputs = inputs;
    this.limits = limits;
  }

  Expr rewrite(Expr expr) {
    List<Expr> operands =
        expr instanceof Expr.Compare || expr instanceof Expr.In ? Trees.children(expr) : List.of();
    if (!operands.isEmpty()
        && operands.get(0) instanceof Expr.Input input
        && operands.stream().skip(1).allMatch(Narrowing::isValue)) {
      RowInput source = inputs.get(input.index());
      if (source.hostClass().isEnum() && input.type().equals(SqlType.VARCHAR)) {
        return add(
            input, source.convertedBy(byConstant(expr, source.hostClass())), SqlType.BOOLEAN);
      }
      if (source.hostClass() == LocalDate.class
          && input.type().equals(SqlType.DATE)
          && expr instanceof Expr.Compare compare
          && compare.right() instanceof Expr.Literal day
          && day.value() instanceof Long number
          && number == number.intValue()) {
        MethodHandle rank = Handles.of(HostTests.class, "rank", LocalDate.class);
        return new Expr.Compare(
            compare.operator(),
            add(input, source.convertedBy(rank), SqlType.BIGINT),
            new Expr.Literal(SqlType.BIGINT, rank(LocalDate.ofEpochDay(number))));
      }
    }
    Expr node = Trees.mapChildren(expr, this::rewrite);
    return node instanceof Expr.Call call ? QuickCalls.rewrite(call) : node;
  }

  private Expr add(Expr.Input like, RowInput input, SqlType type) {
    inputs.add(input);
    return new Expr.Input(inputs.size() - 1, type, like.nullable(), like.name());
  }

  /** Works the test out for each constant of the enum. */
  private MethodHandle byConstant(Expr test, Class<?> type) {
    Object[] constants = type.getEnumConstants();
    boolean[] answers = new boolean[constants.length];
    List<Object> passing = new ArrayList<>();
    List<Object> failing = new ArrayList<>();
    for (int i = 0; i < answers.length; i++) {
      String name = ((Enum<?>) constants[i]).name();
      answers[i] = new Evaluator(limits, new Object[0], input -> name, null).keeps(test);
      (answers[i] ? passing : failing).add(constants[i]);
    }
    // To tell one constant from the others, the reference is enough and the object is not read.
    if (passing.size() == 1) {
      return Handles.of(HostTests.class, "is", Enum.class, Enum.class).bindTo(passing.get(0));
    } else if (failing.size() == 1) {
      return Handles.of(HostTests.class, "isNot", Enum.class, Enum.class).bindTo(failing.get(0));
    }
    return Handles.of(HostTests.class, "answer", boolean[].class, Enum.class).bindTo(answers);
  }

  static boolean is(Enum<?> constant, Enum<?> value) {
    return value == constant;
  }

  static boolean isNot(Enum<?> constant, Enum<?> value) {
    return value != constant;
  }

  @SuppressWarnings("EnumOrdinal") // The table was made from this very class.
  static boolean answer(boolean[] answers, Enum<?> value) {
    return answers[value.ordinal()];
  }

  /** A number in the order of the days, which takes no division. */
  static long rank(LocalDate date) {
    return ((long) date.getYear() << 9) + (date.getMonthValue() << 5) + date.getDayOfMonth();
  }
}
