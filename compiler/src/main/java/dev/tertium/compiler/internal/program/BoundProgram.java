package dev.tertium.compiler.internal.program;

import dev.tertium.compiler.internal.emit.Routines;
import dev.tertium.compiler.internal.lower.Folding;
import dev.tertium.compiler.internal.lower.Lowering;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.kernel.call.Invocation;
import dev.tertium.runtime.internal.kernel.compare.GridTest;
import dev.tertium.runtime.internal.kernel.compare.KeySet;
import dev.tertium.runtime.internal.kernel.compare.LinearTest;
import dev.tertium.runtime.internal.kernel.compare.ObjectTest;
import dev.tertium.runtime.internal.kernel.compare.Scans;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A program with all its constants, ready to run. Any number of threads may share it. */
public final class BoundProgram {
  final Program program;
  final @Nullable Object[] arguments;
  private final Expr folded;
  private volatile @Nullable Executable main;
  private volatile @Nullable Executable summing;

  BoundProgram(Program program, @Nullable Object[] arguments) {
    this.program = program;
    this.arguments = arguments;
    folded = new Folding(program.limits, arguments).fold(program.expr);
    if (program.goal != Program.Goal.SUM) {
      main = lower();
    }
  }

  private Executable lower() {
    return new Executable(
        switch (program.goal) {
          case FILTER -> Lowering.filter(folded);
          case TRUTH -> Lowering.truth(folded);
          case VALUE, SUM -> Lowering.value(folded);
        },
        program.limits);
  }

  /** Takes buffers for one thread. Closing the run gives them back. */
  public Run open() {
    return Run.open(this);
  }

  Executable main() {
    Executable made = main;
    if (made == null) {
      made = lower();
      main = made;
    }
    return made;
  }

  Executable summing() {
    Executable made = summing;
    if (made == null) {
      made = new Executable(Lowering.sum(folded), program.limits);
      summing = made;
    }
    return made;
  }

  /** The generated class file. */
  public byte[] classBytes() {
    return main().compiled.classBytes();
  }

  /** The generated class as a listing. */
  public String bytecode() {
    return Routines.disassemble(classBytes());
  }

  /** The kernels that do the work, for EXPLAIN. */
  public List<String> kernels() {
    Set<String> names = new LinkedHashSet<>();
    for (Object constant : main().constants) {
      if (constant instanceof KeySet keys) {
        names.add(keys.ranges() > 1 ? "number set" : "number range");
      } else if (constant instanceof ObjectTest) {
        names.add("value test");
      } else if (constant instanceof LinearTest || constant instanceof GridTest) {
        names.add("linear test");
      } else if (constant instanceof Comparison) {
        names.add("column comparison");
      } else if (constant instanceof Invocation call) {
        names.add("loop of " + call);
      }
    }
    names.add(Scans.vectorised() ? "Vector API scans" : "scalar scans");
    return List.copyOf(names);
  }
}
