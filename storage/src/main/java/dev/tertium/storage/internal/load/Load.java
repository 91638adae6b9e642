package dev.tertium.storage.internal.load;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.Table;
import dev.tertium.storage.internal.SqlStates;
import dev.tertium.storage.internal.document.Documents;
import dev.tertium.storage.internal.document.Member;
import dev.tertium.storage.internal.document.Shape;
import dev.tertium.storage.internal.document.Shredder;
import dev.tertium.storage.internal.json.JsonValue;
import dev.tertium.storage.internal.vector.Encoder;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * One load. Whole blocks of a sequence of objects are parsed in parallel. The calling thread reads
 * all else, and everything from the first block with a fault on, so faults come in order and the
 * table does not depend on the number of threads.
 */
public final class Load {
  private static final long PROGRESS_BYTES = 1 << 18;

  /** A block takes about this many times its size while it is parsed. */
  private static final int BLOCK_MEMORY_FACTOR = 4;

  private final LoadOptions options;
  private final Encoder encoder = new Encoder();
  private final Shape shape = Shape.ofRows();
  private final List<Member> chunks = new ArrayList<>();
  private final Queue<Shredder> finished = new ConcurrentLinkedQueue<>();
  private final Chunker chunker;
  private long retainedBytes;
  private long totalBytes;
  private long bytesRead;
  private long bytesReported;

  private record Parsed(List<Chunker.Chunk> chunks, long lines) {}

  private record Task(BlockSplitter.Block block, FutureTask<Parsed> result) {}

  private Load(LoadOptions options) {
    this.options = options;
    this.chunker = new Chunker(options, encoder, finished, this::keep);
  }

  public static Table of(List<Input> inputs, LoadOptions options) {
    try {
      return readAll(inputs, options);
    } catch (OutOfMemoryError e) {
      // The limits cannot know what else the heap holds. All that the load took is free again.
      throw new SqlException(
          SqlStates.OUT_OF_MEMORY, "the heap is too small for this load: give Java more with -Xmx");
    }
  }

  private static Table readAll(List<Input> inputs, LoadOptions options) {
    Load load = new Load(options);
    boolean sized = inputs.stream().allMatch(input -> input.size() >= 0);
    load.totalBytes = sized ? inputs.stream().mapToLong(Input::size).sum() : -1;
    for (Input input : inputs) {
      try (InputStream bytes = input.opener().open()) {
        load.read(
            input.name(), DecodedText.of(input.name(), load.counted(bytes), options.encoding()));
      } catch (IOException e) {
        throw Input.failure(input.name(), e);
      } catch (SqlException e) {
        throw e.file().isPresent() ? e : e.inFile(input.name(), 0, 0);
      }
    }
    options.progress().update(load.bytesRead, load.totalBytes);
    return load.finish();
  }

  public static Table ofNodes(Iterable<? extends JsonNode> nodes, LoadOptions options) {
    Load load = new Load(options);
    long index = 0;
    for (JsonNode node : nodes) {
      try {
        JsonValue value = JsonValue.of(node, options.limits());
        load.chunker.shredder().addRow(value);
        load.chunker.keepRow(value.byteSize());
      } catch (SqlException e) {
        if (options.onMalformed() == null || e.sqlState().equals(SqlStates.OUT_OF_MEMORY)) {
          throw e.atRow(index);
        }
        options.onMalformed().accept(e.atRow(index));
      }
      index++;
    }
    return load.finish();
  }

  private void read(String name, DecodedText text) throws IOException {
    BlockSplitter splitter = new BlockSplitter(text.bytes());
    Deque<Task> tasks = new ArrayDeque<>();
    Backlog backlog = new Backlog(options.executor(), options.threads() - 1);
    long line = 1;
    try (InputStream unused = text.bytes()) {
      boolean more = options.rows() == null;
      while (more || !tasks.isEmpty()) {
        if (more && hasRoom(tasks)) {
          BlockSplitter.Block block = splitter.next();
          more = block != null;
          if (block != null) {
            Task task = new Task(block, new FutureTask<>(() -> parse(name, block)));
            tasks.add(task);
            backlog.add(task.result());
          }
          continue;
        }
        if (!tasks.element().result().isDone() && backlog.runNext()) {
          continue;
        }
        Parsed parsed = await(tasks.element());
        if (parsed == null) {
          break;
        }
        chunker.flush();
        parsed.chunks().forEach(this::keep);
        line += parsed.lines();
        splitter.recycle(tasks.remove().block());
      }
      backlog.clear();
      List<InputStream> rest = new ArrayList<>();
      tasks.forEach(task -> rest.add(task.block().stream()));
      rest.add(splitter.rest());
      Window window =
          new Window(
              new SequenceInputStream(Collections.enumeration(rest)), line, options.limits());
      new RowReader(name, text.encoding(), window, options, chunker, options.onMalformed()).read();
    } finally {
      backlog.clear();
    }
  }

