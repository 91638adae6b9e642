package dev.tertium.storage.internal.document;

import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Ordering;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What the values at one path have been in all the chunks so far, and so what type they have. */
public final class Shape {
  /** The most keys of the rows themselves that become columns. Later ones stay in their rows. */
  static final int MAX_COLUMNS = 10_000;

  /** A nested object with more distinct keys than this is a map, and has no typed fields. */
  static final int MAX_KEYS = 1000;

  /** Objects nested deeper than this have no typed fields. */
  static final int MAX_DEPTH = 32;

  private static final int MAX_NESTED_PATHS = 50_000;
  private static final int DOUBLE_DIGITS = 17;

  private enum Kind {
    BOOLEAN,
    STRING,
    /** An integer that a double holds exactly. */
    INTEGER,
    LONG_INTEGER,
    FRACTION,
    NOT_FINITE,
    DECIMAL,
    OBJECT,
    OTHER
  }

  private static final Set<Kind> BIGINTS = EnumSet.of(Kind.INTEGER, Kind.LONG_INTEGER);
  private static final Set<Kind> DOUBLES = EnumSet.of(Kind.INTEGER, Kind.FRACTION, Kind.NOT_FINITE);
  private static final Set<Kind> DECIMALS =
      EnumSet.of(Kind.INTEGER, Kind.LONG_INTEGER, Kind.FRACTION, Kind.DECIMAL);

  private final Shape root;
  private final int depth;
  private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
  private final Map<String, Shape> keys = new LinkedHashMap<>();
  private final Set<String> encodings = new TreeSet<>();
  private boolean isMap;
  private int nestedPaths;
  private long present;
  private long notNull;

  private Shape(@Nullable Shape root, int depth) {
    this.root = root == null ? this : root;
    this.depth = depth;
  }

  /** For the rows of a table, whose keys are columns. */
  public static Shape ofRows() {
    return new Shape(null, 0);
  }

  /** For the values of a column. */
  static Shape ofValues() {
    return new Shape(null, 1);
  }

  static boolean isExactDouble(long value) {
    return value >= -(1L << 53) && value <= 1L << 53;
  }

  /** The shape of a key, which is added if it is new; or null if there is no room for it. */
  public @Nullable Shape key(String key) {
    Shape shape = keys.get(key);
    if (shape != null || isMap || (depth == 0 && keys.size() == MAX_COLUMNS)) {
      return shape;
    }
    if (depth > 0
        && (keys.size() == MAX_KEYS
            || depth >= MAX_DEPTH
            || root.nestedPaths == MAX_NESTED_PATHS)) {
      becomeMap();
      return null;
    }
    root.nestedPaths += depth > 0 ? 1 : 0;
    shape = new Shape(root, depth + 1);
    keys.put(key, shape);
    return shape;
  }

  private void becomeMap() {
    isMap = true;
    keys.values().forEach(Shape::becomeMap);
    root.nestedPaths -= keys.size();
    keys.clear();
  }

  public void add(Member member) {
    present += member.marks().size() - member.marks().loaded().nullCount();
    add(member.values());
  }

  void add(Vector stored) {
    Vector vector = stored.loaded();
    int count = vector.size() - vector.nullCount();
    notNull += count;
    if (count == 0) {
      return;
    }
    encodings.add(vector.encoding());
    switch (vector.type().kind()) {
      case BOOLEAN -> kinds.add(Kind.BOOLEAN);
      case VARCHAR -> kinds.add(Kind.STRING);
      case BIGINT, DOUBLE -> addNumbers(vector);
      case JSON, VARIANT -> addDocuments(vector);
      default -> kinds.add(Kind.OTHER);
    }
  }

  private void addNumbers(Vector vector) {
    Vector stored = statistics(vector) != null ? vector : new Encoder().encode(vector);
    Statistics bounds = Objects.requireNonNull(statistics(stored));
    for (long bound : new long[] {bounds.min(), bounds.max()}) {
      if (vector.type().equals(SqlType.DOUBLE)) {
        kinds.add(Double.isFinite(Ordering.fromKey(bound)) ? Kind.FRACTION : Kind.NOT_FINITE);
      } else {
        kinds.add(isExactDouble(bound) ? Kind.INTEGER : Kind.LONG_INTEGER);
      }
    }
  }

  private static @Nullable Statistics statistics(Vector vector) {
    return vector instanceof NumberVector numbers ? numbers.statistics() : null;
  }

