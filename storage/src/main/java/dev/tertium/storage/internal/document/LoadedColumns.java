package dev.tertium.storage.internal.document;

import dev.tertium.storage.Column;
import dev.tertium.storage.internal.vector.Vector;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** The columns of a batch, with the documents that they were taken from. */
public final class LoadedColumns extends AbstractList<Column> implements RandomAccess {
  private final List<Column> columns;
  private final Vector origin;

  LoadedColumns(List<? extends Column> columns, Vector origin) {
    this.columns = List.copyOf(columns);
    this.origin = origin;
  }

  public Vector origin() {
    return origin;
  }

  @Override
  public Column get(int index) {
    return columns.get(index);
  }

  @Override
  public int size() {
    return columns.size();
  }
}
