package dev.tertium.objects.internal;

import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * A class with its type arguments, as far as declarations tell them.
 *
 * @param arguments one for each type parameter, or none if unknown; for an array, its element
 */
public record JavaType(Class<?> raw, List<JavaType> arguments) {
  static final JavaType OBJECT = new JavaType(Object.class, List.of());

  public static JavaType of(Class<?> raw) {
    return new JavaType(raw, raw.isArray() ? List.of(of(raw.getComponentType())) : List.of());
  }

  /** What a type means where {@code declarer}, which is this class or one above it, writes it. */
  JavaType resolve(Type type, Class<?> declarer) {
    return as(declarer).resolve(type);
  }

  private JavaType resolve(Type type) {
    if (type instanceof ParameterizedType generic) {
      return new JavaType(
          (Class<?>) generic.getRawType(),
          Stream.of(generic.getActualTypeArguments()).map(this::resolve).toList());
    } else if (type instanceof GenericArrayType array) {
      JavaType element = resolve(array.getGenericComponentType());
      return new JavaType(element.raw.arrayType(), List.of(element));
    } else if (type instanceof WildcardType wildcard) {
      return resolve(wildcard.getUpperBounds()[0]);
    } else if (type instanceof TypeVariable<?> variable) {
      int index = List.of(raw.getTypeParameters()).indexOf(variable);
      if (index >= 0 && index < arguments.size()) {
        return arguments.get(index);
      }
      // The arguments of a bound can name the variable itself.
      Type bound = variable.getBounds()[0];
      return resolve(bound instanceof ParameterizedType generic ? generic.getRawType() : bound);
    }
    return of((Class<?>) type);
  }

  /** This type seen as one of its supertypes. */
  private JavaType as(Class<?> above) {
    if (raw == above) {
      return this;
    }
    return Stream.concat(
            Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces()))
        .map(this::resolve)
        .filter(parent -> above.isAssignableFrom(parent.raw))
        .findFirst()
        .map(parent -> parent.as(above))
        .orElseGet(() -> of(above));
  }

  boolean is(Class<?> above) {
    return above.isAssignableFrom(raw);
  }

  /** A type argument of a supertype, or Object if this is no such type or does not tell. */
  JavaType argument(Class<?> above, int index) {
    List<JavaType> known = as(above).arguments;
    return index < known.size() ? known.get(index) : OBJECT;
  }

  JavaType element() {
    return raw.isArray() ? arguments.get(0) : argument(Collection.class, 0);
  }

  /** Whether the class is the JDK's, whose methods SQL may never call. */
  static boolean isPlatform(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null
        || loader.equals(ClassLoader.getPlatformClassLoader())
        || (ModuleLayer.boot().equals(type.getModule().getLayer())
            && type.getModule().getName().startsWith("jdk."));
  }
}
