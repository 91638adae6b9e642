package dev.tertium.storage.internal.document;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.json.JsonBuilder;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * JSON or VARIANT values taken apart, with nothing lost: not the order of keys, the digits of a
 * number, or the difference between missing and {@code null}. Keys that most objects have are
 * {@link Member}s, and all else is in {@link #rest()}. Which are which is up to each chunk, so
 * fields are found by name.
 */
public final class DocumentVector extends Vector {
  /** In a key order, the next key of the rest. A member is its index plus one. */
  static final char FROM_REST = 0;

  /** As a whole key order: the row is no object, but the value of the only member. */
  static final String BARE = "\uFFFF";

  private final List<Field> children;
  private final Parts parts;

  /** What vectors share that differ only in their children. */
  private static final class Parts {
    final List<Member> members;
    final Vector objects;
    final Vector rest;
    final KeyIndex restKeys;
    final byte[][] keys;
    final Map<String, Member> byKey = new HashMap<>();
    final Map<String, DerivedVector> derived = new ConcurrentHashMap<>(0);
    volatile @Nullable Shape shape;

    Parts(List<Member> members, Vector objects, Vector rest) {
      this.members = List.copyOf(members);
      this.objects = objects;
      this.rest = rest;
      this.restKeys = new KeyIndex(rest);
      this.keys = members.stream().map(member -> Utf8.encode(member.key())).toArray(byte[][]::new);
      members.forEach(member -> byKey.put(member.key(), member));
    }
  }

  public DocumentVector(
      SqlType type, List<Field> children, List<Member> members, Vector objects, Vector rest) {
    this(type, children, new Parts(members, objects, rest));
  }

  private DocumentVector(SqlType type, List<Field> children, Parts parts) {
    super(type, parts.objects.size(), null);
    this.children = children;
    this.parts = parts;
  }

  /** The same values, whose {@link #child}ren are these fields. */
  static Vector withChildren(Vector vector, List<Field> children) {
    if (vector instanceof DocumentVector document) {
      return document.children.equals(children)
          ? document
          : new DocumentVector(vector.type(), children, document.parts);
    }
    Vector noObjects = new ConstantVector(SqlType.VARCHAR, null, vector.size());
    return children.isEmpty()
        ? vector
        : new DocumentVector(vector.type(), children, List.of(), noObjects, vector);
  }

  /** The fields that {@link #child} counts. */
  public List<Field> children() {
    return children;
  }

  public List<Member> members() {
    return parts.members;
  }

  /**
   * VARCHAR, NULL where {@link #rest()} has the whole value. Elsewhere it is the order of an
   * object's keys, one character each, or empty if that is the members and then the rest.
   */
  public Vector objects() {
    return parts.objects;
  }

  /** An object of the keys that are not members, NULL if there are none, or the whole value. */
  public Vector rest() {
    return parts.rest;
  }

  /** The same documents, with the values of each member in another encoding. */
  public DocumentVector withValues(BiFunction<String, Vector, Vector> recode) {
    List<Member> members = new ArrayList<>();
    for (Member member : parts.members) {
      members.add(member.withValues(recode.apply(member.key(), member.values())));
    }
    return new DocumentVector(type, children, members, parts.objects, parts.rest);
  }

  @Nullable Member member(String key) {
    return parts.byKey.get(key);
  }

  /** Whether a value of {@link #objects()} names only members that there are. */
  public static boolean isKeyOrder(String order, int members) {
    return order.equals(BARE) ? members > 0 : order.chars().allMatch(key -> key <= members);
  }

  KeyIndex restKeys() {
    return parts.restKeys;
  }

  boolean isBare() {
    Vector objects = parts.objects.loaded();
    return size > 0 && objects.isValid(0) && objects.objectAt(0).equals(BARE);
  }

  @Override
  public Vector child(int index) {
    return child(children.get(index));
  }

  Vector child(Field field) {
    Member member = member(field.name());
    if (member != null && member.values().type().equals(field.type())) {
      Vector values = member.values();
      return field.children().isEmpty() ? values : withChildren(values.loaded(), field.children());
    }
    return Objects.requireNonNull(
        parts.derived.compute(
            field.name(),
            (key, known) ->
                known != null && known.field().equals(field)
                    ? known
                    : new DerivedVector(this, field)));
  }

  Shape shape() {
    Shape shape = parts.shape;
    if (shape == null) {
      shape = Shape.ofValues();
      shape.add(this);
      parts.shape = shape;
    }
    return shape;
  }

  @Override
  public String encoding() {
    return "document";
  }

  @Override
  public long retainedBytes() {
    return parts.members.stream().mapToLong(Member::retainedBytes).sum()
        + parts.objects.retainedBytes()
        + parts.rest.retainedBytes();
  }

  @Override
  public boolean isValid(int row) {
    return parts.objects.loaded().isValid(row) || parts.rest.loaded().isValid(row);
  }

  @Override
  public long @Nullable [] validity(int from, int count, long[] scratch) {
    int words = Words.forRows(count);
    long[] objects = parts.objects.loaded().validity(from, count, new long[words]);
    long[] rest = objects == null ? null : parts.rest.loaded().validity(from, count, scratch);
    if (objects == null || rest == null) {
      return null;
    }
    Words.or(objects, rest, scratch, words);
    return scratch;
  }

  @Override
  public JsonValue objectAt(int row) {
    Vector rest = parts.rest.loaded();
    if (rest.isValid(row) && (parts.members.isEmpty() || !parts.objects.loaded().isValid(row))) {
      return (JsonValue) rest.objectAt(row);
    }
    JsonBuilder out = Conversions.newBuilder();
    write(row, out);
    return out.view();
  }

  /** Writes the value of a row that is not NULL. */
  void write(int row, JsonBuilder out) {
    Vector objects = parts.objects.loaded();
    Vector rest = parts.rest.loaded();
    if (!objects.isValid(row)) {
      Conversions.write(rest, row, out);
      return;
    }
    String order = (String) objects.objectAt(row);
    if (order.equals(BARE)) {
      parts.members.get(0).write(row, out);
      return;
    }
    Iterator<JsonValue.Member> others =
        rest.isValid(row)
            ? ((JsonValue) rest.objectAt(row)).members().iterator()
            : Collections.emptyIterator();
    out.startObject();
    for (int i = 0; order.isEmpty() && i < parts.keys.length; i++) {
      if (parts.members.get(i).isIn(row)) {
        writeMember(i, row, out);
      }
    }
    for (int i = 0; i < order.length() || others.hasNext(); i++) {
      if (i < order.length() && order.charAt(i) != FROM_REST) {
        writeMember(order.charAt(i) - 1, row, out);
      } else if (others.hasNext()) {
        JsonValue.Member other = others.next();
        out.key(other.key()).value(other.value());
      }
    }
    out.endObject();
  }

  private void writeMember(int index, int row, JsonBuilder out) {
    parts.members.get(index).write(row, out.key(parts.keys[index]));
  }

  @Override
  public Vector gather(int[] rows, int count) {
    return map(part -> part.loaded().gather(rows, count));
  }

  @Override
  protected Vector range(int from, int length) {
    return map(part -> part.loaded().slice(from, length));
  }

  private Vector map(UnaryOperator<Vector> change) {
    List<Member> members = new ArrayList<>();
    for (Member member : parts.members) {
      members.add(
          new Member(member.key(), change.apply(member.values()), change.apply(member.marks())));
    }
    return new DocumentVector(
        type, children, members, change.apply(parts.objects), change.apply(parts.rest));
  }
}
