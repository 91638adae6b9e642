package dev.tertium.runtime.internal.json.path;

import dev.tertium.nullbitmap.Trilean;
import dev.tertium.runtime.internal.json.path.PathNode.Context;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonKind;
import dev.tertium.storage.internal.json.JsonValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/**
 * One evaluation of a path over one document. Items flow depth first to a sink, and each method
 * returns false once the sink has had enough.
 */
final class PathEvaluation {
  /** What an item in a list takes, to set beside the limit on a document's bytes. */
  private static final int BYTES_PER_HELD_ITEM = 16;

  /** PostgreSQL's order of keys. It makes results independent of how an object was stored. */
  private static final Comparator<JsonValue.Member> KEY_ORDER =
      Comparator.comparing(
          member -> Utf8.encode(member.key()),
          Comparator.<byte[]>comparingInt(key -> key.length)
              .thenComparing(Arrays::compareUnsigned));

  /** Cancellation is looked for once in two to this power units of work. */
  private static final int CHECK_BITS = 14;

  private final Item root;
  private final JsonValue variables;
  private final boolean strict;
  private final Limits limits;
  private final long budget;
  private long work;
  private Item current;
  private int last;
  private int objectsSplit;

  /** Whether a missing item or a wrong kind is passed over: in lax mode, and after {@code .**}. */
  private boolean forgiving;

  private List<PathStep> watched = List.of();
  private int furthestStep;
  private int latestStep;

  PathEvaluation(JsonValue document, JsonValue variables, boolean strict, Limits limits) {
    this.root = new Item(document);
    this.current = root;
    this.variables = variables;
    this.strict = strict;
    this.forgiving = !strict;
    this.limits = limits;
    this.budget = limits.get(Limit.JSON_DOCUMENT_SIZE);
  }

  boolean isStrict() {
    return strict;
  }

  Limits limits() {
    return limits;
  }

  /** Records how far items get along these steps. */
  void watch(List<PathStep> steps) {
    watched = steps;
  }

  int furthestStep() {
    return furthestStep;
  }

  int latestStep() {
    return latestStep;
  }

  /** Counts work, since a short path such as {@code $[0,0][0,0]} can double its items at will. */
  void spend(long units) {
    if ((work + units) >>> CHECK_BITS != work >>> CHECK_BITS) {
      Supervision.check();
    }
    work += units;
    if (work > budget) {
      throw tooLarge();
    }
  }

  private SqlException tooLarge() {
    return SqlException.ofValue(
        SqlStates.PROGRAM_LIMIT_EXCEEDED,
        "a JSON path visits more items than the limit json_document_size of " + budget + " allows");
  }

  boolean run(PathNode node, Predicate<Item> sink) {
    if (node instanceof PathNode.Chain chain) {
      return run(chain.start(), item -> follow(chain.steps(), 0, item, sink));
    } else if (node instanceof Context context) {
      return sink.test(
          switch (context) {
            case ROOT -> root;
            case CURRENT -> current;
            case LAST -> new Item(JsonValue.of(last));
          });
    } else if (node instanceof PathNode.Constant constant) {
      return sink.test(constant.item());
    } else if (node instanceof PathNode.Variable variable) {
      return sink.test(variable(variable.name()));
    } else if (node instanceof PathNode.Arithmetic arithmetic) {
      return sink.test(new Item(PathArithmetic.binary(this, arithmetic)));
    } else if (node instanceof PathNode.Signed signed) {
      return PathArithmetic.signed(this, signed, sink);
    }
    Boolean truth = PathConditions.test(this, (PathNode.Condition) node).toBoolean();
    return sink.test(new Item(truth == null ? JsonValue.NULL : JsonValue.of(truth)));
  }

  /**
   * Whether a node has an item. Strict mode goes on after the first, since a later one may fail.
   */
  boolean exists(PathNode node) {
    if (strict) {
      return !collect(node, false).isEmpty();
    }
    // Here, and only here, PostgreSQL lets a sign pass over what is not a number.
    return node instanceof PathNode.Signed signed
        ? collect(signed.operand(), true).stream().anyMatch(item -> item.is(JsonKind.NUMBER))
        : !run(node, item -> false);
  }

