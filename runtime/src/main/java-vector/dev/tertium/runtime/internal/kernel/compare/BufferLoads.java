package dev.tertium.runtime.internal.kernel.compare;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Loads vectors from a buffer. Java 17 reads the buffer itself, and from 19 on only a {@code
 * MemorySegment} of it will do. HotSpot inlines a constant handle, so neither costs a call.
 */
final class BufferLoads {
  private static final int FIRST_WITH_SEGMENTS = 19;

  /** From what {@link #open} gave, and an {@code int} offset in bytes, to a {@code LongVector}. */
  static final MethodHandle LONGS;

  private static final MethodHandle OPEN;

  static {
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    try {
      boolean segments = Runtime.version().feature() >= FIRST_WITH_SEGMENTS;
      Class<?> source =
          segments ? Class.forName("java.lang.foreign.MemorySegment") : ByteBuffer.class;
      MethodHandle open =
          segments
              ? lookup.findStatic(source, "ofBuffer", methodType(source, Buffer.class))
              : MethodHandles.identity(source);
      MethodHandle load =
          lookup.findStatic(
              LongVector.class,
              segments ? "fromMemorySegment" : "fromByteBuffer",
              methodType(
                  LongVector.class,
                  VectorSpecies.class,
                  source,
                  segments ? long.class : int.class,
                  ByteOrder.class));
      load = MethodHandles.insertArguments(load, 3, ByteOrder.nativeOrder());
      load = MethodHandles.insertArguments(load, 0, LongVector.SPECIES_PREFERRED);
      OPEN = open.asType(methodType(Object.class, ByteBuffer.class));
      LONGS = load.asType(methodType(LongVector.class, Object.class, int.class));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Java loads no vector from a buffer", e);
    }
  }

  private BufferLoads() {}

  static Object open(ByteBuffer bytes) {
    try {
      return OPEN.invokeExact(bytes);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** The handles declare {@code Throwable}, but their methods throw nothing that is checked. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return (RuntimeException) thrown;
  }
}
