package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.emit.Code;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.compare.KeySet;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/** Writes conditions as jumps: each ends at one of three labels, for TRUE, FALSE and UNKNOWN. */
final class RowConditions {
  /** The most strings in a list that is searched one by one. */
  private static final int SHORT_LIST = 3;

  private final RowEmitter values;

  RowConditions(RowEmitter values) {
    this.values = values;
  }

  /** As {@link #branch} at the top of a filter, where an UNKNOWN conjunct absorbs failures too. */
  void filter(Expr expr, Label kept, Label dropped) {
    Runnable node;
    if (expr instanceof Expr.And and) {
      node = () -> conjuncts(and.operands(), kept, dropped);
    } else if (expr instanceof Expr.Let let) {
      node = () -> within(let, () -> filter(let.body(), kept, dropped));
    } else {
      branch(expr, kept, dropped, dropped);
      return;
    }
    if (!values.inline(expr, node)) {
      values.callPart(boolean.class, part -> part.returnFilter(expr));
      jump(Opcodes.IFNE, kept, dropped);
    }
  }

  private void conjuncts(List<Expr> operands, Label kept, Label dropped) {
    inTurn(operands, (operand, next) -> filter(operand, next, dropped));
    values.code.jump(Opcodes.GOTO, kept);
  }

  void branch(Expr expr, Label yes, Label no, Label unknown) {
    if (expr instanceof Expr.Condition condition
        && values.inline(expr, () -> test(condition, yes, no, unknown))) {
      return;
    }
    if (expr instanceof Expr.Let let
        && values.inline(expr, () -> within(let, () -> branch(let.body(), yes, no, unknown)))) {
      return;
    }
    values.code.load(values.value(expr, unknown));
    jump(Opcodes.IFNE, yes, no);
  }

  private void within(Expr.Let let, Runnable body) {
    values.within(
        let,
        () -> {
          body.run();
          return let;
        });
  }

  private void jump(int opcode, Label taken, Label otherwise) {
    values.code.jump(opcode, taken).jump(Opcodes.GOTO, otherwise);
  }

  /** As {@link #branch}, for a node that has been given room. */
  void test(Expr.Condition expr, Label yes, Label no, Label unknown) {
    if (expr instanceof Expr.And and) {
      junction(and.operands(), false, no, yes, unknown);
    } else if (expr instanceof Expr.Or or) {
      junction(or.operands(), true, yes, no, unknown);
    } else if (expr instanceof Expr.Not not) {
      branch(not.operand(), no, yes, unknown);
    } else if (expr instanceof Expr.IsTrue test) {
      branch(test.operand(), yes, no, no);
    } else if (expr instanceof Expr.IsNull test) {
      presence(test.operand(), yes);
      values.code.jump(Opcodes.GOTO, no);
    } else if (expr instanceof Expr.Compare compare) {
      compare(compare, yes, no, unknown);
    } else {
      in((Expr.In) expr, yes, no, unknown);
    }
  }

  /** Jumps if the value is NULL. A whole object is not turned into JSON to find that out. */
  private void presence(Expr expr, Label isNull) {
    if (expr instanceof Expr.Input input && values.input(input).present()) {
      RowInput source = values.input(input);
      if (values.inline(expr, () -> values.read(source.argument(), source.getters(), isNull))) {
        return;
      }
      values.callPart(boolean.class, part -> part.returnFilter(new Expr.IsNull(input)));
      values.code.jump(Opcodes.IFNE, isNull);
    } else {
      values.value(expr, isNull);
    }
  }

  /**
   * Writes operands that each go on to the next unless they decide, and then raises any failure.
   */
  private void inTurn(List<Expr> operands, BiConsumer<Expr, Label> each) {
    Deferred failure = new Deferred(values.code);
    for (int i = 0; i < operands.size(); i++) {
      Expr operand = operands.get(i);
      Label next = new Label();
      Runnable test =
          () -> {
            each.accept(operand, next);
            values.code.mark(next);
          };
      if (values.method.program.canFail(operand) && (failure.isUsed() || i < operands.size() - 1)) {
        failure.attempt(test);
      } else {
        test.run();
      }
    }
    failure.raise();
  }

