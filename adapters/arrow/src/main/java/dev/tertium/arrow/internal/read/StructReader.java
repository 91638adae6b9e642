package dev.tertium.arrow.internal.read;

import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Column;
import org.apache.arrow.vector.FieldVector;

/** Reads a struct as VARIANT objects whose fields keep their own types. */
final class StructReader implements VectorReader {
  private final FieldsReader fields;
  private final Staging staging = new Staging();

  StructReader(FieldsReader fields) {
    this.fields = fields;
  }

  @Override
  public Column read(FieldVector vector, Rows rows) {
    Bitmap valid = staging.start(vector, rows);
    return Column.ofStruct(fields.read(vector.getChildrenFromFields(), rows.only(valid)), valid);
  }

  @Override
  public void finish() {
    fields.finish();
  }
}
