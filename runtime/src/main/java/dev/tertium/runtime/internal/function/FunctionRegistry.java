package dev.tertium.runtime.internal.function;

import dev.tertium.runtime.internal.builtin.BuiltIns;
import dev.tertium.storage.SqlType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The scalar functions and operators that an expression can call, by name. Immutable. */
public final class FunctionRegistry {
  private static final FunctionRegistry BUILT_IN = new FunctionRegistry(Map.of());
  private static final List<FunctionFamily> FAMILIES =
      BuiltIns.CLASSES.stream().map(FunctionFamily::new).toList();
  private static final Map<String, List<ScalarFunction>> FOUND = new ConcurrentHashMap<>();

  private final Map<String, List<ScalarFunction>> added;

  private FunctionRegistry(Map<String, List<ScalarFunction>> added) {
    this.added = added;
  }

  public static FunctionRegistry builtIn() {
    return BUILT_IN;
  }

  /** Returns a copy that also has this function, in place of one with the same parameters. */
  public FunctionRegistry with(ScalarFunction function) {
    List<ScalarFunction> overloads = new ArrayList<>(overloads(function.name()));
    overloads.removeIf(
        other ->
            other.parameters().equals(function.parameters())
                && other.variadic() == function.variadic());
    overloads.add(function);
    Map<String, List<ScalarFunction>> copy = new HashMap<>(added);
    copy.put(function.name(), List.copyOf(overloads));
    return new FunctionRegistry(copy);
  }

  /** The overloads of a lower-case name or an operator's symbol, in a fixed order. */
  public List<ScalarFunction> overloads(String name) {
    List<ScalarFunction> own = added.get(name);
    return own != null ? own : find(name + "(");
  }

  /** The overload with exactly these parameters, which the caller knows to exist. */
  public ScalarFunction exact(String name, SqlType... parameters) {
    for (ScalarFunction function : overloads(name)) {
      if (function.parameters().equals(List.of(parameters))) {
        return function;
      }
    }
    throw new IllegalArgumentException("no function " + name + List.of(parameters));
  }

  /** The cast between two kinds of type, if any. A DECIMAL here is one without a precision. */
  public @Nullable ScalarFunction cast(SqlType from, SqlType to) {
    List<ScalarFunction> casts = find("$cast(" + from.kind() + "): " + to.kind());
    return casts.isEmpty() ? null : casts.get(0);
  }

  /** Every name. This reads all the built-in functions, so it is for error messages and tests. */
  public SortedSet<String> names() {
    SortedSet<String> names = new TreeSet<>(added.keySet());
    FAMILIES.forEach(family -> names.addAll(family.names()));
    return names;
  }

  private static List<ScalarFunction> find(String signatureStart) {
    List<ScalarFunction> known = FOUND.get(signatureStart);
    if (known != null) {
      return known;
    }
    List<ScalarFunction> found = new ArrayList<>();
    for (FunctionFamily family : FAMILIES) {
      found.addAll(family.startingWith(signatureStart));
    }
    if (found.isEmpty()) {
      // Unknown names come from users, so remembering them would take memory without bound.
      return List.of();
    }
    FOUND.putIfAbsent(signatureStart, List.copyOf(found));
    return Objects.requireNonNull(FOUND.get(signatureStart));
  }
}
