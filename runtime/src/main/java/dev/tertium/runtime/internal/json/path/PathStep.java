package dev.tertium.runtime.internal.json.path;

import java.util.List;

/**
 * One accessor, filter or method of a path.
 *
 * @param text the step as it was written, for messages
 */
record PathStep(Action action, String text) {
  sealed interface Action {}

  record Member(JsonKey key) implements Action {}

  /** {@code .*} and {@code [*]}. */
  enum Wildcard implements Action {
    MEMBERS,
    ELEMENTS
  }

  record Subscripts(List<Range> ranges) implements Action {}

  /** A single subscript is one node at both ends. */
  record Range(PathNode from, PathNode to) {
    boolean isSingle() {
      return from.equals(to);
    }
  }

  /** {@code .**}, over the levels from {@code first} to {@code last}. */
  record Descendants(int first, int last) implements Action {
    /** The level {@code last}. At both ends, it selects the scalars. */
    static final int DEEPEST = Integer.MAX_VALUE;
  }

  record Filter(PathNode.Condition condition) implements Action {}

  record Method(ItemMethod method, List<Integer> arguments) implements Action {}

  record KeyValue() implements Action {}
}