  private boolean hasRoom(Deque<Task> tasks) {
    long held = tasks.stream().mapToLong(task -> task.block().size()).sum() * BLOCK_MEMORY_FACTOR;
    long spare = (options.limits().get(Limit.QUERY_MEMORY) - retainedBytes) / 2;
    // Blocks wait in reserve, so that no thread is idle while this one parses.
    long most = options.threads() == 1 ? 1 : 2L * options.threads();
    return tasks.isEmpty() || (tasks.size() < most && held < spare);
  }

  private Parsed parse(String name, BlockSplitter.Block block) throws IOException {
    List<Chunker.Chunk> parsed = new ArrayList<>();
    Chunker own = new Chunker(options, encoder, finished, parsed::add);
    Window window = new Window(block.bytes(), block.size());
    new RowReader(name, StandardCharsets.UTF_8, window, options, own, null).read();
    own.flush();
    return new Parsed(parsed, window.lineOf(block.size()) - 1);
  }

  /** Returns null if the block has a fault. */
  private static @Nullable Parsed await(Task task) {
    try {
      return task.result().get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw canceled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      return null;
    }
  }

  private static SqlException canceled() {
    return new SqlException(SqlStates.QUERY_CANCELED, "the load was interrupted");
  }

  private void keep(Chunker.Chunk chunk) {
    Member rows = chunk.rows();
    retainedBytes += rows.values().retainedBytes();
    options.limits().check(Limit.QUERY_MEMORY, retainedBytes);
    chunk.keys().forEach(shape::key);
    shape.add(rows);
    chunks.add(rows);
  }

  private Table finish() {
    chunker.flush();
    boolean bare = shape.hasOtherValues() || (!shape.hasObjects() && !chunks.isEmpty());
    Schema declared = options.schema();
    Schema schema =
        declared != null
            ? declared
            : Schema.of(bare ? List.of(shape.toField(Shredder.VALUE)) : shape.fields());
    boolean oneColumn = bare && schema.size() == 1 && schema.indexOf(Shredder.VALUE) == 0;
    if (declared != null && oneColumn && shape.hasObjects()) {
      SqlType type = declared.field(0).type();
      if (!type.equals(SqlType.JSON) && !type.equals(SqlType.VARIANT)) {
        throw new SqlException(
            SqlStates.DATATYPE_MISMATCH,
            "some rows are objects and some are not, which does not fit the declared type " + type);
      }
    }
    chunks.replaceAll(rows -> rows.withValues(encoder.share(rows.values())));
    return Table.of(
        schema, chunks.stream().map(rows -> Documents.batch(schema, rows, oneColumn)).toList());
  }

  private InputStream counted(InputStream source) {
    return new BulkStream() {
      @Override
      public int read(byte[] out, int at, int length) throws IOException {
        if (Thread.currentThread().isInterrupted()) {
          throw new Stop(canceled());
        }
        int count = source.read(out, at, length);
        bytesRead += Math.max(count, 0);
        if (bytesRead - bytesReported >= PROGRESS_BYTES) {
          bytesReported = bytesRead;
          try {
            options.progress().update(bytesRead, totalBytes);
          } catch (SqlException e) {
            throw new Stop(e);
          }
        }
        return count;
      }

      /** Makes gzip look for a further member, whether or not a pipe has one ready. */
      @Override
      public int available() {
        return 1;
      }
    };
  }

  /** Carries a failure that is no record's fault past the code that skips records. */
  static final class Stop extends IOException {
    private static final long serialVersionUID = 1L;

    final SqlException failure;

    Stop(SqlException failure) {
      this.failure = failure;
    }
  }
}
