package dev.tertium.runtime.internal.json.path;

import dev.tertium.runtime.internal.json.path.PathLexer.Kind;
import dev.tertium.runtime.internal.json.path.PathNode.Condition;
import dev.tertium.runtime.internal.kernel.Comparison;
import dev.tertium.runtime.internal.text.RegexPattern;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Parses PostgreSQL's dialect of SQL/JSON paths, by recursive descent. */
final class PathParser {
  private static final Map<String, Comparison> COMPARISONS =
      Map.of(
          "==", Comparison.EQUAL,
          "!=", Comparison.NOT_EQUAL,
          "<>", Comparison.NOT_EQUAL,
          "<", Comparison.LESS,
          "<=", Comparison.LESS_OR_EQUAL,
          ">", Comparison.GREATER,
          ">=", Comparison.GREATER_OR_EQUAL);
  private static final Map<String, JsonValue> CONSTANTS =
      Map.of("true", JsonValue.TRUE, "false", JsonValue.FALSE, "null", JsonValue.NULL);

  private final PathLexer tokens;
  private final Limits limits;

  /** How deep the evaluation of each node recurses, which a loop here can add to. */
  private final IdentityHashMap<PathNode, Integer> heights = new IdentityHashMap<>();

  private int depth;
  private int filters;
  private int subscripts;

  PathParser(String text, Limits limits) {
    limits.check(Limit.SQL_LENGTH, text.length());
    this.tokens = new PathLexer(text, limits);
    this.limits = limits;
  }

  CompiledPath parse() {
    tokens.advance();
    if (tokens.kind() == Kind.END) {
      throw SqlException.ofValue(SqlStates.INVALID_TEXT_REPRESENTATION, "the JSON path is empty");
    }
    Boolean strict = accept("strict") ? Boolean.TRUE : accept("lax") ? Boolean.FALSE : null;
    PathNode node = junction(false);
    if (tokens.kind() != Kind.END) {
      throw tokens.error("the end is expected");
    }
    return new CompiledPath(node, strict, limits);
  }

  private PathNode junction(boolean all) {
    List<PathNode> operands = new ArrayList<>();
    do {
      operands.add(all ? predicate() : junction(true));
    } while (accept(all ? "&&" : "||"));
    if (operands.size() == 1) {
      return operands.get(0);
    }
    List<Condition> conditions = operands.stream().map(this::condition).toList();
    return over(new PathNode.Junction(all, conditions), operands.toArray(PathNode[]::new));
  }

  private PathNode predicate() {
    if (accept("!")) {
      if (!is("(") && !is("exists")) {
        throw tokens.error("( is expected");
      }
      Condition operand = condition(primary());
      return over(new PathNode.Not(operand), operand);
    }
    PathNode left = sum();
    Comparison operator = tokens.kind() == Kind.SYMBOL ? COMPARISONS.get(tokens.text()) : null;
    if (operator != null) {
      tokens.advance();
      PathNode right = value(sum());
      return over(new PathNode.Compare(operator, value(left), right), left, right);
    }
    if (accept("starts")) {
      expect("with");
      PathNode prefix =
          tokens.kind() == Kind.VARIABLE ? primary() : constant(JsonValue.of(string()));
      return over(new PathNode.StartsWith(value(left), prefix), left);
    }
    if (accept("like_regex")) {
      String pattern = string();
      String flags = accept("flag") ? string() : "";
      return over(likeRegex(value(left), pattern, flags), left);
    }
    return left;
  }

  private PathNode likeRegex(PathNode text, String pattern, String flags) {
    if (!flags.chars().allMatch(flag -> "ismxq".indexOf(flag) >= 0)) {
      throw tokens.error("like_regex takes the flags i, s, m and q");
    }
    boolean literal = flags.contains("q");
    if (flags.contains("x") && !literal) {
      throw SqlException.ofValue(
          SqlStates.FEATURE_NOT_SUPPORTED, "the like_regex flag x is not supported");
    }
    String newlines =
        flags.contains("s") ? (flags.contains("m") ? "w" : "s") : flags.contains("m") ? "n" : "p";
    PathNode.LikeRegex test =
        new PathNode.LikeRegex(
            text,
            RegexPattern.of(limits, pattern),
            (flags.contains("i") ? "i" : "") + (literal ? "q" : newlines));
    // The first search compiles the pattern, and a filter would absorb its failure later.
    test.matches("");
    return test;
  }

