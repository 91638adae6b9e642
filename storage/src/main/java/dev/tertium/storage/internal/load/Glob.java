package dev.tertium.storage.internal.load;

import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.PatternSyntaxException;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the files that a pattern names. */
public final class Glob {
  private static final String WILDCARDS = "*?[{";

  private Glob() {}

  /**
   * The files in order of name. A part of the pattern that names something as it stands is not a
   * wildcard, so folders may have brackets in their names. Wildcards pass over hidden names.
   */
  public static List<Path> expand(String pattern) {
    try {
      int wildcard = firstWildcard(pattern);
      if (wildcard < 0) {
        return List.of(Path.of(pattern));
      }
      String portable = pattern.replace(File.separatorChar, '/');
      int start = portable.lastIndexOf('/', wildcard) + 1;
      Set<Path> files = new TreeSet<>();
      collect(
          Path.of(pattern.substring(0, start)),
          List.of(portable.substring(start).split("/+", -1)),
          files);
      if (files.isEmpty()) {
        throw new SqlException(SqlStates.UNDEFINED_FILE, "no file matches").inFile(pattern, 0, 0);
      }
      return List.copyOf(files);
    } catch (InvalidPathException | PatternSyntaxException e) {
      throw new SqlException(
              SqlStates.UNDEFINED_FILE,
              e instanceof InvalidPathException invalid
                  ? "not a valid file name here: " + invalid.getReason()
                  : "not a valid glob",
              e)
          .inFile(pattern, 0, 0);
    } catch (IOException e) {
      throw Input.failure(pattern, e);
    }
  }

  private static int firstWildcard(String pattern) {
    return IntStream.range(0, pattern.length())
        .filter(i -> WILDCARDS.indexOf(pattern.charAt(i)) >= 0)
        .findFirst()
        .orElse(-1);
  }

  private static void collect(Path at, List<String> parts, Set<Path> files) throws IOException {
    if (parts.isEmpty()) {
      if (Files.exists(at) && !Files.isDirectory(at)) {
        files.add(at);
      }
      return;
    }
    if (!Files.isDirectory(at)) {
      return;
    }
    String part = parts.get(0);
    List<String> later = parts.subList(1, parts.size());
    if (part.equals("**")) {
      collect(at, later.isEmpty() ? List.of("*") : later, files);
      for (Path entry : entries(at)) {
        if (!isHidden(entry) && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          collect(entry, parts, files);
        }
      }
    } else if (firstWildcard(part) < 0
        || entries(at).stream().anyMatch(entry -> entry.getFileName().toString().equals(part))) {
      collect(at.resolve(part), later, files);
    } else {
      PathMatcher matcher = at.getFileSystem().getPathMatcher("glob:" + part);
      for (Path entry : entries(at)) {
        if (matcher.matches(entry.getFileName()) && (part.startsWith(".") || !isHidden(entry))) {
          collect(entry, later, files);
        }
      }
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  private static boolean isHidden(Path entry) {
    return entry.getFileName().toString().startsWith(".");
  }
}
