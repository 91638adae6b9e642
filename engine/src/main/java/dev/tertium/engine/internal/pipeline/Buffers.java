package dev.tertium.engine.internal.pipeline;

import dev.tertium.storage.internal.vector.Vector;

/** Scratch arrays that start empty and grow with the data, so that small queries stay small. */
public final class Buffers {
  private Buffers() {}

  /** The buffer if it has {@code length} elements, or else a new one. Nothing is copied. */
  public static long[] fit(long[] buffer, int length) {
    return buffer.length >= length ? buffer : new long[grown(buffer.length, length)];
  }

  public static int[] fit(int[] buffer, int length) {
    return buffer.length >= length ? buffer : new int[grown(buffer.length, length)];
  }

  public static double[] fit(double[] buffer, int length) {
    return buffer.length >= length ? buffer : new double[grown(buffer.length, length)];
  }

  public static short[] fit(short[] buffer, int length) {
    return buffer.length >= length ? buffer : new short[grown(buffer.length, length)];
  }

  public static byte[] fit(byte[] buffer, int length) {
    return buffer.length >= length ? buffer : new byte[grown(buffer.length, length)];
  }

  private static int grown(int old, int needed) {
    return Math.max(needed, Math.min(2 * old, Vector.CHUNK_ROWS));
  }
}
