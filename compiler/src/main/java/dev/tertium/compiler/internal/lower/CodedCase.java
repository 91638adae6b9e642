package dev.tertium.compiler.internal.lower;

import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.vector.ObjectVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A CASE whose results are all constant texts, as a CASE of codes into a sorted dictionary. */
record CodedCase(Expr codes, Vector entries) {
  static @Nullable CodedCase of(Expr expr) {
    SortedSet<String> texts = new TreeSet<>(Ordering::compare);
    if (expr instanceof Expr.Literal || !collect(expr, texts) || texts.isEmpty()) {
      return null;
    }
    String[] sorted = texts.toArray(new String[0]);
    return new CodedCase(
        encode(expr, sorted), new ObjectVector(SqlType.VARCHAR, sorted, 0, sorted.length, null));
  }

  private static boolean collect(Expr expr, Set<String> texts) {
    if (expr instanceof Expr.Case choice) {
      return choice.arms().stream().allMatch(arm -> collect(arm.result(), texts))
          && collect(choice.otherwise(), texts);
    } else if (expr instanceof Expr.Let let) {
      return collect(let.body(), texts);
    } else if (Folding.constant(expr) instanceof String text) {
      texts.add(text);
      return true;
    }
    return Folding.isNull(expr);
  }

  private static Expr encode(Expr expr, String[] sorted) {
    if (expr instanceof Expr.Case choice) {
      List<Expr.When> arms = new ArrayList<>();
      for (Expr.When arm : choice.arms()) {
        arms.add(new Expr.When(arm.condition(), encode(arm.result(), sorted)));
      }
      return new Expr.Case(arms, encode(choice.otherwise(), sorted), SqlType.BIGINT);
    } else if (expr instanceof Expr.Let let) {
      return new Expr.Let(let.id(), let.value(), encode(let.body(), sorted));
    }
    return new Expr.Literal(
        SqlType.BIGINT,
        Folding.constant(expr) instanceof String text
            ? Long.valueOf(Arrays.binarySearch(sorted, text, Ordering::compare))
            : null);
  }
}
