package dev.tertium.storage.internal.document;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.storage.Field;
import dev.tertium.storage.internal.Utf8;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.DeferredVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.lang.ref.SoftReference;
import org.jspecify.annotations.Nullable;

/**
 * The column of a key that its parent does not hold in that form: one that is sparse, or whose type
 * was declared, or widened by other chunks. It is made on first use, and again if memory has run
 * short since.
 */
public final class DerivedVector extends DeferredVector {
  private final Vector parent;
  private final Field field;
  private volatile @Nullable SoftReference<Vector> made;

  public DerivedVector(Vector parent, Field field) {
    super(field.type(), parent.size());
    this.parent = parent;
    this.field = field;
  }

  public Vector parent() {
    return parent;
  }

  public Field field() {
    return field;
  }

  @Override
  public String encoding() {
    return "derived";
  }

  @Override
  public long retainedBytes() {
    return 0;
  }

  @Override
  public Vector loaded() {
    SoftReference<Vector> known = made;
    Vector vector = known == null ? null : known.get();
    if (vector == null) {
      vector = DocumentVector.withChildren(derive(), field.children());
      made = new SoftReference<>(vector);
    }
    return vector;
  }

  private Vector derive() {
    Vector source = parent.loaded();
    KeyIndex index = new KeyIndex(source);
    Member member = null;
    if (source instanceof DocumentVector document) {
      member = document.member(field.name());
      source = document.rest().loaded();
      index = document.restKeys();
    }
    long[] candidates = index.candidates(field.name());
    if (member == null && !Words.any(candidates, candidates.length)) {
      return new ConstantVector(type, null, size);
    }
    byte[] key = Utf8.encode(field.name());
    Retyping retyping = member == null ? null : new Retyping(member, type);
    VectorBuilder column = new VectorBuilder(type, size);
    for (int row = 0; row < size; row++) {
      if (retyping != null && retyping.isIn(row)) {
        column.append(retyping.valueAt(row));
      } else {
        JsonValue item =
            Words.get(candidates, row) ? ((JsonValue) source.objectAt(row)).member(key) : null;
        column.append(item == null ? null : Conversions.toLane(item, type));
      }
    }
    return size > CHUNK_ROWS ? column.build() : new Encoder().encode(column.build());
  }
}