  private void addDocuments(Vector vector) {
    Vector rest = vector;
    if (vector instanceof DocumentVector document) {
      if (document.objects().loaded().nullCount() < vector.size()) {
        kinds.add(Kind.OBJECT);
      }
      for (Member member : document.members()) {
        Shape shape = key(member.key());
        if (shape != null) {
          shape.add(member);
        }
      }
      rest = document.rest().loaded();
    }
    int rows = rest.nullCount() == rest.size() ? 0 : rest.size();
    for (int row = 0; row < rows; row++) {
      if (rest.isValid(row)) {
        addValue((JsonValue) rest.objectAt(row));
      }
    }
  }

  private void addValue(JsonValue value) {
    switch (value.kind()) {
      case NULL -> {}
      case BOOLEAN -> kinds.add(Kind.BOOLEAN);
      case STRING -> kinds.add(Kind.STRING);
      case NUMBER -> kinds.add(kindOfNumber(value));
      case ARRAY -> kinds.add(Kind.OTHER);
      case OBJECT -> {
        kinds.add(Kind.OBJECT);
        if (!isMap) {
          value.forEachMember(this::addSparse);
        }
      }
    }
  }

  private void addSparse(JsonValue.Member member) {
    Shape shape = key(member.key());
    if (shape != null) {
      shape.present++;
      shape.notNull += member.value().isNull() ? 0 : 1;
      shape.encodings.add("sparse");
      shape.addValue(member.value());
    }
  }

  private static Kind kindOfNumber(JsonValue number) {
    if (number.isLong()) {
      return isExactDouble(number.longValue()) ? Kind.INTEGER : Kind.LONG_INTEGER;
    }
    if (!number.isFinite()) {
      return Kind.NOT_FINITE;
    }
    BigDecimal exact = number.decimalValue();
    if (exact.scale() != 0 && isDouble(exact)) {
      return Kind.FRACTION;
    }
    return Conversions.fitsDecimal(exact) ? Kind.DECIMAL : Kind.OTHER;
  }

  private static boolean isDouble(BigDecimal exact) {
    BigDecimal digits = exact.precision() > DOUBLE_DIGITS ? exact.stripTrailingZeros() : exact;
    if (digits.precision() > DOUBLE_DIGITS) {
      return false;
    }
    if (Math.abs(digits.scale()) < 2 * DOUBLE_DIGITS || digits.signum() == 0) {
      return true;
    }
    double nearest = digits.doubleValue();
    // A double near zero has fewer digits than the others.
    return Double.isFinite(nearest)
        && (Math.abs(nearest) >= Double.MIN_NORMAL
            || new BigDecimal(nearest).round(new MathContext(digits.precision())).compareTo(digits)
                == 0);
  }

  /** Adds the kinds that another shape has seen. */
  void merge(Shape other) {
    kinds.addAll(other.kinds);
    if (other.isMap) {
      becomeMap();
    }
    other.keys.forEach(
        (key, theirs) -> {
          Shape ours = key(key);
          if (ours != null) {
            ours.merge(theirs);
          }
        });
  }

  public boolean hasObjects() {
    return kinds.contains(Kind.OBJECT);
  }

  /** Whether any value is neither an object nor {@code null}. */
  public boolean hasOtherValues() {
    return kinds.size() > (hasObjects() ? 1 : 0);
  }

  public Field toField(String name) {
    return withFields(Field.of(name, type()));
  }

  Field withFields(Field parent) {
    Field field = parent.withChildren(fields());
    return kinds.contains(Kind.OTHER) ? field : field.withoutArrays();
  }

  /** The typed fields of the objects. */
  public List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    keys.forEach((key, shape) -> fields.add(shape.toField(key)));
    return fields;
  }

  private SqlType type() {
    if (kinds.isEmpty()) {
      return SqlType.UNKNOWN;
    } else if (kinds.equals(EnumSet.of(Kind.BOOLEAN))) {
      return SqlType.BOOLEAN;
    } else if (kinds.equals(EnumSet.of(Kind.STRING))) {
      return SqlType.VARCHAR;
    } else if (BIGINTS.containsAll(kinds)) {
      return SqlType.BIGINT;
    } else if (DOUBLES.containsAll(kinds)) {
      return SqlType.DOUBLE;
    }
    return DECIMALS.containsAll(kinds) ? SqlType.DECIMAL : SqlType.VARIANT;
  }

  /** The rows that have the path. */
  long present() {
    return present;
  }

  long notNull() {
    return notNull;
  }

  Set<String> encodings() {
    return encodings;
  }
}
