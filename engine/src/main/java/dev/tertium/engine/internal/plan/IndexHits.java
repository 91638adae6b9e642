package dev.tertium.engine.internal.plan;

/** The rows that an index found. */
public final class IndexHits {
  private final String index;
  private final long[] rowIds;

  /** Takes ascending and distinct {@link Source#rowId}s. */
  public IndexHits(String index, long[] rowIds) {
    this.index = index;
    this.rowIds = rowIds;
  }

  /** The name that EXPLAIN shows. */
  public String index() {
    return index;
  }

  public long[] rowIds() {
    return rowIds;
  }
}
