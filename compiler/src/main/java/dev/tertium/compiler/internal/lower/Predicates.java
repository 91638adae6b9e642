package dev.tertium.compiler.internal.lower;

import static java.util.Objects.requireNonNull;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.compare.KeySet;
import dev.tertium.runtime.internal.kernel.compare.ObjectTest;
import dev.tertium.runtime.internal.text.LikePattern;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.Ordering;
import java.util.ArrayList;
import java.util.List;

/** Lowers comparisons, IN, LIKE and BOOLEAN values to truth planes. */
final class Predicates {
  /** Emits the kernel that finds the rows of the mask that pass a test or, if negated, fail it. */
  private interface Test {
    Plane select(Value operand, boolean negated, Plane mask);
  }

  /** The id of the Let that holds the operand of an IN whose items are not all literals. */
  private static final int IN_OPERAND = Integer.MIN_VALUE;

  private static final Truth UNKNOWN = new Truth(Plane.NONE, Plane.NONE, Plane.NONE);

  private final Lowering lowering;
  private final Steps steps;

  Predicates(Lowering lowering) {
    this.lowering = lowering;
    this.steps = lowering.steps;
  }

  static Expr.Compare constantLast(Expr.Compare compare) {
    return compare.left() instanceof Expr.Literal
        ? new Expr.Compare(
            compare.operator().mirrored(), /* left= */ compare.right(), /* right= */ compare.left())
        : compare;
  }

  static Expr withoutRetype(Expr expr) {
    return expr instanceof Expr.Retype retype
            && Lane.of(retype.type()) == Lane.of(retype.operand().type())
        ? withoutRetype(retype.operand())
        : expr;
  }

  Truth truth(Expr expr, Plane mask, Truth.Want want) {
    if (expr instanceof Expr.Compare compare) {
      return compare(constantLast(compare), mask, want);
    } else if (expr instanceof Expr.NotDistinct same) {
      return notDistinct(same, mask, want);
    } else if (expr instanceof Expr.In in) {
      return in(in, mask, want);
    } else if (expr instanceof Expr.Call call
        && call.function().name().equals("like")
        && call.arguments().size() == 2
        && Folding.constant(call.arguments().get(1)) instanceof LikePattern pattern) {
      return objectTest(call.arguments().get(0), new ObjectTest.Like(pattern), mask, want);
    } else if (expr instanceof Expr.Call call
        && call.function().name().equals("ilike")
        && call.arguments().size() == 2
        && Folding.constant(call.arguments().get(1)) instanceof LikePattern.IgnoringCase pattern) {
      ScalarFunction lower =
          requireNonNull(FunctionRegistry.builtIn().exact("lower", SqlType.VARCHAR));
      Expr text = new Expr.Call(lower, List.of(call.arguments().get(0)), SqlType.VARCHAR);
      return objectTest(text, new ObjectTest.Like(pattern.lower()), mask, want);
    }
    return test(
        expr,
        mask,
        want,
        (value, negated, rows) -> steps.compute(Kernel.TRUTH, value, negated, rows));
  }

  private Truth test(Expr operand, Plane mask, Truth.Want want, Test test) {
    Expr inner = withoutRetype(operand);
    if (inner instanceof Expr.Case || inner instanceof Expr.Coalesce) {
      return testArms(inner, mask, want, test);
    }
    Value value = lowering.values.value(operand, mask);
    Truth truth = test(value, mask, want, test);
    steps.free(new Value(value.register(), Plane.NONE, value.shared()));
    return new Truth(truth.trues(), truth.falses(), value.failed());
  }

  /** Tests each arm where it is, so that columns keep their planes and dictionaries. */
  private Truth testArms(Expr choice, Plane mask, Truth.Want want, Test test) {
    Truth all =
        new Truth(emptyIf(want.trues()), emptyIf(want.falses()), emptyIf(lowering.canFail(choice)));
    lowering.values.deliver(
        choice,
        mask,
        all.failed(),
        (arm, rows) -> {
          Truth part = test(arm, rows, want, test);
          steps.include(all.trues(), part.trues());
          steps.include(all.falses(), part.falses());
          steps.free(part);
        });
    return all;
  }

  private Plane emptyIf(boolean needed) {
    return needed ? steps.copy(Plane.NONE) : Plane.NONE;
  }

  private Truth test(Value value, Plane mask, Truth.Want want, Test test) {
    Plane first = test.select(value, !want.trues(), mask);
    Plane second = Plane.NONE;
    if (want == Truth.Want.BOTH) {
      second = steps.compute(Kernel.VALID, value, mask);
      steps.exclude(second, first);
    }
    return new Truth(first, second, Plane.NONE).negated(!want.trues());
  }

  Truth keyTest(Expr operand, KeySet keys, Plane mask, Truth.Want want) {
    int set = steps.constant(keys);
    return test(
        operand,
        mask,
        want,
        (value, negated, rows) -> steps.compute(Kernel.KEY_TEST, value, set, negated, rows));
  }

  private Truth objectTest(Expr operand, ObjectTest test, Plane mask, Truth.Want want) {
    int constant = steps.constant(test);
    return test(
        operand,
        mask,
        want,
        (value, negated, rows) ->
            steps.compute(Kernel.OBJECT_TEST, value, constant, steps.memo(), negated, rows));
  }

