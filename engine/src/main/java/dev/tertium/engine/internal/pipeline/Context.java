package dev.tertium.engine.internal.pipeline;

import dev.tertium.compiler.internal.eval.Evaluator;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.engine.internal.plan.Plan;
import dev.tertium.engine.internal.plan.Plans;
import dev.tertium.storage.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where a plan runs: its parameters, its memory and its threads. */
public final class Context {
  /** Does an operator's blocking work, and returns its rows. */
  public interface Opener {
    Pipeline open(Plan plan, Demand demand, Context context);
  }

  private final Opener opener;
  private final Limits limits;
  private final @Nullable Profile profile;
  private final @Nullable Object[] parameters;
  private final Memory memory;
  private final Threads threads;
  private final @Nullable Context parent;

  /** The parameters that this context adds to its parent's. */
  private final BitSet bound;

  private final IdentityHashMap<Plan, Lazy<?>> results = new IdentityHashMap<>(2);
  private final Map<Plan, BitSet> parametersRead;

  public Context(
      Opener opener,
      Limits limits,
      @Nullable Profile profile,
      @Nullable Object[] parameters,
      Threads threads) {
    this.opener = opener;
    this.limits = limits;
    this.profile = profile;
    this.parameters = parameters;
    this.memory = new Memory(limits);
    this.threads = threads;
    this.parent = null;
    this.bound = new BitSet();
    this.parametersRead = Collections.synchronizedMap(new IdentityHashMap<>(2));
  }

  private Context(
      Context parent, BitSet bound, @Nullable Object[] parameters, Memory memory, Threads threads) {
    this.opener = parent.opener;
    this.limits = parent.limits;
    this.profile = parent.profile;
    this.parameters = parameters;
    this.memory = memory;
    this.threads = threads;
    this.parent = parent;
    this.bound = bound;
    this.parametersRead = parent.parametersRead;
  }

  /** A context with more parameters, by index, and a memory scope of its own. */
  public Context nested(Map<Integer, @Nullable Object> values, Threads threads) {
    BitSet added = new BitSet();
    values.keySet().forEach(added::set);
    @Nullable Object[] all = Arrays.copyOf(parameters, Math.max(parameters.length, added.length()));
    values.forEach((index, value) -> all[index] = value);
    return new Context(this, added, all, memory.scope(), threads);
  }

  public Pipeline open(Plan plan, Demand demand) {
    return profile == null
        ? opener.open(plan, demand, this)
        : profile.of(plan).measure(() -> opener.open(plan, demand, this));
  }

  /**
   * Computes a result of {@code plan} once, in the outermost context that has all the parameters
   * which it reads. Each plan object must always be asked for the same kind of result.
   */
  @SuppressWarnings("unchecked")
  public <T> T once(Plan key, Plan plan, Function<Context, T> compute) {
    if (parent != null
        && !bound.intersects(parametersRead.computeIfAbsent(plan, Plans::parameters))) {
      return parent.once(key, plan, compute);
    }
    Lazy<?> result;
    synchronized (results) {
      result = results.computeIfAbsent(key, unused -> new Lazy<>(() -> compute.apply(this)));
    }
    return (T) result.get();
  }

  /** The value of an expression that reads no column. */
  public @Nullable Object constant(Expr expr) {
    return expr instanceof Expr.Literal literal
        ? literal.value()
        : Evaluator.ofConstants(limits, parameters).value(expr);
  }

  public Limits limits() {
    return limits;
  }

  public @Nullable Object[] parameters() {
    return parameters;
  }

  public Memory memory() {
    return memory;
  }

  public Threads threads() {
    return threads;
  }

  /** The operator's counters, or null unless the statement is being analyzed. */
  public @Nullable Counters counters(Plan plan) {
    return profile == null ? null : profile.of(plan);
  }

  /** Records how an operator did its work, if the statement is being analyzed. */
  public void note(Plan plan, Supplier<String> note) {
    if (profile != null) {
      profile.of(plan).note(note.get());
    }
  }
}
