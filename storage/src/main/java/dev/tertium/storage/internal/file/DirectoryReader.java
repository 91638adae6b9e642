package dev.tertium.storage.internal.file;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Field;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.document.DocumentVector;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.vector.Vector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a table file's directory, and checks that its blocks account for every byte. */
final class DirectoryReader {
  /** The most bytes of heap that one byte of a directory or of rules turns into. */
  private static final int EXPANSION = 64;

  private final OpenFile file;
  private final Limits limits;
  private long nextOffset = Header.SIZE;

  private DirectoryReader(OpenFile file, Limits limits) {
    this.file = file;
    this.limits = limits;
  }

  static SavedTable read(OpenFile file, Limits limits) throws IOException {
    boolean opened = false;
    file.retain();
    try {
      SavedTable saved = new DirectoryReader(file, limits).read(file.directory());
      opened = true;
      return saved;
    } catch (SqlException e) {
      throw file.placed(e);
    } finally {
      if (opened) {
        file.release();
      } else {
        file.close();
      }
    }
  }

  private SavedTable read(Block directory) {
    ByteSource in = expand(directory);
    Nested<Field> fields = FieldTable.read(in);
    Schema schema = Schema.of(in.list(() -> fields.refer(in)));
    Nested<Vector> parts =
        new PartReader(file, limits, fields, entry -> nextBlock(entry, directory)).readAll(in);
    List<Batch> batches = in.list(() -> chunk(schema, parts, in));
    List<Rule> rules = new ArrayList<>();
    in.each(() -> section(in.text(), in.flag(), nextBlock(in, directory), rules));
    in.end();
    ByteSource.require(nextOffset == directory.offset(), "some bytes belong to no block");
    return new SavedTable(Table.of(schema, batches), rules);
  }

  private ByteSource expand(Block block) {
    limits.check(Limit.QUERY_MEMORY, (long) EXPANSION * block.length());
    return file.read(block, limits);
  }

  private Block nextBlock(ByteSource in, Block directory) {
    Block block = new Block(nextOffset, in.count(), in.take(Integer.BYTES).getInt());
    ByteSource.require(block.end() <= directory.offset(), "a block runs into the directory");
    nextOffset = block.end();
    return block;
  }

  private static Batch chunk(Schema schema, Nested<Vector> parts, ByteSource in) {
    int rows = in.below(Vector.CHUNK_ROWS + 1);
    List<Vector> columns = new ArrayList<>();
    for (Field field : schema.fields()) {
      Vector column = parts.get(in);
      ByteSource.require(
          column.size() == rows
              && column.type().equals(field.type())
              && (field.nullable() || column.nullCount() == 0),
          "a column does not fit its field");
      columns.add(column);
    }
    Vector origin = in.flag() ? parts.get(in) : null;
    ByteSource.require(
        origin == null || (origin instanceof DocumentVector && origin.size() == rows),
        "a chunk does not fit its documents");
    return Documents.batch(schema, columns, rows, origin);
  }

  private void section(String name, boolean required, Block block, List<Rule> rules) {
    if (name.equals(SavedTable.RULES_SECTION)) {
      ByteSource in = expand(block);
      in.each(() -> rules.add(Rule.read(in)));
      in.end();
    } else if (required) {
      throw Header.newer("the section \"" + name + "\"");
    }
  }
}
