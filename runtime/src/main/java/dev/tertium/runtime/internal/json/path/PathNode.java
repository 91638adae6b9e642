package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.text.RegexPattern;
import java.util.List;

/** A part of a SQL/JSON path that gives a sequence of items. */
sealed interface PathNode {
  /** {@code $}, {@code @} and {@code last}. */
  enum Context implements PathNode {
    ROOT,
    CURRENT,
    LAST
  }

  record Constant(Item item) implements PathNode {}

  record Variable(String name) implements PathNode {}

  record Chain(PathNode start, List<PathStep> steps) implements PathNode {}

  record Signed(boolean negative, PathNode operand) implements PathNode {}

  record Arithmetic(String operator, PathNode left, PathNode right) implements PathNode {}

  /** A node that is TRUE, FALSE or UNKNOWN. As an item, UNKNOWN is JSON {@code null}. */
  sealed interface Condition extends PathNode {}

  record Compare(Comparison operator, PathNode left, PathNode right) implements Condition {}

  record StartsWith(PathNode text, PathNode prefix) implements Condition {}

  /** The flags are those of SQL's regular expression functions. */
  record LikeRegex(PathNode text, RegexPattern pattern, String flags) implements Condition {
    boolean matches(String candidate) {
      return pattern.search(candidate, flags, 0).next();
    }
  }

  record Exists(PathNode operand) implements Condition {}

  record IsUnknown(Condition operand) implements Condition {}

  record Not(Condition operand) implements Condition {}

  /** {@code &&} if {@code all}, else {@code ||}. */
  record Junction(boolean all, List<Condition> operands) implements Condition {}
}
