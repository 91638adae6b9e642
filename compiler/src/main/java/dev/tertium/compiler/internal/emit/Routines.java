package dev.tertium.compiler.internal.emit;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tertium.compiler.internal.lower.Step;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.objectweb.asm.ClassReader;

/** The bounded cache of generated classes, by shape. */
public final class Routines {
  /** The bytes of class file that the cache holds, where each class counts a little more. */
  private static final int CAPACITY = 8 << 20;

  private static final int CLASS_OVERHEAD = 2048;

  /** A class and the bytes that it was defined from. */
  public static final class Compiled {
    private final byte[] bytes;
    private final Routine routine;

    private Compiled(List<Step> steps) {
      bytes = RoutineEmitter.emit(steps);
      routine = HiddenClass.instantiate(bytes, List.of(), Routine.class);
    }

    public Routine routine() {
      return routine;
    }

    public byte[] classBytes() {
      return bytes.clone();
    }
  }

  private static final Cache<List<Step>, Compiled> CACHE =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(CAPACITY)
          .<List<Step>, Compiled>weigher(
              (steps, compiled) -> compiled.bytes.length + CLASS_OVERHEAD)
          .build();

  private Routines() {}

  public static Compiled of(List<Step> steps) {
    return CACHE.get(steps, Compiled::new);
  }

  /** A class file as a listing. */
  public static String disassemble(byte[] classBytes) {
    StringWriter text = new StringWriter();
    new ClassReader(classBytes)
        .accept(
            new org.objectweb.asm.util.TraceClassVisitor(new PrintWriter(text)),
            ClassReader.SKIP_FRAMES);
    return text.toString();
  }
}