  private PathNode sum() {
    return arithmetic(() -> arithmetic(this::signed, "*", "/", "%"), "+", "-");
  }

  private PathNode arithmetic(Supplier<PathNode> operand, String... operators) {
    PathNode left = operand.get();
    while (tokens.kind() == Kind.SYMBOL && List.of(operators).contains(tokens.text())) {
      String operator = tokens.advance();
      PathNode right = value(operand.get());
      left = over(new PathNode.Arithmetic(operator, value(left), right), left, right);
    }
    return left;
  }

  private PathNode signed() {
    if (!is("-") && !is("+")) {
      return chain();
    }
    boolean negative = tokens.advance().equals("-");
    PathNode operand = value(nested(this::signed));
    if (operand instanceof PathNode.Constant constant && constant.item().is(JsonKind.NUMBER)) {
      BigDecimal number = constant.item().value().decimalValue();
      return constant(JsonValue.of(negative ? number.negate() : number));
    }
    return over(new PathNode.Signed(negative, operand), operand);
  }

  private PathNode chain() {
    PathNode start = primary();
    List<PathStep> steps = new ArrayList<>();
    List<PathNode> inner = new ArrayList<>();
    while (is(".") || is("[") || is("?")) {
      int from = tokens.start();
      PathStep.Action action =
          accept(".") ? member() : accept("[") ? subscripts(inner) : filter(inner);
      steps.add(new PathStep(action, tokens.since(from)));
      limits.check(Limit.SQL_NESTING, steps.size());
    }
    if (steps.isEmpty()) {
      return start;
    }
    int height = height(start) + steps.size() + height(inner.toArray(PathNode[]::new));
    return measured(new PathNode.Chain(start, List.copyOf(steps)), height);
  }

  private PathNode primary() {
    if (accept("$")) {
      return PathNode.Context.ROOT;
    } else if (is("@") || is("last")) {
      boolean current = is("@");
      if ((current ? filters : subscripts) == 0) {
        throw tokens.error(
            current ? "@ stands outside a filter" : "last stands outside a subscript");
      }
      tokens.advance();
      return current ? PathNode.Context.CURRENT : PathNode.Context.LAST;
    } else if (accept("exists")) {
      PathNode operand = value(parenthesized());
      return over(new PathNode.Exists(operand), operand);
    } else if (is("(")) {
      PathNode inner = parenthesized();
      if (!accept("is")) {
        return inner;
      }
      expect("unknown");
      return over(new PathNode.IsUnknown(condition(inner)), inner);
    }
    JsonValue named = tokens.kind() == Kind.WORD ? CONSTANTS.get(tokens.text()) : null;
    if (named != null) {
      tokens.advance();
      return constant(named);
    }
    return switch (tokens.kind()) {
      case STRING -> constant(JsonValue.of(tokens.advance()));
      case NUMBER -> constant(JsonValue.of(new BigDecimal(tokens.advance())));
      case VARIABLE -> new PathNode.Variable(tokens.advance());
      default -> throw tokens.error("$ or a value is expected");
    };
  }

  private PathNode parenthesized() {
    expect("(");
    PathNode inner = nested(() -> junction(false));
    expect(")");
    return inner;
  }

  private PathStep.Action member() {
    if (accept("*")) {
      return PathStep.Wildcard.MEMBERS;
    } else if (accept("**")) {
      return descendants();
    } else if (tokens.kind() == Kind.STRING) {
      return new PathStep.Member(JsonKey.of(tokens.advance()));
    } else if (tokens.kind() != Kind.WORD) {
      throw tokens.error("a key is expected");
    }
    String word = tokens.advance();
    return accept("(")
        ? method(word.toLowerCase(Locale.ROOT))
        : new PathStep.Member(JsonKey.of(word));
  }