  /** All the items of a node. With {@code unwrap}, lax mode puts elements in place of arrays. */
  List<Item> collect(PathNode node, boolean unwrap) {
    List<Item> items = new ArrayList<>(1);
    Predicate<Item> add =
        item -> {
          if (items.size() > budget / BYTES_PER_HELD_ITEM) {
            throw tooLarge();
          }
          return items.add(item);
        };
    run(
        node,
        item -> (unwrap && unwraps(item)) ? each(item.value().elements(), add) : add.test(item));
    return items;
  }

  private Item variable(String name) {
    JsonValue value = variables.member(name);
    if (value == null) {
      throw SqlException.ofValue(
          SqlStates.UNDEFINED_OBJECT, "the JSON path variable $" + name + " is not passed");
    }
    return variables.member(name + CompiledPath.TEMPORAL) == null
        ? new Item(value)
        : ItemMethod.DATETIME.apply(limits, new Item(value), List.of());
  }

  @SuppressWarnings("ReferenceEquality") // An inner chain may equal the watched one.
  private boolean follow(List<PathStep> steps, int index, Item item, Predicate<Item> sink) {
    spend(1);
    if (steps == watched) {
      latestStep = index;
      furthestStep = Math.max(furthestStep, index);
    }
    if (index == steps.size()) {
      return sink.test(item);
    }
    PathStep step = steps.get(index);
    Predicate<Item> next = found -> follow(steps, index + 1, found, sink);
    return (unwraps(item) && appliesToElements(step.action()))
        ? each(item.value().elements(), element -> apply(step, element, next))
        : apply(step, item, next);
  }

  private boolean unwraps(Item item) {
    return !strict && item.is(JsonKind.ARRAY);
  }

  private static boolean appliesToElements(PathStep.Action action) {
    if (action instanceof PathStep.Method call) {
      return !call.method().takesArrays();
    }
    return action != PathStep.Wildcard.ELEMENTS
        && !(action instanceof PathStep.Subscripts)
        && !(action instanceof PathStep.Descendants);
  }

  private boolean apply(PathStep step, Item item, Predicate<Item> next) {
    PathStep.Action action = step.action();
    JsonValue value = item.value();
    if (action instanceof PathStep.Member member) {
      JsonValue found = member.key().in(value);
      if (found == null && !forgiving) {
        throw item.is(JsonKind.OBJECT)
            ? PathFailures.missingKey(step.text())
            : PathFailures.notAnObject(step.text(), value);
      }
      return found == null || next.test(new Item(found));
    } else if (action instanceof PathStep.Filter filter) {
      return !passes(filter, item) || next.test(item);
    } else if (action instanceof PathStep.Descendants levels) {
      return descend(levels, item, next);
    } else if (action instanceof PathStep.KeyValue || action == PathStep.Wildcard.MEMBERS) {
      return members(step, value, next);
    } else if (action instanceof PathStep.Method call && call.method() != ItemMethod.SIZE) {
      spend(value.isContainer() ? 0 : value.byteSize() / Long.SIZE);
      return next.test(call.method().apply(limits, item, call.arguments()));
    }
    if (strict && !item.is(JsonKind.ARRAY)) {
      if (forgiving) {
        return true;
      }
      throw PathFailures.notAnArray(step.text(), value);
    }
    if (action instanceof PathStep.Subscripts subscripts) {
      return subscripts(subscripts, step.text(), item, next);
    } else if (action instanceof PathStep.Method call) {
      return next.test(call.method().apply(limits, item, call.arguments()));
    }
    return item.is(JsonKind.ARRAY) ? each(value.elements(), next) : next.test(item);
  }

  private boolean each(List<JsonValue> values, Predicate<Item> next) {
    spend(values.size());
    for (JsonValue value : values) {
      if (!next.test(new Item(value))) {
        return false;
      }
    }
    return true;
  }

