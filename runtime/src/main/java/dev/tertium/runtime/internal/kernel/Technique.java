package dev.tertium.runtime.internal.kernel;

/** A way of doing a step that the kernels choose while they run. Each gives the same answer. */
public enum Technique {
  STATISTICS("chunk statistics"),
  BIT_PLANES("bit planes"),
  INTERVAL_PLANES("interval planes"),
  RANKS("ranks"),
  SLICED_ARITHMETIC("arithmetic on bit planes"),
  LISTED_ROWS("arithmetic on the few rows left"),
  GRID("rounded arithmetic on bit planes"),
  DICTIONARY("once for each dictionary entry"),
  SCALAR_SCAN("scalar scan"),
  TILE_SCAN("scan in tiles"),
  VECTOR_SCAN("Vector API scan"),
  SET_PROBE("set probe"),
  SIGNATURES("signatures"),
  BYTE_SEARCH("byte search"),
  BYTE_BITMAP("byte search for frequent matches"),
  TEXT_ENDS("first and last bytes"),
  DENSE_ARITHMETIC("arithmetic without overflow checks"),
  DENSE_DOUBLES("DOUBLE arithmetic without range checks"),
  SCALED_DECIMALS("DECIMAL arithmetic on longs"),
  WIDE_QUOTIENTS("DECIMAL division on pairs of longs"),
  TEXT_BYTES("text functions on UTF-8"),
  ROW_LOOP("row loop");

  private final String description;

  Technique(String description) {
    this.description = description;
  }

  @SuppressWarnings("EnumOrdinal") // The bits never leave a frame.
  int bit() {
    return 1 << ordinal();
  }

  @Override
  public String toString() {
    return description;
  }
}
