package dev.tertium.storage.internal.file;

import dev.tertium.storage.internal.document.DerivedVector;
import dev.tertium.storage.internal.document.DocumentVector;
import dev.tertium.storage.internal.document.Member;
import dev.tertium.storage.internal.vector.BooleanVector;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DictionaryVector;
import dev.tertium.storage.internal.vector.DoubleVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.IntegerVector;
import dev.tertium.storage.internal.vector.NumberVector;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Writes vectors as numbered parts, each after those that it is made of, and each only once. */
final class PartWriter {
  private final BlockWriter blocks;
  private final FieldTable fields;
  private final IdentityHashMap<Vector, Integer> numbers = new IdentityHashMap<>();
  private final IdentityHashMap<Vector, Integer> dictionaries = new IdentityHashMap<>();
  private final ByteSink entries = new ByteSink();
  private final ByteSink content = new ByteSink();
  private int count;

  PartWriter(BlockWriter blocks, FieldTable fields) {
    this.blocks = blocks;
    this.fields = fields;
  }

  /**
   * Returns the number of the vector's part. The encoder is for vectors that are not yet stored.
   */
  int write(Vector vector, Encoder encoder) throws IOException {
    Integer number = numbers.get(vector);
    if (number == null) {
      number =
          vector instanceof DerivedVector derived
              ? derived(derived, encoder)
              : add(vector.loaded(), encoder);
      numbers.put(vector, number);
    }
    return number;
  }

  /** Lets go of the vectors so far, which later ones will not share. */
  void endChunk() {
    numbers.clear();
  }

  void writeTo(ByteSink out) {
    out.count(count);
    out.append(entries);
  }

  private int add(Vector vector, Encoder encoder) throws IOException {
    if (vector instanceof DocumentVector document) {
      return document(document, encoder);
    }
    Vector stored = isStored(vector) ? vector : encoder.encode(vector);
    if (stored.nullCount() == stored.size()) {
      return begin(Encoding.NULLS, stored);
    } else if (stored instanceof ConstantVector constant) {
      VectorBuilder value = new VectorBuilder(constant.type(), 1);
      value.append(constant.value());
      int input = add(value.build(), new Encoder());
      int number = begin(Encoding.CONSTANT, constant);
      entries.count(input);
      return number;
    } else if (stored instanceof DictionaryVector dictionary && dictionary.sorted()) {
      int input = entriesOf(dictionary);
      boolean hasNulls = validity(dictionary);
      NumberBlocks.writeIntegers(dictionary.codes(), content);
      int number = block(Encoding.DICTIONARY, dictionary, hasNulls);
      entries.count(input);
      return number;
    }
    boolean hasNulls = validity(stored);
    return block(values(stored), stored, hasNulls);
  }

  private static boolean isStored(Vector vector) {
    if (vector instanceof DictionaryVector dictionary && !TypeCodes.isJson(vector.type())) {
      return dictionary.sorted() && dictionary.codes().statistics() != null;
    }
    return vector instanceof NumberVector numbers
        ? numbers.statistics() != null
        : vector instanceof ConstantVector || TypeCodes.isJson(vector.type());
  }

  private Encoding values(Vector stored) {
    if (stored instanceof IntegerVector integers) {
      NumberBlocks.writeIntegers(integers, content);
      return Encoding.INTEGERS;
    } else if (stored instanceof DoubleVector doubles) {
      return NumberBlocks.writeDoubles(doubles, content);
    } else if (stored instanceof BooleanVector booleans) {
      content.bits(booleans.bits(), booleans.size());
      return Encoding.BITS;
    }
    ObjectBlocks.write(stored, content);
    return Encoding.BYTES;
  }

  private boolean validity(Vector vector) {
    boolean hasNulls = vector.nullCount() > 0;
    if (hasNulls) {
      content.bits(Objects.requireNonNull(vector.validity()), vector.size());
    }
    return hasNulls;
  }

  private int entriesOf(DictionaryVector dictionary) throws IOException {
    Integer number = dictionaries.get(dictionary.entries());
    if (number == null) {
      ObjectBlocks.write(dictionary.entries(), content);
      number = block(Encoding.ENTRIES, dictionary.entries(), false);
      dictionaries.put(dictionary.entries(), number);
    }
    return number;
  }

  private int document(DocumentVector document, Encoder encoder) throws IOException {
    List<Integer> inputs = new ArrayList<>();
    inputs.add(write(document.objects(), encoder));
    inputs.add(write(document.rest(), encoder));
    for (Member member : document.members()) {
      inputs.add(write(member.values(), encoder.nested(member.key())));
      inputs.add(write(member.marks(), encoder));
    }
    int number = begin(Encoding.DOCUMENT, document);
    entries.list(fields.numbersOf(document.children()), entries::count);
    entries.list(document.members(), member -> entries.text(member.key()));
    inputs.forEach(entries::count);
    return number;
  }

  private int derived(DerivedVector derived, Encoder encoder) throws IOException {
    int parent = write(derived.parent(), encoder);
    int number = begin(Encoding.DERIVED, derived);
    entries.count(parent);
    entries.count(fields.numberOf(derived.field()));
    return number;
  }

  private int block(Encoding encoding, Vector vector, boolean hasNulls) throws IOException {
    int number = begin(encoding, vector);
    entries.flag(hasNulls);
    blocks.write(content, entries);
    return number;
  }

  private int begin(Encoding encoding, Vector vector) {
    entries.count(encoding.code);
    TypeCodes.write(vector.type(), entries);
    entries.count(vector.size());
    return count++;
  }
}
