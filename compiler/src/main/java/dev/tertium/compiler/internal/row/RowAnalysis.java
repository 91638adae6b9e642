package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.Warning;
import dev.tertium.compiler.internal.bind.Binder;
import dev.tertium.compiler.internal.bind.Conversion;
import dev.tertium.compiler.internal.bind.Parameters;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.simplify.Simplifier;
import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An expression over the arguments of a row method, with the parameter values known so far. */
public final class RowAnalysis {
  /** Bounds the code that passes them on. */
  private static final int MOST_ARGUMENTS = 16;

  private final Source source;
  private final Parameters parameters;
  private final Bound natural;

  /** What a host asked to compile. {@code sql} is the text that the syntax came from, if any. */
  public record Source(
      Settings settings, @Nullable String sql, Expression syntax, List<FieldAccess> arguments) {
    public Source {
      if (arguments.size() > MOST_ARGUMENTS) {
        throw new IllegalArgumentException("a row has at most " + MOST_ARGUMENTS + " arguments");
      }
    }
  }

  private record Bound(
      Expr tree, List<RowInput> inputs, List<String> parameterKeys, List<Warning> warnings) {}

  public RowAnalysis(Source source, Parameters parameters) {
    this.source = source;
    this.parameters = parameters;
    this.natural = bind(binder -> binder.value(source.syntax()));
  }

  private RowAnalysis(RowAnalysis earlier, Parameters parameters) {
    this.source = earlier.source;
    this.parameters = parameters;
    this.natural = earlier.natural;
  }

  private Bound bind(Function<Binder, Expr> binding) {
    RowScope scope = new RowScope(source.arguments(), source.settings());
    Binder binder = new Binder(source.settings(), parameters, scope);
    binder.letClockRun();
    try {
      Expr tree = binding.apply(binder);
      return new Bound(tree, scope.inputs(), binder.parameterKeys(), binder.warnings());
    } catch (SqlException e) {
      String sql = source.sql();
      throw sql == null ? e : e.inSql(sql);
    }
  }

  /** Gives a parameter a value. The expression is bound again once all of them have one. */
  public RowAnalysis with(String key, @Nullable Object value) {
    Parameters.requireKnown(key, natural.parameterKeys());
    Parameters changed = parameters.with(key, value);
    return natural.parameterKeys().stream().allMatch(changed::has)
        ? new RowAnalysis(source, changed)
        : new RowAnalysis(this, changed);
  }

  public SqlType type() {
    return natural.tree().type();
  }

  public List<Warning> warnings() {
    return natural.warnings();
  }

  public MethodHandle filter() {
    Bound bound = complete(binder -> binder.condition(source.syntax(), "a filter"));
    return program(bound).filter().asType(signature(boolean.class));
  }

  public MethodHandle value(Class<?> result) {
    SqlType target = HostClasses.resultType(result);
    Bound bound = complete(binder -> convert(binder, target));
    SqlType type = bound.tree().type();
    MethodHandle lanes = program(bound).value(!result.isPrimitive());
    return HostClasses.returning(lanes, type, result).asType(signature(result));
  }

  private Expr convert(Binder binder, @Nullable SqlType target) {
    if (target == null) {
      return binder.value(source.syntax());
    } else if (target.equals(SqlType.BOOLEAN)) {
      return binder.condition(source.syntax(), "a condition");
    }
    Expr value = binder.untyped(source.syntax());
    SqlType.Kind kind = value.type().kind();
    if (kind == target.kind()) {
      return value;
    }
    boolean document = kind == SqlType.Kind.VARIANT || target.equals(SqlType.VARIANT);
    return kind == SqlType.Kind.JSON && document
        ? value
        : binder
            .coercions()
            .convert(value, target, document ? Conversion.EXPLICIT : Conversion.ASSIGNMENT);
  }

  private Bound complete(Function<Binder, Expr> binding) {
    parameters.requireAll(natural.parameterKeys());
    return bind(binding);
  }

  private RowProgram program(Bound bound) {
    return new RowProgram(
        Simplifier.simplify(bound.tree()),
        signature(void.class).erase().parameterList(),
        bound.inputs(),
        source.settings().limits());
  }

  private MethodType signature(Class<?> result) {
    return MethodType.methodType(
        result, source.arguments().stream().<Class<?>>map(FieldAccess::parameterClass).toList());
  }
}
