package dev.tertium.nullbitmap;

import org.jspecify.annotations.Nullable;

/**
 * TRUE, FALSE or UNKNOWN for each row, as two bit planes: the TRUE rows and the FALSE rows. A row
 * in neither is UNKNOWN, and no row is in both. The operators work on 64 rows at a time, with no
 * branch, and return new vectors.
 */
public final class TruthVector {
  private final Bitmap trues;
  private final Bitmap falses;

  private TruthVector(Bitmap trues, Bitmap falses) {
    this.trues = trues;
    this.falses = falses;
  }

  /** Returns {@code length} UNKNOWN rows. */
  public static TruthVector allocate(int length) {
    return new TruthVector(Bitmap.allocate(length), Bitmap.allocate(length));
  }

  /** Returns a vector with one row for each argument. */
  public static TruthVector of(Trilean... values) {
    TruthVector vector = allocate(values.length);
    for (int row = 0; row < values.length; row++) {
      vector.set(row, values[row]);
    }
    return vector;
  }

  /** Views two planes of one length that share no row, without copying. */
  public static TruthVector wrap(Bitmap trues, Bitmap falses) {
    int both = trues.and(falses).nextSetBit(0);
    if (both >= 0) {
      throw new IllegalArgumentException("row " + both + " is both TRUE and FALSE");
    }
    return new TruthVector(trues, falses);
  }

  /** Returns {@code values} where {@code validity} is set, and UNKNOWN elsewhere. */
  public static TruthVector fromValues(Bitmap values, Bitmap validity) {
    return new TruthVector(validity.and(values), validity.andNot(values));
  }

  /** Returns the number of rows. */
  public int length() {
    return trues.length();
  }

  /** Returns the row's value. */
  public Trilean get(int row) {
    return trues.get(row) ? Trilean.TRUE : falses.get(row) ? Trilean.FALSE : Trilean.UNKNOWN;
  }

  /** Replaces the row's value. */
  public void set(int row, Trilean value) {
    trues.set(row, value.isTrue());
    falses.set(row, value.isFalse());
  }

  /** Returns how many rows hold {@code value}. */
  public int count(Trilean value) {
    return switch (value) {
      case TRUE -> trues.cardinality();
      case FALSE -> falses.cardinality();
      case UNKNOWN -> length() - trues.cardinality() - falses.cardinality();
    };
  }

  /** Row by row, {@link Trilean#and}. */
  public TruthVector and(TruthVector other) {
    return new TruthVector(trues.and(other.trues), falses.or(other.falses));
  }

  /** Row by row, {@link Trilean#or}. */
  public TruthVector or(TruthVector other) {
    return new TruthVector(trues.or(other.trues), falses.and(other.falses));
  }

  /** Row by row, {@link Trilean#not}. */
  public TruthVector not() {
    return new TruthVector(falses.copyOfRange(0, length()), trues.copyOfRange(0, length()));
  }

  /** Row by row, {@link Trilean#xor}. */
  public TruthVector xor(TruthVector other) {
    return fromValues(trues.xor(other.trues), isNotUnknown().and(other.isNotUnknown()));
  }

  /** Row by row, {@link Trilean#implies}. */
  public TruthVector implies(TruthVector other) {
    return new TruthVector(falses.or(other.trues), trues.and(other.falses));
  }

  /** SQL's {@code IS TRUE}: the TRUE plane itself, not a copy. */
  public Bitmap isTrue() {
    return trues;
  }

  /** SQL's {@code IS FALSE}: the FALSE plane itself, not a copy. */
  public Bitmap isFalse() {
    return falses;
  }

  /** SQL's {@code IS UNKNOWN}. */
  public Bitmap isUnknown() {
    return isNotUnknown().not();
  }

  /** SQL's {@code IS NOT TRUE}. */
  public Bitmap isNotTrue() {
    return trues.not();
  }

  /** SQL's {@code IS NOT FALSE}. */
  public Bitmap isNotFalse() {
    return falses.not();
  }

  /** SQL's {@code IS NOT UNKNOWN}. */
  public Bitmap isNotUnknown() {
    return trues.or(falses);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TruthVector that
        && trues.equals(that.trues)
        && falses.equals(that.falses);
  }

  @Override
  public int hashCode() {
    return 31 * trues.hashCode() + falses.hashCode();
  }

  /** Returns the rows as T, F and U, first row first. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(length());
    for (int row = 0; row < length(); row++) {
      text.append(get(row).name().charAt(0));
    }
    return text.toString();
  }
}
