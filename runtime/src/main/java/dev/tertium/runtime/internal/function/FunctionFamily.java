package dev.tertium.runtime.internal.function;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The {@link SqlFunction}s of one class, read on first use. Reflection is slow in a cold JVM, so a
 * class is reflected on only once its class file is seen to hold a signature that is wanted.
 */
final class FunctionFamily {
  private final Class<?> owner;
  private final Map<String, ScalarFunction> built = new HashMap<>();
  private @Nullable String classFile;
  private @Nullable SortedMap<String, Method> methods;

  FunctionFamily(Class<?> owner) {
    this.owner = owner;
  }

  synchronized List<ScalarFunction> startingWith(String signatureStart) {
    if (!mayHold(signatureStart)) {
      return List.of();
    }
    List<ScalarFunction> found = new ArrayList<>();
    for (Map.Entry<String, Method> entry : methods().entrySet()) {
      String signature = entry.getKey();
      if (signature.startsWith(signatureStart)) {
        ScalarFunction function = built.get(signature);
        if (function == null) {
          function = Signatures.declared(signature, entry.getValue());
          built.put(signature, function);
        }
        found.add(function);
      }
    }
    return found;
  }

  synchronized List<String> names() {
    return methods().keySet().stream().map(Signatures::name).toList();
  }

  private boolean mayHold(String text) {
    if (classFile == null) {
      try (InputStream in = owner.getResourceAsStream(owner.getSimpleName() + ".class")) {
        classFile = in == null ? "" : new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
      } catch (IOException e) {
        classFile = "";
      }
    }
    return classFile.isEmpty() || classFile.contains(text);
  }

  private SortedMap<String, Method> methods() {
    if (methods == null) {
      SortedMap<String, Method> annotated = new TreeMap<>();
      for (Method method : owner.getDeclaredMethods()) {
        SqlFunction declaration = method.getAnnotation(SqlFunction.class);
        for (String signature : declaration == null ? new String[0] : declaration.value()) {
          annotated.put(signature, method);
        }
      }
      methods = annotated;
    }
    return methods;
  }
}
