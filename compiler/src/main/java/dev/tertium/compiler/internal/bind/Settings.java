package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.NullMode;
import dev.tertium.compiler.NullSwitch;
import dev.tertium.runtime.internal.function.ScalarFunction;
import dev.tertium.storage.Limits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Everything but the SQL and the schema that decides what an expression means.
 *
 * @param switches those that are on
 * @param userFunctions the host's overloads, by lower-case name
 */
public record Settings(
    Set<NullSwitch> switches,
    boolean strictJsonPaths,
    boolean warningsAreErrors,
    Limits limits,
    Map<String, List<ScalarFunction>> userFunctions) {

  public static final Settings DEFAULTS =
      new Settings(NullMode.ANSI.switches(), false, false, Limits.defaults(), Map.of());

  public Settings {
    switches = Set.copyOf(switches);
    userFunctions = Map.copyOf(userFunctions);
  }

  public boolean isOn(NullSwitch choice) {
    return switches.contains(choice);
  }

  /** Sets every switch as the mode has it. */
  public Settings with(NullMode mode) {
    return new Settings(mode.switches(), strictJsonPaths, warningsAreErrors, limits, userFunctions);
  }

  public Settings with(NullSwitch choice, boolean on) {
    Set<NullSwitch> changed = new HashSet<>(switches);
    if (on) {
      changed.add(choice);
    } else {
      changed.remove(choice);
    }
    return new Settings(changed, strictJsonPaths, warningsAreErrors, limits, userFunctions);
  }

  public Settings withStrictJsonPaths(boolean strict) {
    return new Settings(switches, strict, warningsAreErrors, limits, userFunctions);
  }

  public Settings withWarningsAsErrors(boolean errors) {
    return new Settings(switches, strictJsonPaths, errors, limits, userFunctions);
  }

  public Settings withLimits(Limits changed) {
    return new Settings(switches, strictJsonPaths, warningsAreErrors, changed, userFunctions);
  }

  public Settings withFunction(ScalarFunction function) {
    List<ScalarFunction> overloads =
        new ArrayList<>(userFunctions.getOrDefault(function.name(), List.of()));
    overloads.add(function);
    Map<String, List<ScalarFunction>> changed = new HashMap<>(userFunctions);
    changed.put(function.name(), List.copyOf(overloads));
    return new Settings(switches, strictJsonPaths, warningsAreErrors, limits, changed);
  }
}
