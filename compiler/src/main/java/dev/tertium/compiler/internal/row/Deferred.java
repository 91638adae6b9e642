package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.emit.Code;
import dev.tertium.storage.SqlException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The first failure among a node's operands, kept back while a later operand may absorb it. */
final class Deferred {
  private final Code code;
  private Code.@Nullable Local failure;

  Deferred(Code code) {
    this.code = code;
  }

  boolean isUsed() {
    return failure != null;
  }

  // try { operand } catch (SqlException e) { failure = failure != null ? failure : e; }
  void attempt(Runnable operand) {
    Code.Local first =
        failure != null ? failure : code.op(Opcodes.ACONST_NULL).declare(Object.class);
    failure = first;
    code.catching(
        SqlException.class,
        operand,
        () ->
            code.load(first)
                .invoke(RowSupport.class, "first", Object.class, Object.class)
                .store(first));
  }

  /** Throws the failure, if there was one. */
  void raise() {
    if (failure != null) {
      code.load(failure).invoke(RowSupport.class, "raise", Object.class);
    }
  }
}
