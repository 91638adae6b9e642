package dev.tertium.storage.internal.document;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.ConstantVector;
import dev.tertium.storage.internal.vector.Vector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reaches the fields inside stored documents, and the documents around stored rows. */
public final class Documents {
  private Documents() {}

  /**
   * The column of a field of JSON or VARIANT values in any encoding, which may not be {@link
   * Vector#loaded() loaded} yet. It is NULL where the key is missing, is {@code null}, or has a
   * value that the field's type does not hold.
   */
  public static Vector child(Vector parent, Field field) {
    if (parent.loaded() instanceof StructVector struct) {
      return struct.child(field);
    }
    return parent.loaded() instanceof DocumentVector document
        ? document.child(field)
        : new DerivedVector(parent, field);
  }

  /** A JSON or VARIANT field with the typed children that hold all the values of its chunks. */
  public static Field withChildren(Field declared, List<Vector> chunks) {
    Shape shape = Shape.ofValues();
    for (Vector chunk : chunks) {
      if (chunk.loaded() instanceof DocumentVector document) {
        shape.merge(document.shape());
      } else {
        shape.add(chunk);
      }
    }
    return shape.withFields(declared);
  }

  /** Whether a loaded table of so many columns may have keys that got none. */
  public static boolean isFull(int columns) {
    return columns >= Shape.MAX_COLUMNS;
  }

  /** The documents that a batch was loaded from, or null. {@link #rows} reads them. */
  public static @Nullable Vector origin(Batch batch) {
    return batch.documents() instanceof RowDocuments rows ? rows.origin() : null;
  }

  /** Whole rows as JSON, in which a key that the origin lacks stays missing while it is NULL. */
  public static Vector rows(
      Schema schema, List<Vector> columns, int rowCount, @Nullable Vector origin) {
    return new RowDocuments(schema, columns, rowCount, origin);
  }

  /** A batch that remembers its origin. */
  public static Batch batch(
      Schema schema, List<Vector> columns, int rowCount, @Nullable Vector origin) {
    return Batch.of(
        schema, rowCount, origin == null ? columns : new LoadedColumns(columns, origin));
  }

  /**
   * A batch of the rows that a {@link Shredder} made. The schema's fields are their keys or, if
   * {@code bare}, one field is the rows themselves.
   */
  public static Batch batch(Schema schema, Member rows, boolean bare) {
    int size = rows.values().size();
    Vector nothing = new ConstantVector(SqlType.VARIANT, null, size);
    DocumentVector shredded;
    if (!bare && rows.values() instanceof DocumentVector objects) {
      shredded = objects;
    } else {
      Vector order = new ConstantVector(SqlType.VARCHAR, bare ? DocumentVector.BARE : null, size);
      List<Member> members = bare ? List.of(rows) : List.of();
      shredded = new DocumentVector(SqlType.JSON, List.of(), members, order, nothing);
    }
    Map<String, Vector> stored = new HashMap<>();
    for (Field field : schema.fields()) {
      Member member = shredded.member(field.name());
      if (member != null && member.values().type().equals(field.type())) {
        stored.put(field.name(), shredded.child(field));
      }
    }
    Vector origin = shredded.withValues(stored::getOrDefault);
    List<Vector> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      Vector column = stored.get(field.name());
      columns.add(column != null ? column : new DerivedVector(origin, field));
    }
    return batch(schema, columns, size, origin);
  }

  static List<Vector> columns(Batch batch) {
    return IntStream.range(0, batch.schema().size())
        .mapToObj(i -> (Vector) batch.column(i))
        .toList();
  }
}
