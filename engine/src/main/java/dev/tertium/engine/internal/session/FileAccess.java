package dev.tertium.engine.internal.session;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.function.Function;

/** Decides which table a quoted name in FROM stands for. */
@FunctionalInterface
public interface FileAccess {
  /** Refuses every name. */
  FileAccess NONE =
      (name, reader) -> {
        throw new SqlException(
            SqlStates.INSUFFICIENT_PRIVILEGE,
            "SQL may not read files here: see Database.Builder.allowFiles");
      };

  /** {@code reader} reads a file with the database's own settings. */
  Table read(String name, Function<Path, Table> reader);

  /** Takes names relative to a directory, and refuses any that leads out of it, also by a link. */
  static FileAccess under(Path directory) {
    Path root = directory.toAbsolutePath().normalize();
    return (name, reader) -> {
      try {
        Path file = root.resolve(name).normalize();
        if (!file.startsWith(root) || !realPath(file).startsWith(root.toRealPath())) {
          throw new SqlException(
              SqlStates.INSUFFICIENT_PRIVILEGE,
              "'" + name + "' is outside the directory that SQL may read");
        }
        return reader.apply(file);
      } catch (IOException | InvalidPathException e) {
        throw new SqlException(SqlStates.UNDEFINED_FILE, "cannot find the file '" + name + "'", e);
      }
    };
  }

  /** Goes by the nearest part that exists, so that no error tells what exists behind a link. */
  private static Path realPath(Path file) throws IOException {
    Path parent = file.getParent();
    return parent == null || Files.exists(file) ? file.toRealPath() : realPath(parent);
  }
}