  /** AND, where FALSE is decisive, or OR, where TRUE is. A failure outranks UNKNOWN. */
  private void junction(
      List<Expr> operands, boolean decisive, Label decided, Label undecided, Label unknown) {
    Code code = values.code;
    boolean unknownDecides =
        unknown.equals(decided) && operands.stream().noneMatch(values.method.program::canFail);
    Code.Local sawUnknown =
        unknownDecides || unknown.equals(undecided) ? null : values.blank(boolean.class);
    inTurn(
        operands,
        (operand, next) -> {
          Label ifUnknown = unknownDecides ? unknown : sawUnknown == null ? next : new Label();
          branch(operand, decisive ? decided : next, decisive ? next : decided, ifUnknown);
          if (sawUnknown != null) {
            code.mark(ifUnknown).push(1).store(sawUnknown);
          }
        });
    if (sawUnknown != null) {
      code.load(sawUnknown).jump(Opcodes.IFNE, unknown);
    }
    code.jump(Opcodes.GOTO, undecided);
  }

  private void compare(Expr.Compare compare, Label yes, Label no, Label unknown) {
    Code code = values.code;
    List<Code.Local> operands = values.operands(List.of(compare.left(), compare.right()), unknown);
    Comparison operator = compare.operator();
    SqlType type = compare.left().type();
    boolean equality = operator == Comparison.EQUAL || operator == Comparison.NOT_EQUAL;
    if (type.equals(SqlType.VARCHAR) && equality) {
      code.load(operands.get(1))
          .cast(String.class)
          .load(operands.get(0))
          .invoke(String.class, "equals", Object.class);
      jump(operator == Comparison.EQUAL ? Opcodes.IFNE : Opcodes.IFEQ, yes, no);
      return;
    }
    if (type.equals(SqlType.INTEGER) && compare.right().type().equals(type)) {
      // The JIT cancels these against the widening of an int, which it would otherwise keep.
      code.load(operands.get(0)).op(Opcodes.L2I).load(operands.get(1)).op(Opcodes.L2I);
      jump(onZero(operator) + Opcodes.IF_ICMPEQ - Opcodes.IFEQ, yes, no);
      return;
    }
    code.load(operands.get(0), operands.get(1));
    switch (Lane.of(type)) {
      case BOOLEAN -> code.op(Opcodes.ISUB);
      case LONG -> code.op(Opcodes.LCMP);
      case DOUBLE -> {
        // Beside a number, DCMPG takes NaN for the greater, as SQL does.
        if (compare.right() instanceof Expr.Literal literal
            && literal.value() instanceof Double number
            && !number.isNaN()) {
          code.op(Opcodes.DCMPG);
        } else {
          code.invoke(Ordering.class, "compare", double.class, double.class);
        }
      }
      case OBJECT -> code.invoke(Ordering.class, "compareValues", Object.class, Object.class);
    }
    jump(onZero(operator), yes, no);
  }

  /** The jump that compares an order with zero. */
  private static int onZero(Comparison operator) {
    return switch (operator) {
      case EQUAL -> Opcodes.IFEQ;
      case NOT_EQUAL -> Opcodes.IFNE;
      case LESS -> Opcodes.IFLT;
      case LESS_OR_EQUAL -> Opcodes.IFLE;
      case GREATER -> Opcodes.IFGT;
      case GREATER_OR_EQUAL -> Opcodes.IFGE;
    };
  }

  private void in(Expr.In in, Label yes, Label no, Label unknown) {
    Code code = values.code;
    Code.Local operand = values.value(in.operand(), unknown);
    SqlType type = in.operand().type();
    List<Object> items =
        in.items().stream()
            .map(item -> Objects.requireNonNull(((Expr.Literal) item).value()))
            .toList();
    Lane lane = Lane.of(type);
    if (type.equals(SqlType.VARCHAR) && items.size() <= SHORT_LIST) {
      for (Object item : items) {
        values
            .push(item)
            .cast(String.class)
            .load(operand)
            .invoke(String.class, "equals", Object.class)
            .jump(Opcodes.IFNE, yes);
      }
      code.jump(Opcodes.GOTO, no);
      return;
    } else if (lane == Lane.LONG || lane == Lane.DOUBLE) {
      values
          .method
          .push(KeySet.of(items.stream().mapToLong(Ordering::keyOf).toArray()), KeySet.class)
          .load(operand);
      if (lane == Lane.DOUBLE) {
        code.invoke(Ordering.class, "key", double.class);
      }
      code.invoke(KeySet.class, "probe", long.class);
    } else {
      Set<Object> keys =
          items.stream().map(Ordering::hashKey).collect(Collectors.toCollection(HashSet::new));
      values.method.push(keys, HashSet.class).load(operand);
      values
          .box(type)
          .invoke(Ordering.class, "hashKey", Object.class)
          .invoke(HashSet.class, "contains", Object.class);
    }
    jump(Opcodes.IFNE, yes, no);
  }
}
