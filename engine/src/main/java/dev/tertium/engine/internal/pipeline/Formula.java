package dev.tertium.engine.internal.pipeline;

import dev.tertium.compiler.internal.program.BoundProgram;
import dev.tertium.compiler.internal.program.Program;
import dev.tertium.compiler.internal.program.Run;
import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.runtime.internal.kernel.Total;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An expression that runs over blocks. It is compiled when the first row needs it. */
public final class Formula {
  private final Expr expr;
  private final Context context;
  private final Lazy<BoundProgram> program;
  private final int[] inputs;

  private Formula(Expr expr, Context context, BiFunction<Expr, Limits, Program> compile) {
    this.expr = expr;
    this.context = context;
    this.program =
        new Lazy<>(
            () ->
                compile
                    .apply(Simplifier.simplify(expr), context.limits())
                    .bind(context.parameters()));
    BitSet columns = Demand.readBy(List.of(expr)).columns();
    this.inputs = new int[columns.cardinality()];
    for (int i = 0, column = -1; i < inputs.length; i++) {
      column = columns.nextSetBit(column + 1);
      inputs[i] = column;
    }
  }

  /** For {@link Reader#value} and {@link Reader#sum}. */
  public static Formula value(Expr expr, Context context) {
    return new Formula(expr, context, Program::value);
  }

  /** As {@link #value}, where only the lane of the result matters and not its type. */
  public static List<Formula> keys(List<Expr> keys, Context context) {
    return lanes(keys, context, Program::value);
  }

  /** As {@link #keys}, for values that are likely to be read by {@link Reader#sum} alone. */
  public static List<Formula> addends(List<Expr> addends, Context context) {
    return lanes(addends, context, Program::sum);
  }

  private static List<Formula> lanes(
      List<Expr> values, Context context, BiFunction<Expr, Limits, Program> compile) {
    List<Formula> formulas = new ArrayList<>(values.size());
    for (Expr value : values) {
      Expr lane = value instanceof Expr.Retype retype ? retype.operand() : value;
      formulas.add(new Formula(lane, context, compile));
    }
    return formulas;
  }

  /** Whether the values are there without anything being computed. */
  public static boolean needsNoCode(Expr expr) {
    return expr instanceof Expr.Input
        || expr instanceof Expr.Literal
        || expr instanceof Expr.Parameter;
  }

  public static Formula filter(Expr expr, Context context) {
    return new Formula(expr, context, Program::filter);
  }

  static Formula truth(Expr expr, Context context) {
    return new Formula(expr, context, Program::truth);
  }

  public BoundProgram program() {
    return program.get();
  }

  public Reader open(Worker worker) {
    return new Reader(worker);
  }

  /** Opens several formulas that are always read together. The array is reused. */
  public static Function<Block, Vector[]> open(List<Formula> formulas, Worker worker) {
    Reader[] readers = new Reader[formulas.size()];
    Arrays.setAll(readers, i -> formulas.get(i).open(worker));
    Vector[] values = new Vector[readers.length];
    return block -> {
      for (int i = 0; i < readers.length; i++) {
        values[i] = readers[i].value(block);
      }
      return values;
    };
  }

  /** One worker's use of the formula. A mask is a subset of the block's selection, or null. */
  public final class Reader {
    private final Worker worker;
    private final Vector[] vectors =
        new Vector[inputs.length == 0 ? 0 : inputs[inputs.length - 1] + 1];
    private @Nullable Run run;

    private Reader(Worker worker) {
      this.worker = worker;
    }

    public Vector value(Block block) {
      return value(block, block.selection().plane());
    }

    /** The values at the rows of the mask, which last until the next call. */
    public Vector value(Block block, long @Nullable [] mask) {
      if (expr instanceof Expr.Input input) {
        return block.column(input.index());
      }
      if (needsNoCode(expr)) {
        return new ConstantVector(expr.type(), context.constant(expr), block.rows());
      }
      Run ready = load(block);
      try {
        return ready.borrow(vectors, 0, block.rows(), mask);
      } catch (SqlException e) {
        throw placed(e, block);
      }
    }

    /** Whether the values can be kept without a copy. */
    public boolean isDurable(Block block) {
      return expr instanceof Expr.Input input && block.isDurable(input.index());
    }

    /** Adds the values at the rows of the mask to a total. */
    public void sum(Block block, long @Nullable [] mask, Total total) {
      Run ready = load(block);
      try {
        ready.sum(vectors, 0, block.rows(), mask, total);
      } catch (SqlException e) {
        throw placed(e, block);
      }
    }

    void select(Block block, long @Nullable [] mask, long[] out) {
      Run ready = load(block);
      try {
        ready.select(vectors, 0, block.rows(), mask, out);
      } catch (SqlException e) {
        throw placed(e, block);
      }
    }

    void truth(Block block, int from, int rows, long @Nullable [] mask, long[] yes, long[] no) {
      load(block).truth(vectors, from, rows, mask, yes, no);
    }

    Set<Technique> techniques() {
      return run == null ? Set.of() : run.techniques();
    }

    long skippedChunks() {
      return run == null ? 0 : run.skippedChunks();
    }

    private Run load(Block block) {
      for (int input : inputs) {
        vectors[input] = block.column(input);
      }
      if (run == null) {
        worker.check();
        run = worker.open(program.get(), context.memory());
      }
      return run;
    }

    /** A row's place in a block means nothing to a user, but its place in its table does. */
    private SqlException placed(SqlException failure, Block block) {
      long row = failure.row().orElse(-1);
      return row < 0 || row >= block.rows()
          ? failure
          : failure.atRow(block.selection().origin((int) row));
    }
  }
}
