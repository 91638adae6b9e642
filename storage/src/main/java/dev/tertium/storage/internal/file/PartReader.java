package dev.tertium.storage.internal.file;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Field;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.Lane;
import dev.tertium.storage.internal.document.DerivedVector;
import dev.tertium.storage.internal.document.DocumentVector;
import dev.tertium.storage.internal.document.Member;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.Statistics;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the directory's entry for a part into a vector, without reading any block yet. */
final class PartReader {
  private final OpenFile file;
  private final Limits limits;
  private final Nested<Field> fields;
  private final Function<ByteSource, Block> nextBlock;
  private final Nested<Vector> parts = new Nested<>();
  private final Set<Vector> dictionaries = Collections.newSetFromMap(new IdentityHashMap<>());

  private record Head(Encoding encoding, SqlType type, int rows) {}

  PartReader(
      OpenFile file, Limits limits, Nested<Field> fields, Function<ByteSource, Block> nextBlock) {
    this.file = file;
    this.limits = limits;
    this.fields = fields;
    this.nextBlock = nextBlock;
  }

  Nested<Vector> readAll(ByteSource in) {
    in.each(() -> parts.add(read(in)));
    return parts;
  }

  private Vector read(ByteSource in) {
    Head head =
        new Head(Encoding.of(in.count()), TypeCodes.read(in), in.below(Vector.CHUNK_ROWS + 1));
    ByteSource.require(
        head.rows() > 0 && head.encoding().holds(head.type()), "a part is malformed");
    return switch (head.encoding()) {
      case NULLS -> new ConstantVector(head.type(), null, head.rows());
      case CONSTANT -> constant(head, input(in, 1));
      case DOCUMENT -> document(head, in);
      case DERIVED -> derived(head, input(in, head.rows()), fields.get(in));
      default -> stored(head, in);
    };
  }

  private Vector input(ByteSource in, int rows) {
    Vector input = parts.refer(in);
    ByteSource.require(input.size() == rows, "parts differ in length");
    return input;
  }

  private Vector constant(Head head, Vector value) {
    ByteSource.require(value.type().equals(head.type()), "a constant is of another type");
    return new FileVector(
        head.type(),
        head.rows(),
        false,
        file,
        () -> {
          ByteSource.require(value.isValid(0), "a constant is NULL");
          return new ConstantVector(head.type(), value.valueAt(0), head.rows());
        });
  }

  private static Vector derived(Head head, Vector parent, Field field) {
    ByteSource.require(
        TypeCodes.isJson(parent.type()) && field.type().equals(head.type()),
        "a derived part is malformed");
    return new DerivedVector(parent, field);
  }

  private Vector document(Head head, ByteSource in) {
    List<Field> children = in.list(() -> fields.get(in));
    List<String> keys = in.list(in::text);
    Vector orders = input(in, head.rows());
    Vector rest = input(in, head.rows());
    ByteSource.require(
        orders.type().equals(SqlType.VARCHAR) && TypeCodes.isJson(rest.type()),
        "a document is malformed");
    List<Member> members = new ArrayList<>();
    for (String key : keys) {
      Member member = new Member(key, input(in, head.rows()), input(in, head.rows()));
      ByteSource.require(
          !member.values().type().equals(SqlType.DOUBLE)
              || Lane.of(member.marks().type()) == Lane.LONG,
          "a document's numbers have no spelling");
      members.add(member);
    }
    int count = members.size();
    Vector checked =
        new FileVector(
            SqlType.VARCHAR, head.rows(), true, file, () -> checkOrders(orders.loaded(), count));
    return new DocumentVector(head.type(), children, members, checked, rest);
  }

  private static Vector checkOrders(Vector orders, int members) {
    Vector distinct = orders instanceof DictionaryVector dictionary ? dictionary.entries() : orders;
    int rows = orders instanceof ConstantVector ? 1 : distinct.size();
    for (int row = 0; row < rows; row++) {
      // Chunks share entries, so an entry may be too much for this chunk if no row has it.
      if (distinct.isValid(row)
          && !DocumentVector.isKeyOrder((String) distinct.objectAt(row), members)) {
        Object order = distinct.objectAt(row);
        ByteSource.require(
            IntStream.range(0, orders.size()).noneMatch(user -> order.equals(orders.valueAt(user))),
            "a document names a member that it lacks");
      }
    }
    return orders;
  }

  private Vector stored(Head head, ByteSource in) {
    boolean hasNulls = in.flag();
    Block block = nextBlock.apply(in);
    Vector entries = head.encoding() == Encoding.DICTIONARY ? parts.refer(in) : null;
    ByteSource.require(
        entries == null || dictionaries.contains(entries), "a dictionary has no entries");
    Supplier<Vector> reader = new BlockDecoder(file, limits, block, head, hasNulls, entries);
    Vector vector = new FileVector(head.type(), head.rows(), hasNulls, file, reader);
    if (head.encoding() == Encoding.ENTRIES) {
      dictionaries.add(vector);
    }
    return vector;
  }

  private record BlockDecoder(
      OpenFile file,
      Limits limits,
      Block block,
      Head head,
      boolean hasNulls,
      @Nullable Vector entries)
      implements Supplier<Vector> {
    @Override
    public Vector get() {
      ByteSource in = file.read(block, limits);
      int rows = head.rows();
      long[] validity = hasNulls ? in.bits(rows) : null;
      ByteSource.require(
          validity == null || Words.any(validity, validity.length), "a block has no value");
      Vector vector =
          switch (head.encoding()) {
            case BITS -> new BooleanVector(in.bits(rows), rows, validity);
            case INTEGERS -> NumberBlocks.readIntegers(head.type(), rows, validity, in);
            case DOUBLES -> NumberBlocks.readDoubles(rows, validity, in);
            case SCALED -> NumberBlocks.readScaled(rows, validity, in);
            case ENTRIES -> ObjectBlocks.readEntries(rows, in, limits);
            case DICTIONARY ->
                dictionary(NumberBlocks.readIntegers(SqlType.INTEGER, rows, validity, in));
            default -> ObjectBlocks.read(head.type(), rows, validity, in, limits);
          };
      in.end();
      return vector;
    }

    private Vector dictionary(IntegerVector codes) {
      Vector values = Objects.requireNonNull(entries).loaded();
      Statistics bounds = Objects.requireNonNull(codes.statistics());
      ByteSource.require(bounds.min() >= 0 && bounds.max() < values.size(), "a code has no entry");
      return new DictionaryVector(codes, values, true);
    }
  }
}
