package dev.tertium.engine.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;

/**
 * The referee: one embedded PostgreSQL 17 for the whole JVM, started on first use and stopped at
 * exit. Its text is UTF-8 in code-point order, with Unicode's simple case mapping.
 */
public final class Postgres {
  private static final String DATABASE = "referee";
  private static EmbeddedPostgres server;

  private Postgres() {}

  /** Opens a connection whose tables are temporary, so that tests do not see each other's. */
  public static Connection connect() throws SQLException {
    Connection connection = server().getDatabase("postgres", DATABASE).getConnection();
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "SET search_path = pg_temp; SET TimeZone = 'UTC'; SET extra_float_digits = 1");
    }
    return connection;
  }

  private static synchronized EmbeddedPostgres server() throws SQLException {
    if (server == null) {
      try {
        // The library stops the server from a shutdown hook.
        server =
            EmbeddedPostgres.builder()
                .setLocaleConfig("locale", "C")
                .setPGStartupWait(Duration.ofMinutes(2))
                .setServerConfig("jit", "off")
                .setServerConfig("log_min_messages", "fatal")
                .start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      try (Connection connection = server.getPostgresDatabase().getConnection();
          Statement statement = connection.createStatement()) {
        statement.execute(
            "CREATE DATABASE "
                + DATABASE
                + " TEMPLATE template0 ENCODING 'UTF8'"
                + " LOCALE_PROVIDER builtin BUILTIN_LOCALE 'C.UTF-8'");
      }
    }
    return server;
  }
}
