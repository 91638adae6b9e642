package dev.tertium.storage.internal.file;

import dev.tertium.storage.Limits;
import dev.tertium.storage.Table;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What a table file holds. */
public record SavedTable(Table table, List<Rule> rules) {
  static final String RULES_SECTION = "rules";

  /** Reads the directory and the rules. Columns are read when they are first used. */
  public static SavedTable open(Path path, Limits limits) {
    try {
      return DirectoryReader.read(new OpenFile(path), limits);
    } catch (IOException e) {
      throw FileFailures.of("read", path, e);
    }
  }

  public void save(Path path) {
    try {
      AtomicSave.save(path, channel -> new TableWriter(channel).write(this));
    } catch (IOException e) {
      throw FileFailures.of("write", path, e);
    }
  }

  public static boolean startsWithMagic(Path path) {
    // Reading a pipe would take bytes from whoever reads it next.
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(path)) {
      return Header.isMagic(in.readNBytes(Header.MAGIC_SIZE));
    } catch (IOException e) {
      throw FileFailures.of("read", path, e);
    }
  }
}
