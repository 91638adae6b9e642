package dev.tertium.storage.internal.file;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Turns the failures of file operations into those of SQL. */
final class FileFailures {
  private FileFailures() {}

  static SqlException of(String action, Path path, IOException cause) {
    String state = SqlStates.IO_ERROR;
    String reason =
        Objects.requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    if (cause instanceof EOFException) {
      return Header.truncated("it shrank while it was open").inFile(path.toString(), 0, 0);
    } else if (cause instanceof NoSuchFileException) {
      state = SqlStates.UNDEFINED_FILE;
      reason = "no such file or directory";
    } else if (cause instanceof AccessDeniedException) {
      state = SqlStates.INSUFFICIENT_PRIVILEGE;
      reason = "permission denied";
    }
    return new SqlException(state, "cannot " + action + " the table file: " + reason, cause)
        .inFile(path.toString(), 0, 0);
  }
}
