package dev.tertium.runtime.internal.kernel.compare;

import dev.tertium.runtime.internal.kernel.Frame;
import dev.tertium.runtime.internal.kernel.Technique;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Optional;

/**
 * The one place that picks scalar or Vector API scans. Cold vector code is hundreds of times slower
 * than scalar code, so each loop runs scalar at first, then gives the vector form a small share of
 * its work until HotSpot has compiled it. The property {@code tertium.kernels} forces {@code
 * scalar} or {@code vector}.
 */
public final class Scans {
  /** A choice of kernels. */
  public enum Choice {
    AUTO,
    SCALAR,
    VECTOR
  }

  /** The methods of {@link Scan}, which warm up one by one. */
  enum Loop {
    LONGS,
    INTS,
    DOUBLES,
    BUFFERED_LONGS,
    BUFFERED_DOUBLES,
    LESS,
    EQUAL,
    DOUBLES_LESS,
    DOUBLES_EQUAL;

    @SuppressWarnings("EnumOrdinal") // An EnumMap would box the counts.
    int index() {
      return ordinal();
    }
  }

  private static final String MODULE = "jdk.incubator.vector";
  private static final int COLD_WORDS = 1 << 17;
  private static final int WARM_WORDS = 1 << 21;
  private static final int WARMING_SHARE = 32;
  private static final int TIMED_WORDS = 64;

  /** Several times what a scalar scan takes, even from memory. */
  private static final int SLOW_NANOS_A_WORD = 180;

  private static final int MAX_SLOW_PASSES = 512;

  /** For each loop, how many passes in a row were slow although it was warm. */
  private static final int[] SLOW_PASSES = new int[Loop.values().length];

  static final Scan SCALAR = new ScalarScan();

  /** The words that each loop has scanned. Threads may lose each other's counts. */
  private static final int[] WORDS = new int[Loop.values().length];

  private static volatile Choice choice =
      switch (System.getProperty("tertium.kernels", "auto")) {
        case "scalar" -> Choice.SCALAR;
        case "vector" -> Choice.VECTOR;
        default -> Choice.AUTO;
      };

  /** Loaded on first use, which a short-lived process never reaches. */
  private static final class Vectorised {
    static final Scan SCAN = load();

    private static Scan load() {
      Optional<Module> module = ModuleLayer.boot().findModule(MODULE);
      String reason = "the JVM was started without --add-modules " + MODULE;
      if (module.isPresent()) {
        try {
          Scans.class.getModule().addReads(module.get());
          String name = Scans.class.getPackageName() + ".VectorScan";
          return Class.forName(name).asSubclass(Scan.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
          reason = String.valueOf(e.getCause() == null ? e : e.getCause());
        }
      }
      System.getLogger(Scans.class.getName())
          .log(System.Logger.Level.DEBUG, "Plain arrays are scanned by scalar kernels: " + reason);
      return SCALAR;
    }
  }

  private Scans() {}

  public static void choose(Choice kernels) {
    choice = kernels;
  }

  /** Whether plain arrays get Vector API scans, at the latest once those are warm. */
  public static boolean vectorised() {
    return choice != Choice.SCALAR && !(Vectorised.SCAN instanceof ScalarScan);
  }

  static Scan pick(Frame frame, Loop loop) {
    int seen = WORDS[loop.index()];
    boolean ready = seen >= WARM_WORDS;
    if (!ready) {
      WORDS[loop.index()] = seen + frame.words();
      ready = seen >= COLD_WORDS && (seen / Vector.CHUNK_WORDS) % WARMING_SHARE == 0;
    }
    ready &= SLOW_PASSES[loop.index()] < MAX_SLOW_PASSES;
    boolean vector = (ready || choice == Choice.VECTOR) && vectorised();
    frame.used(vector ? Technique.VECTOR_SCAN : Technique.SCALAR_SCAN);
    return vector ? Vectorised.SCAN : SCALAR;
  }

  /** The time at which a pass starts, if it is one to be timed, and else 0. */
  static long start(Frame frame, Scan scan) {
    return scan == SCALAR || frame.words() < TIMED_WORDS ? 0 : System.nanoTime();
  }

  /**
   * Now and then HotSpot compiles a vector loop so that it allocates, and leaves it so. A loop that
   * stays slow goes back to the scalar form for good.
   */
  static void finish(Frame frame, Loop loop, long start) {
    if (start != 0 && WORDS[loop.index()] >= WARM_WORDS) {
      boolean slow = System.nanoTime() - start > (long) SLOW_NANOS_A_WORD * frame.words();
      SLOW_PASSES[loop.index()] = slow ? SLOW_PASSES[loop.index()] + 1 : 0;
    }
  }
}
