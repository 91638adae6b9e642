package dev.tertium.spark.internal.plan;

import static scala.jdk.javaapi.CollectionConverters.asJava;

import dev.tertium.spark.internal.run.Stage;
import dev.tertium.spark.internal.translate.Translation;
import dev.tertium.spark.internal.translate.Translator;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;

/**
 * A condition, divided between Tertium and Spark. Those taken run first. A conjunct passes another
 * only if neither can fail, so each error is raised for the rows that Spark would raise it for.
 */
record Conjuncts(List<Expression> taken, List<Expression> left) {
  static Conjuncts of(Expression condition, Seq<Attribute> input) {
    List<Expression> taken = new ArrayList<>();
    List<Expression> left = new ArrayList<>();
    boolean blocked = false;
    for (Expression conjunct : inOrderOfEvaluation(condition)) {
      Translation translation = blocked ? null : translate(conjunct, input);
      if (translation != null
          && (left.isEmpty() || translation.doubt() == null)
          && Stage.compiles(translation)) {
        taken.add(conjunct);
      } else {
        left.add(conjunct);
        blocked = blocked || !Harmless.test(conjunct);
      }
    }
    return new Conjuncts(taken, left);
  }

  /** A subquery has no value yet, and whether a conjunct translates does not depend on it. */
  private static @Nullable Translation translate(Expression conjunct, Seq<Attribute> input) {
    return Translator.translate(
        Plans.bind(conjunct, input, subquery -> new Literal(null, subquery.dataType())));
  }

  /** Spark's generated code puts off each IS NOT NULL until a conjunct reads what it tests. */
  private static List<Expression> inOrderOfEvaluation(Expression condition) {
    List<Expression> written = new ArrayList<>();
    split(condition, written);
    List<Expression> postponed = new ArrayList<>();
    List<Expression> others = new ArrayList<>();
    for (Expression conjunct : written) {
      boolean postpone = conjunct instanceof IsNotNull test && propagatesNull(test.child());
      (postpone ? postponed : others).add(conjunct);
    }
    List<Expression> ordered = new ArrayList<>();
    for (Expression conjunct : others) {
      for (Iterator<Expression> tests = postponed.iterator(); tests.hasNext(); ) {
        IsNotNull test = (IsNotNull) tests.next();
        if (test.child() instanceof Attribute column && conjunct.references().contains(column)) {
          ordered.add(test);
          tests.remove();
        }
      }
      ordered.add(conjunct);
    }
    ordered.addAll(postponed);
    return ordered;
  }

  private static boolean propagatesNull(Expression expression) {
    return expression.nullIntolerant()
        && asJava(expression.children()).stream().allMatch(Conjuncts::propagatesNull);
  }

  private static void split(Expression condition, List<Expression> conjuncts) {
    if (condition instanceof And and) {
      split(and.left(), conjuncts);
      split(and.right(), conjuncts);
    } else {
      conjuncts.add(condition);
    }
  }

  /** Spark does such tests on a file's columns as fast as Tertium could. */
  boolean onlyTestsNulls() {
    return taken.stream().allMatch(test -> test instanceof IsNotNull || test instanceof IsNull);
  }
}
