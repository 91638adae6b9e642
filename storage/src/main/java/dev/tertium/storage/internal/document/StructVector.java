package dev.tertium.storage.internal.document;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import dev.tertium.storage.Field;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A host's VARIANT objects, each of which has a key for every column of a batch. */
public final class StructVector extends Vector {
  private final Batch fields;
  private final Vector objects;

  public StructVector(Batch fields, long @Nullable [] validity) {
    super(SqlType.VARIANT, fields.rowCount(), validity);
    this.fields = fields;
    this.objects = Documents.rows(fields.schema(), Documents.columns(fields), size, null);
  }

  Vector child(Field field) {
    int index = fields.schema().indexOf(field.name());
    if (index < 0 || !fields.column(index).type().equals(field.type())) {
      return new DerivedVector(this, field);
    }
    Vector values = ((Vector) fields.column(index)).loaded();
    if (!hasValueUnderNull(values)) {
      return values;
    }
    return values.gather(
        IntStream.range(0, size).map(row -> isValid(row) ? row : -1).toArray(), size);
  }

  private boolean hasValueUnderNull(Vector values) {
    if (validity == null) {
      return false;
    }
    long[] own = values.validity();
    Bitmap present = own == null ? Bitmap.allSet(size) : Bitmap.wrap(own, size);
    return present.andNot(Bitmap.wrap(validity, size)).nextSetBit(0) >= 0;
  }

  @Override
  public String encoding() {
    return "struct";
  }

  @Override
  public long retainedBytes() {
    return Documents.columns(fields).stream().mapToLong(Vector::retainedBytes).sum()
        + validityBytes();
  }

  @Override
  public Object objectAt(int row) {
    return objects.objectAt(row);
  }

  @Override
  protected Vector range(int from, int length) {
    List<Vector> parts =
        Documents.columns(fields).stream().map(column -> column.slice(from, length)).toList();
    return new StructVector(Batch.of(fields.schema(), length, parts), rangeValidity(from, length));
  }
}
