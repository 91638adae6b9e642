package dev.tertium.compiler.internal.lower;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import java.util.List;

/** Lowers logic to operations on truth planes, and emits only the planes that are wanted. */
final class Conditions {
  private final Lowering lowering;
  private final Steps steps;

  Conditions(Lowering lowering) {
    this.lowering = lowering;
    this.steps = lowering.steps;
  }

  /** The TRUE rows of a filter, in which a conjunct that is not TRUE absorbs others' failures. */
  Truth filter(Expr expr, Plane mask) {
    Plane kept = steps.copy(mask);
    Plane failed = lowering.canFail(expr) ? steps.copy(Plane.NONE) : Plane.NONE;
    narrow(new Conjunct(expr, false, null), kept, failed);
    if (failed.exists()) {
      steps.call(Kernel.AND, failed, kept, failed);
    }
    return new Truth(kept, Plane.NONE, failed);
  }

  /** Keeps the rows that are TRUE or failed, and adds the failed ones to {@code failed}. */
  private Plane narrow(Conjunct conjunct, Plane kept, Plane failed) {
    boolean plain = !conjunct.negated() && conjunct.range() == null;
    if (plain && conjunct.expr() instanceof Expr.Let let) {
      Conjunct body = new Conjunct(let.body(), false, null);
      lowering.within(let, kept, () -> narrow(body, kept, failed), bound -> false);
    } else if (plain && conjunct.expr() instanceof Expr.And and) {
      narrowAll(Conjunct.of(Trees.conjuncts(and), false), kept, failed);
    } else {
      Truth truth = truth(conjunct, kept, Truth.Want.TRUES);
      steps.call(Kernel.COPY, truth.trues(), kept);
      steps.include(kept, truth.failed());
      steps.include(failed, truth.failed());
      steps.free(truth);
    }
    return kept;
  }

  private void narrowAll(List<Conjunct> conjuncts, Plane kept, Plane failed) {
    for (Conjunct conjunct : conjuncts) {
      steps.ifAny(kept, () -> narrow(conjunct, kept, failed));
    }
  }

  private Truth truth(Conjunct conjunct, Plane mask, Truth.Want want) {
    KeyRange range = conjunct.range();
    if (range != null) {
      return lowering.predicates.keyTest(conjunct.expr(), range.toSet(), mask, want);
    }
    return truth(conjunct.expr(), mask, want.negated(conjunct.negated()))
        .negated(conjunct.negated());
  }

  Truth truth(Expr expr, Plane mask, Truth.Want want) {
    if (expr instanceof Expr.And and) {
      return conjunction(and, and.operands(), false, mask, want);
    } else if (expr instanceof Expr.Or or) {
      return conjunction(or, or.operands(), true, mask, want.negated(true)).negated(true);
    } else if (expr instanceof Expr.Not not) {
      return truth(not.operand(), mask, want.negated(true)).negated(true);
    } else if (expr instanceof Expr.IsTrue test) {
      Truth operand = truth(test.operand(), mask, Truth.Want.TRUES);
      steps.free(operand.falses());
      return twoValued(operand.trues(), operand.failed(), mask, want);
    } else if (expr instanceof Expr.IsNull test) {
      Value operand = lowering.values.value(test.operand(), mask);
      Plane present = steps.compute(Kernel.VALID, operand, mask);
      steps.free(new Value(operand.register(), Plane.NONE, operand.shared()));
      return twoValued(present, operand.failed(), mask, want.negated(true)).negated(true);
    } else if (expr instanceof Expr.Let let) {
      return lowering.within(let, mask, () -> truth(let.body(), mask, want), bound -> false);
    }
    return lowering.predicates.truth(expr, mask, want);
  }

  /** A condition that is FALSE wherever it is not TRUE and has not failed. */
  Truth twoValued(Plane trues, Plane failed, Plane mask, Truth.Want want) {
    Plane falses = Plane.NONE;
    if (want.falses()) {
      falses = steps.compute(Kernel.AND_NOT, mask, trues);
      steps.exclude(falses, failed);
    }
    return new Truth(trues, falses, failed);
  }

  private Truth conjunction(
      Expr whole, List<Expr> operands, boolean negated, Plane mask, Truth.Want want) {
    List<Conjunct> conjuncts = Conjunct.of(operands, negated);
    if (conjuncts.size() == 1) {
      return truth(conjuncts.get(0), mask, want);
    }
    boolean canFail = lowering.canFail(whole);
    if (want == Truth.Want.TRUES && !canFail) {
      Plane kept = steps.copy(mask);
      narrowAll(conjuncts, kept, Plane.NONE);
      return new Truth(kept, Plane.NONE, Plane.NONE);
    }
    // Each operand sees only the rows that no operand before it has made FALSE.
    Plane open = steps.copy(mask);
    Plane trues = want.trues() ? steps.copy(mask) : Plane.NONE;
    Plane failed = canFail ? steps.copy(Plane.NONE) : Plane.NONE;
    for (Conjunct conjunct : conjuncts) {
      steps.ifAny(
          open,
          () -> {
            Truth truth = truth(conjunct, open, want.trues() ? Truth.Want.BOTH : Truth.Want.FALSES);
            if (want.trues()) {
              steps.call(Kernel.AND, trues, truth.trues(), trues);
            }
            steps.exclude(open, truth.falses());
            steps.include(failed, truth.failed());
            steps.free(truth);
          });
    }
    if (canFail) {
      steps.call(Kernel.AND, failed, open, failed);
    }
    steps.call(Kernel.AND_NOT, mask, open, open);
    return new Truth(trues, open, failed);
  }
}
