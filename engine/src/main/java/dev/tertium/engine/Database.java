package dev.tertium.engine;

import dev.tertium.compiler.Tertium;
import dev.tertium.compiler.Warning;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.parse.SqlParser;
import dev.tertium.engine.internal.session.FileAccess;
import dev.tertium.engine.internal.session.Options;
import dev.tertium.engine.internal.session.Session;
import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Limits;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.Table;
import dev.tertium.storage.TableFile;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Columnar tables in memory, queried and changed in SQL.
 *
 * <p>A database is safe to share between threads. Each statement sees the tables as they were when
 * it started, and one that fails changes nothing. SET applies to all later statements, on every
 * thread. Every failure that SQL or data can cause is a {@link SqlException}.
 */
public final class Database implements AutoCloseable {
  private final Session session;

  private Database(Session session) {
    this.session = session;
  }

  /** Returns an empty database with default settings, in which SQL cannot read files. */
  public static Database inMemory() {
    return builder().build();
  }

  /** Starts a database with other settings. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Loads a JSON, JSON Lines or table file as a table, in place of any that has exactly this name.
   */
  public void load(String name, Path file) {
    load(name, file, session.loader());
  }

  /** As {@link #load(String, Path)}, with the options of a loader. */
  public void load(String name, Path file, JsonLoader loader) {
    if (TableFile.isTableFile(file)) {
      open(name, file);
    } else {
      register(name, loader.load(file));
    }
  }

  /**
   * Makes rows a table, in place of any that has exactly this name. Later changes to the host's
   * arrays do not reach the table.
   */
  public void register(String name, Table table) {
    session.tables().register(Objects.requireNonNull(name, "name"), table);
  }

  /** Writes a table, with its constraints and indexes, to a table file, which it replaces. */
  public void save(String name, Path file) {
    session.tables().save(Objects.requireNonNull(name, "name"), file);
  }

  /** Opens a table file as a table, in place of any that has exactly this name. */
  public void open(String name, Path file) {
    session.tables().open(Objects.requireNonNull(name, "name"), file, session.options().settings());
  }

  /**
   * Runs one statement of any kind, and returns the number of rows that it wrote or gave.
   *
   * @param parameters a value for each {@code ?}, as {@link Statement#bind(int, Object)} takes it
   */
  public long execute(String sql, @Nullable Object... parameters) {
    return prepare(sql).bindInOrder(parameters).execute();
  }

  /**
   * Runs one query and returns all its rows.
   *
   * @param parameters a value for each {@code ?}, as {@link Statement#bind(int, Object)} takes it
   */
  public Table query(String sql, @Nullable Object... parameters) {
    return prepare(sql).bindInOrder(parameters).query();
  }

  /**
   * Runs statements that are separated by semicolons, up to the first that fails. A syntax error
   * anywhere keeps all from running.
   */
  public void executeScript(String sql) {
    prepareScript(sql).forEach(Statement::execute);
  }

  /** Parses one statement. Its names and types are checked each time that it runs. */
  public Statement prepare(String sql) {
    return new Statement(session, sql, parse(sql, SqlParser::statement));
  }

  /** Parses statements that are separated by semicolons, to be run one after the other. */
  public List<Statement> prepareScript(String sql) {
    return parse(sql, SqlParser::script).stream()
        .map(syntax -> new Statement(session, sql, syntax))
        .toList();
  }

  private <T> T parse(String sql, BiFunction<String, Limits, T> parser) {
    try {
      return parser.apply(Objects.requireNonNull(sql, "sql"), session.limits());
    } catch (SqlException e) {
      throw e.inSql(sql);
    }
  }

  /**
   * Drops the tables and cancels running statements. Later ones fail with SQLSTATE 08003. Results
   * stay valid, and an executor that was lent is left running.
   */
  @Override
  public void close() {
    session.close();
  }

  /** Collects the settings of a {@link Database}. */
  public static final class Builder {
    private Settings settings = Settings.DEFAULTS;
    private int threads =
        Math.min(Runtime.getRuntime().availableProcessors(), Options.MOST_THREADS);
    private Duration timeout = Duration.ZERO;
    private Executor executor = ForkJoinPool.commonPool();
    private FileAccess files = FileAccess.NONE;
    private Consumer<? super Warning> warnings = warning -> {};

    private Builder() {}

    /** Takes the NULL mode, the functions and the limits from a compiler. */
    public Builder tertium(Tertium tertium) {
      this.settings = Settings.of(tertium);
      return this;
    }

    /**
     * Sets the most threads that one statement uses, its caller's included: from 1 to 1024. The
     * default is the number of processors.
     */
    public Builder threads(int threads) {
      if (threads < 1 || threads > Options.MOST_THREADS) {
        throw new IllegalArgumentException(
            "threads must be from 1 to " + Options.MOST_THREADS + ", not " + threads);
      }
      this.threads = threads;
      return this;
    }

    /**
     * Sets where the threads beside the caller's come from: by default, the common fork-join pool.
     * If the executor is busy or refuses, the caller does the work.
     */
    public Builder executor(Executor executor) {
      this.executor = Objects.requireNonNull(executor, "executor");
      return this;
    }

    /**
     * Sets the time after which a statement fails with SQLSTATE 57014. Zero, the default, is none.
     */
    public Builder timeout(Duration timeout) {
      if (timeout.isNegative()) {
        throw new IllegalArgumentException("the time-out is negative: " + timeout);
      }
      this.timeout = timeout;
      return this;
    }

    /**
     * Lets {@code FROM 'name'} read JSON files and table files in a directory and below it. Names
     * are relative to it. This replaces any {@link #fileResolver}.
     */
    public Builder allowFiles(Path directory) {
      this.files = FileAccess.under(directory);
      return this;
    }

    /**
     * Has the host say which rows {@code FROM 'name'} stands for. It is asked once for each name in
     * each run of a statement, and refuses by throwing. This replaces any {@link #allowFiles}.
     */
    public Builder fileResolver(Function<String, Table> resolver) {
      Objects.requireNonNull(resolver, "resolver");
      this.files = (name, reader) -> Objects.requireNonNull(resolver.apply(name), "resolved table");
      return this;
    }

    /** Sets who is told of each warning, on the statement's thread and before any row is read. */
    public Builder onWarning(Consumer<? super Warning> listener) {
      this.warnings = Objects.requireNonNull(listener, "listener");
      return this;
    }

    /** Returns an empty database. */
    public Database build() {
      return new Database(
          new Session(new Options(settings, threads, timeout), executor, files, warnings));
    }
  }
}
