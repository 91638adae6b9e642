package dev.tertium.objects.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A piece of an object's data: a record's component, or a bean's public getter or field. */
final class Property {
  private static final Pattern GETTER = Pattern.compile("(get|is)(\\P{Ll}.*)");

  final String name;
  final JavaType type;

  private final AccessibleObject member;
  private final Class<?> owner;

  /** Found on first use, so that only what SQL names has to be within reach. */
  private volatile @Nullable MethodHandle getter;

  private Property(String name, JavaType type, AccessibleObject member, Class<?> owner) {
    this.name = name;
    this.type = type;
    this.member = member;
    this.owner = owner;
  }

  /** In the order of a record's components, or else by name. */
  static List<Property> allOf(JavaType type) {
    Class<?> raw = type.raw();
    if (JavaType.isPlatform(raw)) {
      return List.of();
    }
    if (raw.isRecord()) {
      return Stream.of(raw.getRecordComponents())
          .map(
              part ->
                  new Property(
                      part.getName(),
                      type.resolve(part.getGenericType(), raw),
                      part.getAccessor(),
                      raw))
          .toList();
    }
    Map<String, Property> found = new TreeMap<>();
    for (Field field : raw.getFields()) {
      if (isData(field) && !Modifier.isTransient(field.getModifiers())) {
        found.putIfAbsent(
            field.getName(),
            new Property(
                field.getName(),
                type.resolve(field.getGenericType(), field.getDeclaringClass()),
                field,
                raw));
      }
    }
    // Of two getters for one name, the later stands: "is" after "get", the narrower type last.
    List<Method> methods =
        Stream.of(raw.getMethods())
            .filter(method -> isGetter(method, raw))
            .sorted(
                Comparator.comparing(Method::getName).thenComparing(method -> !method.isBridge()))
            .toList();
    for (Method method : methods) {
      String name = propertyName(method);
      Method declared = method.isBridge() ? bridged(method) : method;
      found.put(
          name,
          new Property(
              name,
              type.resolve(declared.getGenericReturnType(), declared.getDeclaringClass()),
              method,
              raw));
    }
    return List.copyOf(found.values());
  }

  private static boolean isData(java.lang.reflect.Member member) {
    return !Modifier.isStatic(member.getModifiers())
        && !JavaType.isPlatform(member.getDeclaringClass());
  }

  /** A method that can throw a checked exception does work, and is not taken for data. */
  private static boolean isGetter(Method method, Class<?> owner) {
    Class<?> result = method.getReturnType();
    return isData(method)
        && method.getParameterCount() == 0
        && result != void.class
        && GETTER.matcher(method.getName()).matches()
        && (method.getName().startsWith("get")
            || result == boolean.class
            || result == Boolean.class)
        && Stream.of(method.getExceptionTypes()).allMatch(RuntimeException.class::isAssignableFrom)
        && !owner.isAnnotation();
  }

  /** A public class gets a bridge, with no type arguments, to each method of a hidden parent. */
  private static Method bridged(Method bridge) {
    Class<?> parent = bridge.getDeclaringClass().getSuperclass();
    return Stream.of(parent == null ? new Method[0] : parent.getMethods())
        .filter(
            method ->
                method.getName().equals(bridge.getName())
                    && method.getParameterCount() == 0
                    && !method.isBridge())
        .findFirst()
        .orElse(bridge);
  }

  /** As JavaBeans has it: {@code getCity} is {@code city}, and {@code getURL} is {@code URL}. */
  private static String propertyName(Method getter) {
    String rest = getter.getName().substring(getter.getName().startsWith("is") ? 2 : 3);
    boolean acronym = rest.length() > 1 && Character.isUpperCase(rest.charAt(1));
    return acronym ? rest : Character.toLowerCase(rest.charAt(0)) + rest.substring(1);
  }

  /** A handle that takes the owner and returns the class of {@link #type}. */
  MethodHandle getter() {
    MethodHandle found = getter;
    if (found == null) {
      found = find().asType(MethodType.methodType(type.raw(), owner));
      getter = found;
    }
    return found;
  }

  private MethodHandle find() {
    MethodHandles.Lookup lookup = MethodHandles.publicLookup();
    try {
      boolean opened = member.trySetAccessible();
      if (member instanceof Method method) {
        return opened
            ? lookup.unreflect(method)
            : lookup.findVirtual(
                owner, method.getName(), MethodType.methodType(method.getReturnType()));
      }
      Field field = (Field) member;
      return opened
          ? lookup.unreflectGetter(field)
          : lookup.findGetter(owner, field.getName(), field.getType());
    } catch (ReflectiveOperationException e) {
      throw Failures.closed(owner, e);
    }
  }

  /** For the rare reads whose class is known only from the row. */
  @Nullable Object read(Object object) {
    try {
      return getter().invoke(object);
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e);
    }
  }
}
