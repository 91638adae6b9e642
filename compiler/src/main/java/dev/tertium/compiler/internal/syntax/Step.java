package dev.tertium.compiler.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step of an accessor. */
public sealed interface Step {
  int position();

  record Key(Name name) implements Step {
    @Override
    public int position() {
      return name.position();
    }
  }

  record Index(Expression index, int position) implements Step {}

  /** {@code [from:to]}, where either end may be left out. */
  record Slice(@Nullable Expression from, @Nullable Expression to, int position) implements Step {}

  /** {@code [*]}. */
  record Wildcard(int position) implements Step {}

  /** An item method such as {@code .double()}, named in lower case. */
  record Method(String name, List<Expression> arguments, int position) implements Step {}
}
