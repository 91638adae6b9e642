package dev.tertium.engine.internal.session;

import dev.tertium.compiler.Warning;
import dev.tertium.compiler.internal.syntax.Statement;
import dev.tertium.engine.internal.exec.Cancellation;
import dev.tertium.engine.internal.exec.Resources;
import dev.tertium.engine.internal.write.TableStore;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import dev.tertium.storage.internal.SqlStates;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The state of one database: its tables, its options, and what its host has lent it. */
public final class Session {
  private final Options initial;
  private final Executor executor;
  private final FileAccess files;
  private final Consumer<? super Warning> warnings;
  private final AtomicReference<Options> options;
  private volatile @Nullable TableStore tables = new TableStore();

  public Session(
      Options initial, Executor executor, FileAccess files, Consumer<? super Warning> warnings) {
    this.initial = initial;
    this.executor = executor;
    this.files = files;
    this.warnings = warnings;
    this.options = new AtomicReference<>(initial);
  }

  public TableStore tables() {
    TableStore open = tables;
    if (open == null) {
      throw new SqlException(SqlStates.CONNECTION_DOES_NOT_EXIST, "the database is closed");
    }
    return open;
  }

  public Options options() {
    return Objects.requireNonNull(options.get());
  }

  public Limits limits() {
    return options().settings().limits();
  }

  /** A loader that works within the database's limits and on its threads. */
  public JsonLoader loader() {
    return JsonLoader.create().limits(limits()).threads(options().threads()).executor(executor);
  }

  public void close() {
    tables = null;
  }

  void set(Statement.SetOption set) {
    options.updateAndGet(current -> current.with(set, initial));
  }

  /** What a statement that starts now may use. It stops on request, on interrupt and on close. */
  Resources resources(Options current, BooleanSupplier cancelled) {
    BooleanSupplier stopped =
        () -> tables == null || Thread.currentThread().isInterrupted() || cancelled.getAsBoolean();
    return new Resources(
        current.settings().limits(),
        current.threads(),
        executor,
        new Cancellation(current.timeout(), stopped));
  }

  Table file(String name) {
    return files.read(
        name,
        path -> TableFile.isTableFile(path) ? TableFile.open(path, limits()) : loader().load(path));
  }

  void warn(Warning warning) {
    warnings.accept(warning);
  }
}
