package dev.tertium.compiler.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Walks expressions. No method enters the query of an {@link Expression.Subquery}. */
public final class Expressions {
  private Expressions() {}

  /** Returns the expressions directly below {@code node}, in the order of the text. */
  public static List<Expression> children(Expression node) {
    if (isLoneLiteral(node)) {
      return List.of();
    }
    List<Expression> children = new ArrayList<>();
    forEachChild(
        node,
        child -> {
          if (child != null) {
            children.add(child);
          }
        });
    return children;
  }

  /** Whether {@code node} is a number or a string, of which a long list is mostly made. */
  public static boolean isLoneLiteral(Expression node) {
    return node instanceof Expression.NumberLiteral || node instanceof Expression.StringLiteral;
  }

  /** Whether {@code node} or anything below it passes the test. */
  public static boolean anyMatch(Expression node, Predicate<Expression> test) {
    if (test.test(node)) {
      return true;
    }
    for (Expression child : children(node)) {
      if (anyMatch(child, test)) {
        return true;
      }
    }
    return false;
  }

  private static void forEachChild(Expression node, Consumer<@Nullable Expression> sink) {
    if (node instanceof Expression.Access access) {
      sink.accept(access.base());
      access.steps().forEach(step -> forEachInStep(step, sink));
    } else if (node instanceof Expression.Unary unary) {
      sink.accept(unary.operand());
    } else if (node instanceof Expression.Binary binary) {
      sink.accept(binary.left());
      sink.accept(binary.right());
    } else if (node instanceof Expression.Compare compare) {
      sink.accept(compare.left());
      sink.accept(compare.right());
    } else if (node instanceof Expression.NotDistinct same) {
      sink.accept(same.left());
      sink.accept(same.right());
    } else if (node instanceof Expression.And and) {
      and.operands().forEach(sink);
    } else if (node instanceof Expression.Or or) {
      or.operands().forEach(sink);
    } else if (node instanceof Expression.Xor xor) {
      sink.accept(xor.left());
      sink.accept(xor.right());
    } else if (node instanceof Expression.Not not) {
      sink.accept(not.operand());
    } else if (node instanceof Expression.Is is) {
      sink.accept(is.operand());
    } else if (node instanceof Expression.Between between) {
      sink.accept(between.operand());
      sink.accept(between.low());
      sink.accept(between.high());
    } else if (node instanceof Expression.Like like) {
      sink.accept(like.operand());
      sink.accept(like.pattern());
      sink.accept(like.escape());
    } else if (node instanceof Expression.InList in) {
      sink.accept(in.operand());
      in.items().forEach(sink);
    } else if (node instanceof Expression.Quantified quantified) {
      sink.accept(quantified.operand());
      sink.accept(quantified.array());
    } else if (node instanceof Expression.QuantifiedMatch match) {
      sink.accept(match.operand());
      sink.accept(match.array());
    } else if (node instanceof Expression.ArrayCast cast) {
      sink.accept(cast.array());
    } else if (node instanceof Expression.QuantifiedQuery quantified) {
      sink.accept(quantified.operand());
    } else if (node instanceof Expression.Row row) {
      row.fields().forEach(sink);
    } else if (node instanceof Expression.Array array) {
      array.elements().forEach(sink);
    } else if (node instanceof Expression.Case choice) {
      sink.accept(choice.operand());
      for (Expression.When arm : choice.arms()) {
        sink.accept(arm.condition());
        sink.accept(arm.result());
      }
      sink.accept(choice.otherwise());
    } else if (node instanceof Expression.Cast cast) {
      sink.accept(cast.operand());
    } else if (node instanceof Expression.Call call) {
      call.arguments().forEach(sink);
      call.orderBy().forEach(key -> sink.accept(key.value()));
      sink.accept(call.filter());
    } else if (node instanceof Expression.Json json) {
      forEachInJson(json, sink);
    }
  }

  private static void forEachInStep(Step step, Consumer<@Nullable Expression> sink) {
    if (step instanceof Step.Index index) {
      sink.accept(index.index());
    } else if (step instanceof Step.Slice slice) {
      sink.accept(slice.from());
      sink.accept(slice.to());
    } else if (step instanceof Step.Method method) {
      method.arguments().forEach(sink);
    }
  }

  private static void forEachInJson(Expression.Json node, Consumer<@Nullable Expression> sink) {
    if (node instanceof Expression.IsJson is) {
      sink.accept(is.operand());
    } else if (node instanceof Expression.JsonParse parse) {
      sink.accept(parse.operand());
    } else if (node instanceof Expression.JsonSerialize serialize) {
      sink.accept(serialize.operand());
    } else if (node instanceof Expression.JsonPathCall call) {
      sink.accept(call.document());
      sink.accept(call.path());
      call.passing().forEach(passing -> sink.accept(passing.value()));
      sink.accept(call.onEmpty() == null ? null : call.onEmpty().value());
      sink.accept(call.onError() == null ? null : call.onError().value());
    } else if (node instanceof Expression.JsonObject object) {
      for (Expression.JsonObject.Member member : object.members()) {
        sink.accept(member.key());
        sink.accept(member.value());
      }
    } else if (node instanceof Expression.JsonArray array) {
      array.elements().forEach(sink);
    }
  }
}