  private Truth compare(Expr.Compare compare, Plane mask, Truth.Want want) {
    if (Folding.isNull(compare.left()) || Folding.isNull(compare.right())) {
      return UNKNOWN;
    }
    if (compare.operator() == Comparison.NOT_EQUAL) {
      Expr.Compare equal = new Expr.Compare(Comparison.EQUAL, compare.left(), compare.right());
      return compare(equal, mask, want.negated(true)).negated(true);
    }
    PrefixMatch prefix = PrefixMatch.of(compare);
    if (prefix != null) {
      return objectTest(prefix.text(), new ObjectTest.Like(prefix.pattern()), mask, want);
    }
    LinearForm form = LinearForm.of(compare);
    if (form == null) {
      return compareValues(compare, mask, want);
    }
    List<Value> columns =
        form.columns().stream().map(column -> lowering.values.value(column, mask)).toList();
    Plane failed = emptyIf(lowering.canFail(compare));
    Truth truth = new Truth(steps.plane(), steps.plane(), failed);
    int[] registers = columns.stream().mapToInt(Value::register).toArray();
    int test =
        steps.constant(
            form.isExact()
                ? form.exactTest(registers, compare.operator())
                : form.gridTest(registers, compare.operator()));
    Kernel kernel = form.isExact() ? Kernel.LINEAR_TEST : Kernel.GRID_TEST;
    Plane rest = steps.compute(kernel, test, mask, truth.trues(), truth.falses());
    columns.forEach(steps::free);
    steps.ifAny(
        rest,
        () -> {
          Truth decoded = compareValues(compare, rest, want);
          steps.include(truth.trues(), decoded.trues());
          steps.include(truth.falses(), decoded.falses());
          steps.include(failed, decoded.failed());
          steps.free(decoded);
        });
    steps.free(rest);
    return truth;
  }

  private Truth compareValues(Expr.Compare compare, Plane mask, Truth.Want want) {
    Comparison operator = compare.operator();
    Object constant = Folding.constant(compare.right());
    if (constant instanceof Long || constant instanceof Double) {
      return keyTest(compare.left(), KeyRange.of(operator, constant).toSet(), mask, want);
    }
    if (constant != null && !(constant instanceof Boolean)) {
      return objectTest(compare.left(), new ObjectTest.Ordered(operator, constant), mask, want);
    }
    Value left = lowering.values.value(compare.left(), mask);
    Value right = lowering.values.value(compare.right(), mask);
    int wanted = steps.constant(want.trues() ? operator : operator.negated());
    Plane first = steps.compute(Kernel.COMPARE, left, wanted, right, mask);
    Plane second = Plane.NONE;
    if (want == Truth.Want.BOTH) {
      second = steps.compute(Kernel.VALID, left, mask);
      steps.call(Kernel.VALID, right, second, second);
      steps.exclude(second, first);
    }
    Plane failed = lowering.values.strictFailures(List.of(left, right), mask);
    steps.free(left);
    steps.free(right);
    return new Truth(first, second, failed).negated(!want.trues());
  }

  private Truth notDistinct(Expr.NotDistinct same, Plane mask, Truth.Want want) {
    boolean swap = same.left() instanceof Expr.Literal;
    Expr first = swap ? same.right() : same.left();
    Expr second = swap ? same.left() : same.right();
    if (Folding.isNull(second)) {
      return lowering.conditions.truth(new Expr.IsNull(first), mask, want);
    }
    if (Folding.constant(second) != null) {
      Expr equal = new Expr.Compare(Comparison.EQUAL, first, second);
      return lowering.conditions.truth(new Expr.IsTrue(equal), mask, want);
    }
    List<Value> operands =
        List.of(lowering.values.value(first, mask), lowering.values.value(second, mask));
    Plane failed = lowering.values.anyFailures(operands);
    int equal = steps.constant(Comparison.EQUAL);
    Plane trues = steps.compute(Kernel.COMPARE, operands.get(0), equal, operands.get(1), mask);
    Plane nulls = steps.compute(Kernel.AND_NOT, mask, failed);
    for (Value operand : operands) {
      Plane present = steps.compute(Kernel.VALID, operand, mask);
      steps.exclude(nulls, present);
      steps.free(present);
      steps.free(operand);
    }
    steps.include(trues, nulls);
    steps.free(nulls);
    return lowering.conditions.twoValued(trues, failed, mask, want);
  }

  private Truth in(Expr.In in, Plane mask, Truth.Want want) {
    List<Object> items = new ArrayList<>(in.items().size());
    for (Expr item : in.items()) {
      Object constant = Folding.constant(item);
      if (constant instanceof Boolean || (constant == null && !Folding.isNull(item))) {
        return lowering.conditions.truth(asComparisons(in), mask, want);
      }
      if (constant != null) {
        items.add(constant);
      }
    }
    if (items.isEmpty()) {
      return UNKNOWN;
    }
    Truth truth =
        items.get(0) instanceof Long || items.get(0) instanceof Double
            ? keyTest(
                in.operand(),
                KeySet.of(items.stream().mapToLong(Ordering::keyOf).toArray()),
                mask,
                want)
            : objectTest(in.operand(), new ObjectTest.Members(items), mask, want);
    if (items.size() == in.items().size()) {
      return truth;
    }
    steps.free(truth.falses());
    return new Truth(truth.trues(), Plane.NONE, truth.failed());
  }

  private static Expr asComparisons(Expr.In in) {
    Expr operand = new Expr.Local(IN_OPERAND, in.operand().type(), true);
    List<Expr> tests = new ArrayList<>();
    in.items().forEach(item -> tests.add(new Expr.Compare(Comparison.EQUAL, operand, item)));
    return new Expr.Let(IN_OPERAND, in.operand(), new Expr.Or(tests));
  }
}
