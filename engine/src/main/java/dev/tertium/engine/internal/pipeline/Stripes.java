package dev.tertium.engine.internal.pipeline;

/**
 * A cut of a pipeline's parts into runs of neighbours, none of them empty.
 *
 * @param taper how many of the last stripes are ever shorter, so that the threads that claim them
 *     end together. With 1, all are alike.
 */
public record Stripes(int parts, int count, int taper) {
  public Stripes {
    count = Math.min(count, parts);
  }

  /** The first part of a stripe, or the number of parts after the last. */
  public int start(int stripe) {
    int left = count - stripe;
    return parts - left - (int) ((parts - count) * weightOfLast(left) / weightOfLast(count));
  }

  private long weightOfLast(int stripes) {
    long shorter = Math.min(stripes, taper);
    return shorter * (shorter + 1) / 2 + (stripes - shorter) * taper;
  }
}
