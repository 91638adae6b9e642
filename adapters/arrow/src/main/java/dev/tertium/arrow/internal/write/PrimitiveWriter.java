package dev.tertium.arrow.internal.write;

import dev.tertium.arrow.internal.Buffers;
import dev.tertium.compiler.Projection;
import dev.tertium.nullbitmap.Bitmap;
import dev.tertium.storage.Batch;
import java.nio.ByteBuffer;
import org.apache.arrow.vector.FieldVector;

/** Writes values whose primitive form is Arrow's too, in bulk. */
final class PrimitiveWriter implements VectorWriter {
  private final Projection value;
  private final FieldVector out;
  private final Bitmap valid;
  private final Bitmap windowValid;
  private final VectorWriter values;

  PrimitiveWriter(Projection value, FieldVector out, int rows, int windowRows) {
    this.value = value;
    this.out = out;
    valid = Bitmap.allocate(rows);
    windowValid = Bitmap.allocate(windowRows);
    values =
        switch (value.type().kind()) {
          case BOOLEAN -> booleans(Bitmap.allocate(windowRows), Bitmap.allocate(rows));
          case INTEGER, DATE -> ints(new int[windowRows]);
          case DOUBLE -> doubles(new double[windowRows]);
          default -> longs(new long[windowRows]);
        };
  }

  @Override
  public void write(Batch window, Placement place) {
    values.write(window, place);
    place.copy(windowValid, valid);
  }

  @Override
  public void finish() {
    values.finish();
    Buffers.writeBits(valid, out.getValidityBuffer());
  }

  private VectorWriter booleans(Bitmap results, Bitmap all) {
    return new VectorWriter() {
      @Override
      public void write(Batch window, Placement place) {
        value.evaluateInto(window, place.selection(), results, windowValid);
        place.copy(results, all);
      }

      @Override
      public void finish() {
        Buffers.writeBits(all, out.getDataBuffer());
      }
    };
  }

  private VectorWriter ints(int[] results) {
    return (window, place) -> {
      value.evaluateInto(window, place.selection(), results, windowValid);
      for (int i = 0, gaps = toClose(place); i < gaps; i++) {
        results[i] = results[place.row(i)];
      }
      target(place, Integer.BYTES).asIntBuffer().put(results, 0, place.count());
    };
  }

  private VectorWriter longs(long[] results) {
    return (window, place) -> {
      value.evaluateInto(window, place.selection(), results, windowValid);
      for (int i = 0, gaps = toClose(place); i < gaps; i++) {
        results[i] = results[place.row(i)];
      }
      target(place, Long.BYTES).asLongBuffer().put(results, 0, place.count());
    };
  }

  private VectorWriter doubles(double[] results) {
    return (window, place) -> {
      value.evaluateInto(window, place.selection(), results, windowValid);
      for (int i = 0, gaps = toClose(place); i < gaps; i++) {
        results[i] = results[place.row(i)];
      }
      target(place, Double.BYTES).asDoubleBuffer().put(results, 0, place.count());
    };
  }

  /** How many results must move down to close the gaps that a selection leaves. */
  private static int toClose(Placement place) {
    return place.selection() == null ? 0 : place.count();
  }

  private ByteBuffer target(Placement place, int width) {
    return Buffers.view(out.getDataBuffer(), place.at(), place.count(), width);
  }
}