  private boolean passes(PathStep.Filter filter, Item item) {
    Item outer = current;
    current = item;
    try {
      return PathConditions.test(this, filter.condition()) == Trilean.TRUE;
    } finally {
      current = outer;
    }
  }

  private boolean members(PathStep step, JsonValue object, Predicate<Item> next) {
    boolean pairs = step.action() instanceof PathStep.KeyValue;
    if (object.kind() != JsonKind.OBJECT && (pairs || !forgiving)) {
      throw PathFailures.wrongKind(
          SqlStates.SQL_JSON_OBJECT_NOT_FOUND, step.text(), "an object", object);
    }
    if (!pairs) {
      return object.kind() != JsonKind.OBJECT || each(children(object), next);
    }
    int id = objectsSplit++;
    spend(object.byteSize());
    List<JsonValue> split = new ArrayList<>();
    JsonBuilder builder = new JsonBuilder(limits);
    for (JsonValue.Member member : object.members().stream().sorted(KEY_ORDER).toList()) {
      builder.startObject().key("id").number(id).key("key").string(member.key());
      split.add(builder.key("value").value(member.value()).endObject().build());
    }
    return each(split, next);
  }

  private static List<JsonValue> children(JsonValue value) {
    return value.kind() == JsonKind.OBJECT
        ? value.members().stream().sorted(KEY_ORDER).map(JsonValue.Member::value).toList()
        : value.elements();
  }

  /** Keeps its own stack, because several of these steps may each go to a document's depth. */
  private boolean descend(PathStep.Descendants levels, Item item, Predicate<Item> next) {
    boolean leaves =
        levels.first() == PathStep.Descendants.DEEPEST && levels.last() == levels.first();
    boolean outer = forgiving;
    forgiving = true;
    try {
      if (levels.first() == 0 && !next.test(item)) {
        return false;
      }
      Deque<Iterator<JsonValue>> open = new ArrayDeque<>();
      open.push(children(item.value()).iterator());
      while (!open.isEmpty()) {
        if (open.size() > levels.last() || !open.element().hasNext()) {
          open.pop();
          continue;
        }
        spend(1);
        JsonValue value = open.element().next();
        boolean wanted = leaves ? !value.isContainer() : open.size() >= levels.first();
        if (wanted && !next.test(new Item(value))) {
          return false;
        }
        if (value.isContainer() && open.size() < levels.last()) {
          open.push(children(value).iterator());
        }
      }
      return true;
    } finally {
      forgiving = outer;
    }
  }

  private boolean subscripts(
      PathStep.Subscripts subscripts, String step, Item item, Predicate<Item> next) {
    boolean array = item.is(JsonKind.ARRAY);
    int length = array ? item.value().length() : 1;
    for (PathStep.Range range : subscripts.ranges()) {
      int from = subscript(range.from(), length, step);
      int to = range.isSingle() ? from : subscript(range.to(), length, step);
      if (!forgiving && (from < 0 || from > to || to >= length)) {
        throw PathFailures.outOfBounds(step, length);
      }
      for (int i = Math.max(from, 0); i <= to && i < length; i++) {
        JsonValue element = item.value().element(i);
        if (!next.test(element == null ? item : new Item(element))) {
          return false;
        }
      }
    }
    return true;
  }

  /** The value of a subscript into an array of this length. */
  int subscript(PathNode node, int length, String step) {
    spend(1);
    int outer = last;
    last = length - 1;
    List<Item> items;
    try {
      items = collect(node, false);
    } finally {
      last = outer;
    }
    if (items.size() == 1 && items.get(0).is(JsonKind.NUMBER) && items.get(0).value().isFinite()) {
      BigDecimal whole =
          JsonScalars.decimal(limits, items.get(0).value()).setScale(0, RoundingMode.DOWN);
      if (whole.unscaledValue().bitLength() < Integer.SIZE) {
        return whole.intValue();
      }
    }
    throw PathFailures.atStep(
        SqlStates.INVALID_SQL_JSON_SUBSCRIPT, step, "needs one number in INTEGER's range");
  }
}
