package dev.tertium.storage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.storage.internal.load.Glob;
import dev.tertium.storage.internal.load.Input;
import dev.tertium.storage.internal.load.Load;
import dev.tertium.storage.internal.load.LoadOptions;
import dev.tertium.storage.internal.load.RowPath;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Loads JSON into a {@link Table}, with types from every row and no value lost or changed.
 *
 * <pre>{@code
 * Table quakes = JsonLoader.create().rows("$.features").load(Path.of("earthquakes.json"));
 * }</pre>
 *
 * <p>The content tells the form: JSON Lines, an array of rows, or any sequence of documents, in
 * UTF-8, UTF-16 or UTF-32, gzipped or not. A loader is immutable and safe to share: each setting
 * returns a changed copy. Interrupting the loading thread ends the load.
 */
public final class JsonLoader {
  /** Hears, on the loading thread, how far a load has come. Throwing ends the load. */
  @FunctionalInterface
  public interface Progress {
    /** Gives the bytes read so far, and the size of all input or -1 if that is not known. */
    void update(long bytesRead, long totalBytes);
  }

  private @Nullable RowPath rows;
  private @Nullable Charset encoding;
  private @Nullable Schema schema;
  private @Nullable Consumer<? super SqlException> onMalformed;
  private Progress progress = (bytesRead, totalBytes) -> {};
  private Limits limits = Limits.defaults();
  private int threads = Runtime.getRuntime().availableProcessors();
  private Executor executor = JsonLoader::startThread;

  private JsonLoader() {}

  /** Returns a loader with the default settings. */
  public static JsonLoader create() {
    return new JsonLoader();
  }

  /**
   * Says where in each document the rows are, as in {@code $.data.items}. An array there holds
   * rows, and any other value is one. Steps are {@code .key}, {@code ."key"}, {@code .*}, {@code
   * [0]} and {@code [*]}.
   */
  public JsonLoader rows(String path) {
    return with(copy -> copy.rows = RowPath.parse(path));
  }

  /** Names the encoding of input that does not show its own. The default is UTF-8. */
  public JsonLoader encoding(Charset encoding) {
    return with(copy -> copy.encoding = Objects.requireNonNull(encoding, "encoding"));
  }

  /**
   * Declares the columns. A value that does not fit its column makes the record malformed. Other
   * keys remain in {@link Batch#documents()}.
   */
  public JsonLoader schema(Schema schema) {
    return with(copy -> copy.schema = Objects.requireNonNull(schema, "schema"));
  }

  /** Skips malformed records, and reports each in order on the loading thread. */
  public JsonLoader skipMalformed(Consumer<? super SqlException> report) {
    return with(copy -> copy.onMalformed = Objects.requireNonNull(report, "report"));
  }

  /** Reports progress now and then, and at the end of the input. */
  public JsonLoader progress(Progress progress) {
    return with(copy -> copy.progress = Objects.requireNonNull(progress, "progress"));
  }

  /** Sets the JSON limits, and in {@link Limit#QUERY_MEMORY} the size of the table. */
  public JsonLoader limits(Limits limits) {
    return with(copy -> copy.limits = Objects.requireNonNull(limits, "limits"));
  }

  /** Bounds the threads that parse at once. The default is the number of processors. */
  public JsonLoader threads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be positive, not " + threads);
    }
    return with(copy -> copy.threads = threads);
  }

  /** Parses on this executor. By default the loader starts threads, which end with their work. */
  public JsonLoader executor(Executor executor) {
    return with(copy -> copy.executor = Objects.requireNonNull(executor, "executor"));
  }

  /** Loads a file. */
  public Table load(Path file) {
    return load(List.of(file));
  }

  /** Loads files into one table, in order. */
  public Table load(List<Path> files) {
    return Load.of(files.stream().map(Input::of).toList(), options());
  }

  /** Loads a stream to its end and leaves it open. Messages call it {@code name}. */
  public Table load(InputStream stream, String name) {
    return Load.of(List.of(Input.of(stream, name)), options());
  }

  /**
   * Loads a file, or in order of name all files that match a glob such as {@code logs/*.json.gz}.
   * {@code **} stands for any number of folders.
   */
  public Table loadGlob(String pathOrGlob) {
    return loadGlobs(List.of(pathOrGlob));
  }

  /** Loads the files of several paths or globs into one table, in order. */
  public Table loadGlobs(List<String> pathsOrGlobs) {
    return load(pathsOrGlobs.stream().map(Glob::expand).flatMap(List::stream).toList());
  }

  /** Loads JSON text. */
  public Table loadText(String text) {
    return encoding(StandardCharsets.UTF_8).load(Input.bytesOf(text), "text");
  }

  /** Loads each node as a row. The row path does not apply. */
  public Table loadNodes(Iterable<? extends JsonNode> nodes) {
    return Load.ofNodes(nodes, options());
  }

  private LoadOptions options() {
    return new LoadOptions(
        rows, encoding, schema, onMalformed, progress, limits, threads, executor);
  }

  private JsonLoader with(Consumer<JsonLoader> change) {
    JsonLoader copy = new JsonLoader();
    copy.rows = rows;
    copy.encoding = encoding;
    copy.schema = schema;
    copy.onMalformed = onMalformed;
    copy.progress = progress;
    copy.limits = limits;
    copy.threads = threads;
    copy.executor = executor;
    change.accept(copy);
    return copy;
  }

  private static void startThread(Runnable task) {
    Thread thread = new Thread(task, "tertium-load");
    thread.setDaemon(true);
    thread.start();
  }
}
