package dev.tertium.storage.internal.file;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Replaces a file all at once: the content goes to a draft beside it, which is synced and then
 * renamed over it.
 */
final class AtomicSave {
  private static final String DRAFT_PREFIX = ".tertium-draft-";
  private static final Pattern DRAFT =
      Pattern.compile(Pattern.quote(DRAFT_PREFIX) + "(\\d{1,18})-[-0-9a-f]{36}");

  interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  private AtomicSave() {}

  static void save(Path path, Content content) throws IOException {
    boolean exists = Files.exists(path);
    Path target = exists ? path.toRealPath() : path.toAbsolutePath();
    if (exists && !Files.isRegularFile(target)) {
      throw new IOException("it is not a regular file");
    }
    Path directory = Objects.requireNonNull(target.getParent());
    removeAbandonedDrafts(directory);
    Path draft =
        directory.resolve(DRAFT_PREFIX + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (exists && isPosix(target)) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        content.writeTo(channel);
        channel.force(true);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    // The rename lasts once its directory is synced. Only POSIX can open a directory to do so.
    if (isPosix(directory)) {
      try (FileChannel channel = FileChannel.open(directory)) {
        channel.force(true);
      }
    }
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  /** Removes what killed processes left. Those of other users may stay: the save goes on. */
  private static void removeAbandonedDrafts(Path directory) {
    try (DirectoryStream<Path> drafts = Files.newDirectoryStream(directory, DRAFT_PREFIX + "*")) {
      for (Path draft : drafts) {
        Matcher name = DRAFT.matcher(String.valueOf(draft.getFileName()));
        if (name.matches() && ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      System.getLogger(AtomicSave.class.getName())
          .log(System.Logger.Level.DEBUG, "cannot remove old drafts from " + directory, e);
    }
  }
}
