package dev.tertium.compiler.internal.simplify;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.compiler.internal.tree.Trees;
import dev.tertium.storage.SqlType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Computes a repeated subexpression once, in a {@link Expr.Let} at the lowest node that holds its
 * uses. It does so only where every row that reaches that node computes the first use anyway, so a
 * guard in front of costly work keeps its effect.
 */
final class SharedSubexpressions {
  /** Bounds the depth that Lets add to one node. */
  private static final int MOST_AT_ONE_NODE = 32;

  /** One occurrence of a subexpression. Equal subexpressions have the same number. */
  private static final class Node {
    final Expr expr;
    final List<Node> children = new ArrayList<>();
    final List<Group> hosted = new ArrayList<>(0);
    int number;
    int order;
    boolean constant;
    boolean movable;
    @Nullable Group group;

    Node(Expr expr) {
      this.expr = expr;
    }
  }

  /** Occurrences that share one value. The first is computed whenever its ancestor at depth is. */
  private static final class Group {
    final Node first;
    final int guardDepth;
    @Nullable Node host;
    Expr.@Nullable Local local;

    Group(Node first, int guardDepth) {
      this.first = first;
      this.guardDepth = guardDepth;
    }
  }

  private final Map<Expr, Integer> numbers = new HashMap<>();
  private final Map<Integer, Group> groups = new HashMap<>();
  private final List<Node> path = new ArrayList<>();
  private int visited;
  private int nextId;
  private boolean found;

  private SharedSubexpressions() {}

  static Expr share(Expr expr) {
    int[] seen = {0};
    if (!Trees.contains(expr, part -> isCostly(part) && ++seen[0] > 1)) {
      return expr;
    }
    SharedSubexpressions sharing = new SharedSubexpressions();
    Node root = sharing.number(expr);
    sharing.group(root, 0);
    return sharing.found ? sharing.rebuild(root) : expr;
  }

  private static boolean isCostly(Expr expr) {
    return expr instanceof Expr.Call || expr instanceof Expr.Case || expr instanceof Expr.Coalesce;
  }

  /** Numbers each node by its own fields and its children's numbers, which takes linear time. */
  private Node number(Expr expr) {
    Node node = new Node(expr);
    node.constant = !(expr instanceof Expr.Input);
    node.movable =
        !(expr instanceof Expr.Local)
            && !(expr instanceof Expr.Call call && !call.function().rules().deterministic());
    if (expr instanceof Expr.Let let) {
      nextId = Math.max(nextId, let.id() + 1);
    } else if (expr instanceof Expr.Local local) {
      nextId = Math.max(nextId, local.id() + 1);
    }
    Expr outline =
        Trees.mapChildren(
            expr,
            operand -> {
              Node child = number(operand);
              node.children.add(child);
              node.constant &= child.constant;
              node.movable &= child.movable;
              return new Expr.Local(child.number, SqlType.UNKNOWN, true);
            });
    node.number = numbers.computeIfAbsent(outline, unseen -> numbers.size());
    return node;
  }

  private void group(Node node, int guardDepth) {
    node.order = visited++;
    if (isCostly(node.expr) && node.movable && !node.constant) {
      Group earlier = groups.get(node.number);
      if (earlier != null && join(earlier)) {
        node.group = earlier;
        return;
      }
      node.group = new Group(node, guardDepth);
      groups.put(node.number, node.group);
    }
    path.add(node);
    boolean lazy =
        node.expr instanceof Expr.And
            || node.expr instanceof Expr.Or
            || node.expr instanceof Expr.Case
            || node.expr instanceof Expr.Coalesce;
    for (int i = 0; i < node.children.size(); i++) {
      group(node.children.get(i), lazy && i > 0 ? path.size() : guardDepth);
    }
    path.remove(path.size() - 1);
  }

  /** Moves the group's Let up far enough to cover the node being visited, if it may go there. */
  private boolean join(Group group) {
    int depth = path.size() - 1;
    while (path.get(depth).order > group.first.order) {
      depth--;
    }
    Node host = path.get(depth);
    if (host.equals(group.host)) {
      return true;
    }
    if (depth < group.guardDepth || host.hosted.size() == MOST_AT_ONE_NODE) {
      return false;
    }
    if (group.host != null) {
      group.host.hosted.remove(group);
    }
    group.host = host;
    host.hosted.add(group);
    found = true;
    return true;
  }

  private Expr rebuild(Node node) {
    return node.group != null && node.group.local != null ? node.group.local : compute(node);
  }

  private Expr compute(Node node) {
    // A part has a lower number than what contains it, so its Let comes outside.
    node.hosted.sort(Comparator.comparingInt(group -> group.first.number));
    Deque<UnaryOperator<Expr>> lets = new ArrayDeque<>();
    for (Group group : node.hosted) {
      Expr value = compute(group.first);
      int id = nextId++;
      group.local = new Expr.Local(id, value.type(), Trees.canBeNull(value));
      lets.push(body -> new Expr.Let(id, value, body));
    }
    Iterator<Node> children = node.children.iterator();
    Expr result = Trees.mapChildren(node.expr, operand -> rebuild(children.next()));
    node.hosted.forEach(group -> group.local = null);
    for (UnaryOperator<Expr> let : lets) {
      result = let.apply(result);
    }
    return result;
  }
}
