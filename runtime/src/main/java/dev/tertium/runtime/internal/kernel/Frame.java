package dev.tertium.runtime.internal.kernel;

import static java.util.Objects.requireNonNull;

import dev.tertium.nullbitmap.internal.Words;
import dev.tertium.runtime.internal.kernel.call.Arguments;
import dev.tertium.storage.Limit;
import dev.tertium.storage.Limits;
import dev.tertium.storage.internal.Supervision;
import dev.tertium.storage.internal.search.SlicedSum;
import dev.tertium.storage.internal.vector.Vector;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All the state of one pass of generated code over up to {@link Vector#CHUNK_ROWS} rows. Its
 * buffers serve any program, on one thread at a time.
 *
 * <p>Kernels take a <em>mask</em> of the rows that need their result. A mask has no bit past the
 * last row, and each plane that a kernel writes is a subset of its mask.
 */
public final class Frame {
  /** The plane that is always zero. */
  public static final int NO_ROWS = 0;

  /** The plane of the rows that the caller selected. */
  public static final int SELECTION = 1;

  /** The plane for results that nothing reads. */
  public static final int DISCARD = 2;

  public static final int RESERVED_PLANES = 3;

  private static final int PLANE_BYTES = Vector.CHUNK_WORDS * Long.BYTES;
  private static final int BYTES_PER_CHECK = 4 << 20;
  private static final Object[] NOTHING = {};
  private static final Vector[] NO_INPUTS = {};

  private final long[][] scratch = new long[8][Vector.CHUNK_WORDS];
  private final Arguments arguments = new Arguments();
  private final long[][] spares = {{}, {}};
  private long[][] planes = {};
  private int[] ints = {};
  private byte[] bytes = {};
  private final SlicedSum sum = new SlicedSum();
  private Register[] registers = {};
  private DictionaryMemo[] memos = {};
  private Object[] constants = NOTHING;
  private @Nullable Vector[] inputs = NO_INPUTS;
  private Limits limits = Limits.defaults();
  private int from;
  private int rows;
  private int words;
  private int techniques;
  private int passTechniques;
  private @Nullable Total total;
  private @Nullable Exception failure;
  private final Holdings ownHoldings = new Holdings(this::chargeLimit);
  private Holdings holdings = ownHoldings;
  private long held;
  private long madeSinceCheck;

  /** Readies the frame for a program. */
  public void open(int planeCount, int registerCount, Object[] constants, Limits limits) {
    this.limits = limits;
    hold((scratch.length + planeCount + 2L * registerCount) * PLANE_BYTES);
    planes = withPlanes(planes, planeCount);
    if (registers.length < registerCount) {
      int had = registers.length;
      registers = Arrays.copyOf(registers, registerCount);
      for (int i = had; i < registerCount; i++) {
        registers[i] = new Register();
      }
    }
    this.constants = constants;
  }

  /**
   * Until the frame is closed, counts what it holds together with what others on this thread do.
   */
  public void countIn(Holdings shared) {
    holdings = shared;
  }

  private void chargeLimit(long more) {
    limits.check(Limit.QUERY_MEMORY, ownHoldings.charged() + more);
  }

  private void hold(long bytes) {
    held += bytes;
    holdings.add(bytes);
  }

  /** Counts a register that is about to be filled as this many array elements, and no objects. */
  public void recount(Register register, int elements) {
    long change = (long) elements * Long.BYTES - register.counted;
    register.counted += change;
    hold(change);
  }

  /** Counts an object that a function has put in a register. */
  public void count(Register register, @Nullable Object value) {
    long size = Holdings.sizeOf(value);
    register.counted += size;
    hold(size);
    madeSinceCheck += size;
    if (madeSinceCheck > BYTES_PER_CHECK) {
      madeSinceCheck = 0;
      Supervision.check();
    }
  }

  /** Readies the frame for a pass over some rows. */
  public void start(@Nullable Vector[] inputs, int from, int rows, long @Nullable [] selection) {
    Objects.checkIndex(rows, Vector.CHUNK_ROWS + 1);
    this.inputs = inputs;
    this.from = from;
    this.rows = rows;
    words = Words.forRows(rows);
    passTechniques = 0;
    madeSinceCheck = 0;
    if (selection == null) {
      Words.fill(planes[SELECTION], rows);
    } else {
      Words.extract(selection, 0, rows, planes[SELECTION]);
    }
  }

  /** Lets go of the program and its data. */
  public void close(int registerCount) {
    for (int i = 0; i < registerCount; i++) {
      registers[i].release();
    }
    hold(-held);
    ownHoldings.clear();
    holdings = ownHoldings;
    constants = NOTHING;
    inputs = NO_INPUTS;
    techniques = 0;
    sum.start(0, 0);
    total = null;
    failure = null;
  }

  private static long[][] withPlanes(long[][] planes, int count) {
    if (planes.length >= count) {
      return planes;
    }
    long[][] grown = Arrays.copyOf(planes, count);
    for (int i = planes.length; i < count; i++) {
      grown[i] = new long[Vector.CHUNK_WORDS];
    }
    return grown;
  }

  public long[] plane(int index) {
    return planes[index];
  }

  public Register register(int index) {
    return registers[index];
  }

  public Object constant(int index) {
    return constants[index];
  }

  /** One of eight planes that hold nothing from one kernel to the next. */
  public long[] scratch(int index) {
    return scratch[index];
  }

  /** A number of the same kind for each row, in bit slices, which starts as zero. */
  public SlicedSum sum(int bits) {
    sum.start(bits, words);
    return sum;
  }

  /** One of two arrays with a long for each row, which hold nothing from one kernel to the next. */
  public long[] spareLongs(int index) {
    if (spares[index].length < rows) {
      spares[index] = new long[Vector.CHUNK_ROWS];
    }
    return spares[index];
  }

  /** An int for each row, of the same kind. */
  public int[] spareInts() {
    ints = ints.length < rows ? new int[Vector.CHUNK_ROWS] : ints;
    return ints;
  }

  /** At least {@code count} bytes of the same kind. */
  public byte[] spareBytes(int count) {
    bytes = bytes.length < count ? new byte[Integer.highestOneBit(count) * 2] : bytes;
    return bytes;
  }

  public Arguments arguments() {
    return arguments;
  }

  /** What the step with this number worked out for the last dictionary that it met. */
  public DictionaryMemo memo(int index) {
    if (memos.length <= index) {
      int had = memos.length;
      memos = Arrays.copyOf(memos, index + 1);
      for (int i = had; i <= index; i++) {
        memos[i] = new DictionaryMemo();
      }
    }
    return memos[index];
  }

  Vector input(int index) {
    return requireNonNull(inputs[index]).loaded();
  }

  int from() {
    return from;
  }

  public int rows() {
    return rows;
  }

  public int words() {
    return words;
  }

  public Limits limits() {
    return limits;
  }

  public Total total() {
    return requireNonNull(total);
  }

  public void addTo(Total total) {
    this.total = total;
  }

  /** The last exception that a function threw, whether or not a result depends on it. */
  public @Nullable Exception failure() {
    return failure;
  }

  public void failed(Exception failure) {
    this.failure = failure;
  }

  public void used(Technique technique) {
    techniques |= technique.bit();
    passTechniques |= technique.bit();
  }

  public boolean hasUsed(Technique technique) {
    return (techniques & technique.bit()) != 0;
  }

  /** Whether statistics decided this pass, with no value read. */
  public boolean wasSkipped() {
    int unread = Technique.DICTIONARY.bit();
    return (passTechniques & ~unread) == Technique.STATISTICS.bit();
  }
}
