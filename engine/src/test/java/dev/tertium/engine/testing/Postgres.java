package dev.tertium.engine.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.archivers.tar.TarConstants;
import org.apache.commons.compress.compressors.xz.XZCompressorOutputStream;

/**
 * The referee: one embedded PostgreSQL 17 for the whole JVM, started on first use and stopped at
 * exit. Its text is UTF-8 in code-point order, with Unicode's simple case mapping.
 *
 * <p>The property {@code postgres.home} names an installation to run. Without it, the build that
 * comes with the test library runs.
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

  private static EmbeddedPostgres.Builder builder() {
    String home = System.getProperty("postgres.home");
    EmbeddedPostgres.Builder builder = EmbeddedPostgres.builder();
    return home == null
        ? builder
        : builder.setPgBinaryResolver((system, machine) -> linkTo(Path.of(home, "bin")));
  }

  /** The library takes programs only as an archive, so this one holds a link to their folder. */
  private static InputStream linkTo(Path programs) throws IOException {
    TarArchiveEntry link = new TarArchiveEntry("bin", TarConstants.LF_SYMLINK);
    link.setLinkName(programs.toRealPath().toString());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (TarArchiveOutputStream archive =
        new TarArchiveOutputStream(new XZCompressorOutputStream(bytes))) {
      archive.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      archive.putArchiveEntry(link);
      archive.closeArchiveEntry();
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static synchronized EmbeddedPostgres server() throws SQLException {
    if (server == null) {
      try {
        // The library stops the server from a shutdown hook.
        server =
            builder()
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
