package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.NullMode;
import dev.tertium.compiler.NullSwitch;
import dev.tertium.compiler.Tertium;
import dev.tertium.runtime.internal.function.FunctionRegistry;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.Limits;
import java.lang.invoke.MethodHandles;
import java.util.HashSet;
import java.util.Set;

/**
 * Everything but the SQL and the schema that decides what an expression means.
 *
 * @param switches those that are on
 */
public record Settings(
    Set<NullSwitch> switches,
    boolean strictJsonPaths,
    boolean warningsAreErrors,
    Limits limits,
    FunctionRegistry functions) {

  public static final Settings DEFAULTS =
      new Settings(
          NullMode.ANSI.switches(), false, false, Limits.defaults(), FunctionRegistry.builtIn());

  public Settings {
    switches = Set.copyOf(switches);
  }

  /** The settings of a compiler, which its public API does not show. */
  public static Settings of(Tertium tertium) {
    try {
      return (Settings)
          MethodHandles.privateLookupIn(Tertium.class, MethodHandles.lookup())
              .findVarHandle(Tertium.class, "settings", Settings.class)
              .get(tertium);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Tertium has lost its settings", e);
    }
  }

  public boolean isOn(NullSwitch choice) {
    return switches.contains(choice);
  }

  /** Sets every switch as the mode has it. */
  public Settings with(NullMode mode) {
    return new Settings(mode.switches(), strictJsonPaths, warningsAreErrors, limits, functions);
  }

  public Settings with(NullSwitch choice, boolean on) {
    Set<NullSwitch> changed = new HashSet<>(switches);
    if (on) {
      changed.add(choice);
    } else {
      changed.remove(choice);
    }
    return new Settings(changed, strictJsonPaths, warningsAreErrors, limits, functions);
  }

  public Settings withStrictJsonPaths(boolean strict) {
    return new Settings(switches, strict, warningsAreErrors, limits, functions);
  }

  public Settings withWarningsAsErrors(boolean errors) {
    return new Settings(switches, strictJsonPaths, errors, limits, functions);
  }

  public Settings withLimits(Limits changed) {
    return new Settings(switches, strictJsonPaths, warningsAreErrors, changed, functions);
  }

  public Settings withFunction(ScalarFunction function) {
    return new Settings(
        switches, strictJsonPaths, warningsAreErrors, limits, functions.with(function));
  }
}
