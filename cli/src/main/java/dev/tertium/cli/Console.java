package dev.tertium.cli;

import dev.tertium.cli.output.ControlCharacters;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** The standard streams, always in UTF-8. */
final class Console {
  private static final int BUFFER_SIZE = 1 << 16;

  private final InputStream in;
  private final Writer out;
  private final PrintStream err;
  private final boolean outIsTerminal;
  private final boolean errIsTerminal;
  private boolean inputTaken;
  private boolean statusShown;

  Console(
      InputStream in,
      OutputStream out,
      OutputStream err,
      boolean outIsTerminal,
      boolean errIsTerminal) {
    this.in = in;
    this.out = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8), BUFFER_SIZE);
    this.err = new PrintStream(err, true, StandardCharsets.UTF_8);
    this.outIsTerminal = outIsTerminal;
    this.errIsTerminal = errIsTerminal;
  }

  static Console system() {
    // System.out would swallow a full disk or a closed pipe.
    return new Console(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        isTerminal(1),
        isTerminal(2));
  }

  /** The launcher says so in a property, because Java cannot ask about a single stream. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int descriptor) {
    String told = System.getProperty("tertium.terminal." + descriptor);
    if (told != null) {
      return Boolean.parseBoolean(told);
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return System.console() != null;
    }
  }

  InputStream takeInput() {
    if (inputTaken) {
      throw new UsageException("standard input can be read only once");
    }
    inputTaken = true;
    return in;
  }

  Writer out() {
    return out;
  }

  boolean outIsTerminal() {
    return outIsTerminal;
  }

  /** Writes a message to standard error. It may quote data, so its controls are escaped. */
  void report(String message) {
    clearStatus();
    err.print(ControlCharacters.escapeInLines(message) + "\n");
  }

  /** Replaces the terminal's last line, if standard error is a terminal. */
  void showStatus(String line) {
    if (errIsTerminal) {
      err.print("\r" + ControlCharacters.escape(line) + "\033[K");
      statusShown = true;
    }
  }

  void clearStatus() {
    if (statusShown) {
      err.print("\r\033[K");
      statusShown = false;
    }
  }
}
