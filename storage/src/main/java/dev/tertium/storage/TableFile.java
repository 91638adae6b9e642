package dev.tertium.storage;

import dev.tertium.storage.internal.file.SavedTable;
import java.nio.file.Path;
import java.util.List;

/**
 * Saves a table as one file, and opens it again without parsing. By convention the file's name ends
 * in {@code .tertium}.
 *
 * <p>A {@link Table} is a schema and rows. To keep constraints and indexes too, save and open the
 * table through its {@code Database}.
 */
public final class TableFile {
  private TableFile() {}

  /**
   * Writes the table, and syncs it to the device. A file that is there is replaced in one step, so
   * a failure or a crash leaves it whole.
   *
   * @throws SqlException if the file cannot be written
   */
  public static void save(Table table, Path file) {
    new SavedTable(table, List.of()).save(file);
  }

  /** As {@link #open(Path, Limits)}, with the default limits. */
  public static Table open(Path file) {
    return open(file, Limits.defaults());
  }

  /**
   * Opens a table. Each column is read and verified when it is first used, so reading from the
   * table can fail as opening can. The table keeps its rows when a save replaces the file.
   *
   * @throws SqlException if the file is unreadable, truncated, damaged or of a newer format
   */
  public static Table open(Path file, Limits limits) {
    return SavedTable.open(file, limits).table();
  }

  /**
   * Returns whether a file is meant as a table file: its name ends in {@code .tertium}, or it
   * starts as table files do.
   */
  public static boolean isTableFile(Path file) {
    return file.toString().endsWith(".tertium") || SavedTable.startsWithMagic(file);
  }
}
