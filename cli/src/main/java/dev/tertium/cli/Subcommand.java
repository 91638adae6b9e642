package dev.tertium.cli;

import java.io.IOException;

/** A command whose options picocli has filled in. */
interface Subcommand {
  /** Throws {@link IOException} only if the output cannot be written. */
  void run(Console console) throws IOException;
}
