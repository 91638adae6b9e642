package dev.tertium.storage.internal.load;

import dev.tertium.storage.JsonLoader;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlException;
import java.nio.charset.Charset;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to load.
 *
 * @param onMalformed told of each record that is skipped, or null to stop at the first
 */
public record LoadOptions(
    @Nullable RowPath rows,
    @Nullable Charset encoding,
    @Nullable Schema schema,
    @Nullable Consumer<? super SqlException> onMalformed,
    JsonLoader.Progress progress,
    Limits limits,
    int threads,
    Executor executor) {}