  private PathStep.Action method(String name) {
    if (name.equals("keyvalue")) {
      expect(")");
      return new PathStep.KeyValue();
    }
    ItemMethod method = ItemMethod.named(name);
    if (name.endsWith("_tz") || (method == ItemMethod.DATETIME && !is(")"))) {
      throw SqlException.ofValue(
          SqlStates.FEATURE_NOT_SUPPORTED,
          "time zones and date templates are not supported in JSON paths");
    } else if (method == null) {
      throw tokens.error("there is no method " + name + "()");
    }
    List<Integer> arguments = new ArrayList<>();
    if (!is(")") && method.maxArguments() > 0) {
      do {
        arguments.add(method == ItemMethod.DECIMAL && accept("-") ? -integer() : integer());
      } while (arguments.size() < method.maxArguments() && accept(","));
    }
    expect(")");
    return new PathStep.Method(method, List.copyOf(arguments));
  }

  private PathStep.Action descendants() {
    if (!accept("{")) {
      return new PathStep.Descendants(0, PathStep.Descendants.DEEPEST);
    }
    int first = level();
    int last = accept("to") ? level() : first;
    expect("}");
    return new PathStep.Descendants(first, last);
  }

  private int level() {
    return accept("last") ? PathStep.Descendants.DEEPEST : integer();
  }

  private PathStep.Action subscripts(List<PathNode> inner) {
    if (accept("*")) {
      expect("]");
      return PathStep.Wildcard.ELEMENTS;
    }
    List<PathStep.Range> ranges = new ArrayList<>();
    subscripts++;
    do {
      PathNode from = value(nested(this::sum));
      PathNode to = accept("to") ? value(nested(this::sum)) : from;
      ranges.add(new PathStep.Range(from, to));
      inner.addAll(List.of(from, to));
    } while (accept(","));
    subscripts--;
    expect("]");
    return new PathStep.Subscripts(List.copyOf(ranges));
  }

  private PathStep.Action filter(List<PathNode> inner) {
    expect("?");
    filters++;
    Condition condition = condition(parenthesized());
    filters--;
    inner.add(condition);
    return new PathStep.Filter(condition);
  }

  private int integer() {
    if (tokens.kind() != Kind.NUMBER
        || tokens.text().length() > 9
        || tokens.text().contains(".")
        || tokens.text().contains("E")) {
      throw tokens.error("a small integer is expected");
    }
    return Integer.parseInt(tokens.advance());
  }

  private String string() {
    if (tokens.kind() != Kind.STRING) {
      throw tokens.error("a string in double quotes is expected");
    }
    return tokens.advance();
  }

  private static PathNode constant(JsonValue value) {
    return new PathNode.Constant(new Item(value));
  }

  private Condition condition(PathNode node) {
    if (node instanceof Condition condition) {
      return condition;
    }
    throw tokens.error("a condition is expected, not a value,");
  }

  private PathNode value(PathNode node) {
    if (node instanceof Condition) {
      throw tokens.error("a value is expected, not a condition,");
    }
    return node;
  }

  private PathNode nested(Supplier<PathNode> part) {
    limits.check(Limit.SQL_NESTING, ++depth);
    PathNode node = part.get();
    depth--;
    return node;
  }

  private PathNode over(PathNode node, PathNode... operands) {
    return measured(node, height(operands) + 1);
  }

  private PathNode measured(PathNode node, int height) {
    limits.check(Limit.SQL_NESTING, height);
    heights.put(node, height);
    return node;
  }

  private int height(PathNode... nodes) {
    int height = 0;
    for (PathNode node : nodes) {
      height = Math.max(height, heights.getOrDefault(node, 0));
    }
    return height;
  }

  /** Whether the current token is this symbol or keyword. */
  private boolean is(String token) {
    return (tokens.kind() == Kind.SYMBOL || tokens.kind() == Kind.WORD)
        && tokens.text().equalsIgnoreCase(token);
  }

  private boolean accept(String token) {
    boolean found = is(token);
    if (found) {
      tokens.advance();
    }
    return found;
  }

  private void expect(String token) {
    if (!accept(token)) {
      throw tokens.error(token + " is expected");
    }
  }
}
