package dev.tertium.engine.differential;

import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/**
 * What one row may give.
 *
 * @param succeeds whether it may give {@code value}, which is text or null
 * @param states the SQLSTATEs with which it may fail, several where several operands fail
 */
record Outcome(boolean succeeds, String value, Set<String> states) {
  static Outcome of(String value) {
    return new Outcome(true, value, Set.of());
  }

  static Outcome failure(Set<String> states) {
    return new Outcome(false, null, states);
  }

  boolean isNull() {
    return succeeds && value == null;
  }

  Outcome orFailure(Set<String> more) {
    Set<String> all = new TreeSet<>(states);
    all.addAll(more);
    return new Outcome(succeeds, value, all);
  }

  boolean allows(Outcome actual, boolean approximate) {
    if (!actual.succeeds) {
      return states.containsAll(actual.states);
    }
    if (approximate && value != null && actual.value != null && !value.equals(actual.value)) {
      double expected = Double.parseDouble(value);
      return Double.isFinite(expected)
          && Math.abs(expected - Double.parseDouble(actual.value)) <= 4 * Math.ulp(expected);
    }
    return succeeds && Objects.equals(value, actual.value);
  }

  @Override
  public String toString() {
    String shown =
        value == null ? "NULL" : "'" + value.substring(0, Math.min(value.length(), 120)) + "'";
    return (succeeds ? shown : "") + (states.isEmpty() ? "" : states);
  }
}
