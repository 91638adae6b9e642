package dev.tertium.engine.internal.write;

import dev.tertium.engine.internal.catalog.Chunk;
import dev.tertium.engine.internal.catalog.Chunks;
import dev.tertium.storage.Field;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.document.JsonTail;
import dev.tertium.storage.internal.document.JsonVector;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import dev.tertium.storage.internal.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Adds rows to the end of one table in constant amortised time. The last chunk is a view of
 * builders that only grow, so every earlier version keeps its rows. A full chunk is encoded.
 */
final class Appender {
  /** Encoding a chunk that is not full pays once a statement has written this many rows to it. */
  static final int WORTH_ENCODING = 1024;

  /** One column of the chunk that is being built. */
  private interface Tail {
    /** Appends the first rows of a vector, and returns a view of all its rows so far. */
    Vector append(Vector source, int rows);
  }

  private final Encoder encoders = new Encoder();
  private List<Tail> builders = List.of();

  /** The columns that were last made of the builders. They may never have been published. */
  private List<Vector> built = List.of();

  /** Appends up to a chunk of rows. */
  Chunks append(Schema schema, Chunks chunks, List<Vector> columns, int rows) {
    Chunk last = chunks.isEmpty() ? null : chunks.get(chunks.size() - 1);
    if (last == null || last.rows() == Vector.CHUNK_ROWS || last.origin() != null) {
      if (rows == Vector.CHUNK_ROWS) {
        return chunks.plus(new Chunk(encode(schema, columns), rows, null));
      }
      builders = newBuilders(schema);
      return chunks.plus(new Chunk(copy(columns, rows), rows, null));
    }
    if (!isBuilt(last)) {
      builders = newBuilders(schema);
      copy(last.columns(), last.rows());
    }
    int taken = Math.min(rows, Vector.CHUNK_ROWS - last.rows());
    Chunks longer = chunks.withLast(last.extended(copy(columns, taken), last.rows() + taken));
    if (last.rows() + taken == Vector.CHUNK_ROWS) {
      longer = seal(schema, longer);
    }
    if (taken == rows) {
      return longer;
    }
    return append(
        schema,
        longer,
        columns.stream().map(column -> column.slice(taken, rows - taken)).toList(),
        rows - taken);
  }

  /** Encodes the last chunk, if it is still being built. */
  Chunks seal(Schema schema, Chunks chunks) {
    Chunk last = chunks.isEmpty() ? null : chunks.get(chunks.size() - 1);
    if (last == null || !isBuilt(last)) {
      return chunks;
    }
    builders = List.of();
    built = List.of();
    return chunks.withLast(last.extended(encode(schema, last.columns()), last.rows()));
  }

  /** The stored form of a chunk of one column. */
  Vector encode(Field field, Vector values) {
    boolean whole = field.children().isEmpty() && holdsDocuments(field);
    return whole ? JsonVector.pack(values) : encoders.nested(field.name()).encode(values);
  }

  private List<Vector> encode(Schema schema, List<Vector> columns) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> encode(schema.field(i), columns.get(i)))
        .toList();
  }

  /** Vectors compare by identity, so an update or a failed insert shows here. */
  private boolean isBuilt(Chunk chunk) {
    return !built.isEmpty() && chunk.columns().equals(built);
  }

  private static boolean holdsDocuments(Field field) {
    return field.type().equals(SqlType.JSON) || field.type().equals(SqlType.VARIANT);
  }

  private static List<Tail> newBuilders(Schema schema) {
    return schema.fields().stream().map(Appender::newTail).toList();
  }

  private static Tail newTail(Field field) {
    if (holdsDocuments(field)) {
      return new JsonTail(field.type())::append;
    }
    VectorBuilder builder = new VectorBuilder(field.type());
    return (source, rows) -> {
      builder.appendAll(source, rows);
      return builder.build();
    };
  }

  private List<Vector> copy(List<Vector> columns, int rows) {
    built = List.of();
    List<Vector> views = new ArrayList<>(columns.size());
    for (int i = 0; i < columns.size(); i++) {
      views.add(builders.get(i).append(columns.get(i).loaded(), rows));
    }
    built = views;
    return views;
  }
}
