package dev.tertium.storage.internal.document;

import dev.tertium.storage.Batch;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** Copies some rows of a stored batch. Parts that its columns and its origin share stay shared. */
public final class Thinning {
  private final int[] rows;
  private final IdentityHashMap<Vector, Vector> copies = new IdentityHashMap<>();

  private Thinning(int[] rows) {
    this.rows = rows;
  }

  public static Batch keep(Batch batch, int[] rows) {
    Thinning thinning = new Thinning(rows);
    Vector origin = Documents.origin(batch);
    return Documents.batch(
        batch.schema(),
        Documents.columns(batch).stream().map(thinning::copy).toList(),
        rows.length,
        origin == null ? null : thinning.copy(origin));
  }

  private Vector copy(Vector vector) {
    Vector copy = copies.get(vector);
    if (copy == null) {
      copy = gather(vector);
      copies.put(vector, copy);
    }
    return copy;
  }

  private Vector gather(Vector vector) {
    if (vector instanceof DerivedVector derived) {
      return new DerivedVector(copy(derived.parent()), derived.field());
    }
    if (vector instanceof DocumentVector document) {
      List<Member> members = new ArrayList<>();
      for (Member member : document.members()) {
        members.add(new Member(member.key(), copy(member.values()), copy(member.marks())));
      }
      return new DocumentVector(
          vector.type(),
          document.children(),
          members,
          copy(document.objects()),
          copy(document.rest()));
    }
    Vector kept = vector.loaded().gather(rows, rows.length);
    if (kept instanceof ConstantVector) {
      return kept;
    }
    return Conversions.isJson(kept.type()) ? JsonVector.pack(kept) : new Encoder().encode(kept);
  }
}
