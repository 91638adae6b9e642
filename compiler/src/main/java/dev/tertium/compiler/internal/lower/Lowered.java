package dev.tertium.compiler.internal.lower;

import dev.tertium.storage.internal.vector.Vector;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression as steps, with what they need and where they leave their results.
 *
 * @param entries the sorted dictionary into which the result register holds codes, if it does
 */
public record Lowered(
    List<Step> steps,
    List<Object> constants,
    int planes,
    int registers,
    int trues,
    int falses,
    int failed,
    int register,
    @Nullable Vector entries) {}
