package dev.tertium.storage.internal.file;

import dev.tertium.storage.Batch;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.vector.Encoder;
import dev.tertium.storage.internal.vector.Vector;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;

/** Writes a table file: the blocks of each chunk as it comes, then the directory. */
final class TableWriter {
  private final BlockWriter blocks;
  private final FieldTable fields = new FieldTable();
  private final PartWriter parts;
  private final ByteSink chunks = new ByteSink();
  private int chunkCount;

  TableWriter(FileChannel channel) throws IOException {
    this.blocks = new BlockWriter(channel);
    this.parts = new PartWriter(blocks, fields);
  }

  void write(SavedTable saved) throws IOException {
    Table table = saved.table();
    List<Integer> schema = fields.numbersOf(table.schema().fields());
    Encoder encoders = new Encoder();
    for (Batch batch : table.batches()) {
      for (int from = 0; from < batch.rowCount(); from += Vector.CHUNK_ROWS) {
        chunk(batch, from, Math.min(Vector.CHUNK_ROWS, batch.rowCount() - from), encoders);
      }
    }
    ByteSink directory = new ByteSink();
    fields.writeTo(directory);
    directory.list(schema, directory::count);
    parts.writeTo(directory);
    directory.count(chunkCount);
    directory.append(chunks);
    sections(saved.rules(), directory);
    blocks.finish(directory);
  }

  private void chunk(Batch batch, int from, int rows, Encoder encoders) throws IOException {
    chunks.count(rows);
    for (int i = 0; i < batch.schema().size(); i++) {
      Encoder encoder = encoders.nested(batch.schema().field(i).name());
      chunks.count(parts.write(((Vector) batch.column(i)).slice(from, rows), encoder));
    }
    Vector origin = Documents.origin(batch);
    chunks.flag(origin != null);
    if (origin != null) {
      chunks.count(parts.write(origin.slice(from, rows), encoders));
    }
    parts.endChunk();
    chunkCount++;
  }

  private void sections(List<Rule> rules, ByteSink directory) throws IOException {
    directory.count(rules.isEmpty() ? 0 : 1);
    if (!rules.isEmpty()) {
      ByteSink content = new ByteSink();
      content.list(rules, rule -> rule.write(content));
      directory.text(SavedTable.RULES_SECTION);
      directory.flag(true);
      blocks.write(content, directory);
    }
  }
}
