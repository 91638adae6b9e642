package dev.tertium.engine.differential;

import java.util.Iterator;
import java.util.List;

/**
 * One operator or function at one set of types. Its templates hold a {@code {DOMAIN}} for each
 * operand, in the same order.
 *
 * @param family what its other overloads share, so that each family is drawn equally often
 */
record Form(
    String family, Rule rule, Domain result, String ours, String theirs, List<Domain> operands) {
  private static final java.util.regex.Pattern SLOT =
      java.util.regex.Pattern.compile("\\{([A-Z_]+)}");

  /** What the failure of an operand does to the result. */
  enum Rule {
    /** It fails, unless another operand is NULL. */
    STRICT,
    /** As STRICT, and its last bits come from the platform's mathematics library. */
    APPROXIMATE,
    /** It fails. */
    EAGER,
    /** It fails if a reading from left to right reaches that operand. */
    LAZY,
    /** It fails, unless the first operand is NULL. */
    NULL_IF,
    /** AND or OR: it fails unless the other operands decide. */
    CONNECTIVE,
    /** A connective of comparisons, in which a NULL may also absorb a failure. */
    COMPARISONS
  }

  static Form of(String family, Rule rule, Domain result, String ours, String theirs) {
    List<Domain> operands =
        SLOT.matcher(ours).results().map(slot -> Domain.valueOf(slot.group(1))).toList();
    return new Form(family, rule, result, ours, theirs, operands);
  }

  static String fill(String template, List<String> operands) {
    Iterator<String> next = operands.iterator();
    return SLOT.matcher(template)
        .replaceAll(slot -> java.util.regex.Matcher.quoteReplacement(next.next()));
  }
}
