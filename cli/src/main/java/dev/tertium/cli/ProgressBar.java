package dev.tertium.cli;

import dev.tertium.storage.JsonLoader;
import java.util.function.LongSupplier;

/** Shows how far a load has come, once it has lasted long enough for anyone to wonder. */
final class ProgressBar implements JsonLoader.Progress {
  private static final long FIRST_DRAW_NANOS = 500_000_000;
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int WIDTH = 30;
  private static final long MEGABYTE = 1_000_000;

  private final Console console;
  private final LongSupplier clock;
  private long nextDraw;

  ProgressBar(Console console, LongSupplier nanoClock) {
    this.console = console;
    this.clock = nanoClock;
    this.nextDraw = nanoClock.getAsLong() + FIRST_DRAW_NANOS;
  }

  @Override
  public void update(long bytesRead, long totalBytes) {
    long now = clock.getAsLong();
    if (now - nextDraw < 0) {
      return;
    }
    nextDraw = now + REDRAW_NANOS;
    String line = bytesRead / MEGABYTE + " MB";
    if (totalBytes > 0) {
      int percent = (int) Math.min(100, bytesRead * 100 / totalBytes);
      int filled = percent * WIDTH / 100;
      line = "[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + percent + "% " + line;
    }
    console.showStatus("loading " + line);
  }
}
