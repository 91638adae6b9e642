package dev.tertium.objects.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tertium.compiler.RowField;
import dev.tertium.storage.Field;
import dev.tertium.storage.Limits;
import dev.tertium.storage.Schema;
import dev.tertium.storage.SqlType;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes Java types to the compiler, as far down as one expression goes. */
public final class Fields {
  /** The steps from a class that wraps a value to the value, or to null where it is empty. */
  private static final Map<Class<?>, List<MethodHandle>> UNWRAPPING =
      Map.of(
          OptionalInt.class, List.of(Values.step("someInt"), Values.step("intOf")),
          OptionalLong.class, List.of(Values.step("someLong"), Values.step("longOf")),
          OptionalDouble.class, List.of(Values.step("someDouble"), Values.step("doubleOf")),
          UUID.class, List.of(Values.step("text")));

  private static final MethodHandle CONTENT = Values.step("content");
  private static final MethodHandle PLAIN = Values.step("plain");

  private static final MethodHandle PRESENT = Values.step("present");
  private static final MethodHandle EXACT = Values.step("exact");
  private static final MethodHandle REQUIRED = Values.step("required");
  private static final MethodHandle MEMBER =
      ofDocuments("member", String.class, boolean.class, Object.class);
  private static final MethodHandle DOCUMENT = ofDocuments("document", Object.class);

  private final Documents documents;

  public Fields(Limits limits) {
    documents = new Documents(limits);
  }

  private static MethodHandle ofDocuments(String name, Class<?>... parameters) {
    try {
      return MethodHandles.lookup()
          .findVirtual(Documents.class, name, MethodType.methodType(Object.class, parameters));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Documents has no " + name, e);
    }
  }

  /** Whether SQL can make anything of a value that is declared with this type. */
  static boolean isReadable(JavaType type) {
    Class<?> raw = type.raw();
    if (type.is(Optional.class)) {
      return isReadable(type.argument(Optional.class, 0));
    } else if (raw.isArray() || type.is(Collection.class) || type.is(Map.class)) {
      JavaType inner = type.is(Map.class) ? type.argument(Map.class, 1) : type.element();
      // A class such as Tree extends ArrayList<Tree> would lead round in a circle.
      return !JavaType.isPlatform(inner.raw()) || isReadable(inner);
    }
    return isOpen(type)
        || UNWRAPPING.containsKey(raw)
        || RowField.typeOf(raw).isPresent()
        || !JavaType.isPlatform(raw);
  }

  /** Whether the type leaves it to the row what kind of value it holds. */
  private static boolean isOpen(JavaType type) {
    return type.raw() == Object.class || type.raw() == Number.class;
  }

  /** A parameter of the compiled method. */
  public RowField argument(String name, JavaType type, @Nullable Schema schema) {
    if (!isReadable(type)) {
      throw new IllegalArgumentException("SQL cannot read a " + type.raw().getTypeName());
    }

    if (schema != null) {
      MethodHandle[] getters =
          type.is(JsonNode.class) ? new MethodHandle[] {PRESENT} : new MethodHandle[0];
      return RowField.document(
          name, value -> documents.toJson(type, value), () -> declared(schema.fields()), getters);
    }
    boolean scalar = RowField.typeOf(type.raw()).isPresent() && !type.is(JsonNode.class);
    return field(name, type, scalar ? List.of(MethodHandles.identity(type.raw())) : List.of());
  }

  private RowField field(String name, JavaType type, List<MethodHandle> getters) {
    if (type.is(Optional.class)) {
      JavaType content = type.argument(Optional.class, 0);
      return field(name, content, append(getters, List.of(returning(CONTENT, content))));
    }
    boolean json = type.is(JsonNode.class);
    List<MethodHandle> steps =
        json
            ? List.of(PRESENT)
            : isOpen(type) ? List.of(PLAIN) : UNWRAPPING.getOrDefault(type.raw(), List.of());
    MethodHandle[] all = append(getters, steps).toArray(MethodHandle[]::new);
    Optional<SqlType> scalar =
        RowField.typeOf(all.length == 0 ? type.raw() : all[all.length - 1].type().returnType());
    return scalar.isPresent() && !json
        ? RowField.of(name, scalar.get(), all)
        : RowField.document(name, value -> documents.toJson(type, value), members(type), all);
  }

  private RowField.@Nullable Members members(JavaType type) {
    if (type.is(JsonNode.class)) {
      return new Keys(List.of(), JavaType.of(JsonNode.class));
    } else if (type.is(Map.class) || isOpen(type)) {
      return new Keys(List.of(), type.argument(Map.class, 1));
    }
    return type.raw().isArray() || type.is(Collection.class) ? null : new Bean(type);
  }

  private static MethodHandle returning(MethodHandle step, JavaType type) {
    return step.asType(step.type().changeReturnType(type.raw()));
  }

  private static List<MethodHandle> append(List<MethodHandle> first, List<MethodHandle> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** The keys of a map or JSON object that a schema declares. */
  private List<RowField> declared(List<Field> fields) {
    return fields.stream().map(this::declared).toList();
  }

  private RowField declared(Field field) {
    String name = field.name();
    MethodHandle lookUp = EXACT.bindTo(name);
    MethodHandle unwrap = field.type().equals(SqlType.JSON) ? DOCUMENT.bindTo(documents) : PLAIN;
    MethodHandle[] getters =
        field.nullable()
            ? new MethodHandle[] {lookUp, unwrap}
            : new MethodHandle[] {
              MethodHandles.filterReturnValue(
                  MethodHandles.filterReturnValue(lookUp, unwrap), REQUIRED.bindTo(name))
            };
    if (!field.type().equals(SqlType.VARIANT)) {
      return RowField.of(name, field.type(), getters);
    }
    return RowField.document(
        name,
        value -> documents.toJson(JavaType.OBJECT, value),
        new Keys(field.children(), JavaType.OBJECT),
        getters);
  }

  /** Any key of a map or JSON object. */
  private final class Keys implements RowField.Members {
    private final List<Field> typed;
    private final JavaType values;

    Keys(List<Field> typed, JavaType values) {
      this.typed = typed;
      this.values = values;
    }

    @Override
    public List<RowField> declared() {
      return Fields.this.declared(typed);
    }

    @Override
    public RowField undeclared(String name, boolean quoted) {
      return field(
          name,
          values,
          List.of(
              returning(
                  MethodHandles.insertArguments(MEMBER, 0, documents, name, quoted), values)));
    }
  }

  /** The properties of a record or bean. */
  private final class Bean implements RowField.Members {
    private final JavaType type;
    private @Nullable List<RowField> fields;

    Bean(JavaType type) {
      this.type = type;
    }

    @Override
    public List<RowField> declared() {
      if (fields == null) {
        fields =
            documents.properties(type).stream()
                .filter(property -> isReadable(property.type))
                .map(property -> field(property.name, property.type, List.of(property.getter())))
                .toList();
      }
      return fields;
    }

    @Override
    public @Nullable RowField undeclared(String name, boolean quoted) {
      for (Property property : documents.properties(type)) {
        if (quoted ? property.name.equals(name) : property.name.equalsIgnoreCase(name)) {
          throw Failures.unreadable("property \"" + property.name + "\"", property.type.raw());
        }
      }
      return null;
    }
  }
}
