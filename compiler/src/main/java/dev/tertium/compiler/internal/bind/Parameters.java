package dev.tertium.compiler.internal.bind;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of a statement's parameters. Immutable.
 *
 * <p>A parameter with a value binds as a literal of the value's own type, and a string or null as
 * an untyped one. Literals are inputs of generated code, so binding again with other values finds
 * the same class. A parameter with no value binds as a placeholder that fits any context, which
 * serves to check and describe a statement but not to run it.
 */
public final class Parameters {
  public static final Parameters NONE = new Parameters(Map.of());

  private final Map<String, Value> values;

  /** One literal, or the elements of a Java collection or array. */
  record Value(List<Expr> literals, boolean isList) {
    static Value of(@Nullable Object value) {
      List<Expr> literals = new ArrayList<>();
      if (value instanceof Collection<?> elements) {
        elements.forEach(element -> literals.add(Literals.ofHost(element)));
      } else if (value != null && value.getClass().isArray() && !(value instanceof byte[])) {
        for (int i = 0; i < Array.getLength(value); i++) {
          literals.add(Literals.ofHost(Array.get(value, i)));
        }
      } else {
        return new Value(List.of(Literals.ofHost(value)), false);
      }
      return new Value(literals, true);
    }
  }

  private Parameters(Map<String, Value> values) {
    this.values = values;
  }

  /** How messages spell a named parameter. */
  public static String key(String name) {
    return ":" + name;
  }

  /** How messages spell the parameter at a position, which counts from 1. */
  public static String key(int position) {
    return "$" + position;
  }

  public static String key(Expression.Parameter parameter) {
    String name = parameter.name();
    return name != null ? key(name) : key(parameter.index() + 1);
  }

  /** Returns a copy in which the parameter with this {@link #key} has a Java value. */
  public Parameters with(String key, @Nullable Object value) {
    return withAll(Collections.singletonMap(key, value));
  }

  /** Returns a copy with more Java values, by {@link #key}. */
  public Parameters withAll(Map<String, ? extends @Nullable Object> more) {
    Map<String, Value> changed = new HashMap<>(values);
    more.forEach((key, value) -> changed.put(key, Value.of(value)));
    return new Parameters(changed);
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Fails unless each of the keys has a value. */
  public void requireAll(Collection<String> keys) {
    for (String key : keys) {
      if (!has(key)) {
        throw new SqlException(SqlStates.UNDEFINED_PARAMETER, "parameter " + key + " has no value");
      }
    }
  }

  /** Fails unless the key is one of those that a statement has. */
  public static void requireKnown(String key, Collection<String> keys) {
    if (!keys.contains(key)) {
      throw new SqlException(
          SqlStates.UNDEFINED_PARAMETER,
          "there is no parameter " + key + Names.suggestion(key, keys));
    }
  }

  @Nullable Value get(String key) {
    return values.get(key);
  }
}
