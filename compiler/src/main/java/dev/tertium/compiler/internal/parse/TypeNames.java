package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Expression;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.TypeName;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.SqlType;
import dev.tertium.storage.internal.SqlStates;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the names of types, which may be several words long. */
final class TypeNames {
  private static final Set<String> UNSUPPORTED =
      ReservedWords.setOf(
          """
          bigserial bit bpchar bytea char character cidr inet money nchar oid point serial \
          smallserial timetz tsvector uuid varbit xml""");

  private static final int MICROSECOND_DIGITS = 6;

  private TypeNames() {}

  /** Whether a type's name and a string come next, as in {@code DATE '2024-01-01'}. */
  static boolean atTypedLiteral(Cursor in) {
    if (plain(in.key()) == null && !UNSUPPORTED.contains(in.key())) {
      return false;
    }
    Cursor ahead = in.copy();
    ahead.next();
    if (ahead.at("precision") || ahead.at("varying")) {
      ahead.next();
    }
    if (ahead.at("(")) {
      ahead.next();
    }
    return ahead.kind() == Token.Kind.STRING
        || ahead.at("with", "time")
        || ahead.at("without", "time");
  }

  /** Reads the type of a column or of a RETURNING clause, neither of which rounds seconds. */
  static TypeName read(Cursor in) {
    TypeName type = readForCast(in);
    if (in.at("[")) {
      throw in.unsupported("an array type");
    }
    if (type.secondDigits() != null) {
      throw SyntaxErrors.unsupported(
          type.type() + " with a precision below 6, outside a cast,", type.position());
    }
    return type;
  }

  /** Leaves any {@code []} to the caller, as {@link #readAfterColons} does. */
  static TypeName readForCast(Cursor in) {
    return read(in, true);
  }

  /** After {@code ::}, WITH UNIQUE KEYS belongs to the form around it, such as JSON_OBJECT. */
  static TypeName readAfterColons(Cursor in) {
    return read(in, false);
  }

  private static TypeName read(Cursor in, boolean takesKeyClause) {
    int position = in.position();
    boolean zoned = in.at("timestamptz");
    SqlType type = base(in);
    List<Integer> modifiers = in.at("(") ? in.enter("(").list(TypeNames::modifier) : List.of();
    zoned |= type.equals(SqlType.TIMESTAMP) && in.accept("with", "time", "zone");
    if (in.at("with", "time")) {
      throw in.unsupported(type + " with a time zone");
    }
    if (type.equals(SqlType.TIME) || type.equals(SqlType.TIMESTAMP)) {
      in.accept("without", "time", "zone");
    }
    boolean uniqueKeys = takesKeyClause && type.equals(SqlType.JSON) && JsonCalls.uniqueKeys(in);
    if (in.at("array")) {
      throw in.unsupported("an array type");
    }
    TypeName sized =
        modifiers.isEmpty()
            ? new TypeName(type, 0, false, position)
            : modified(type, modifiers, position);
    return new TypeName(
        sized.type(), sized.maxLength(), uniqueKeys, zoned, sized.secondDigits(), position);
  }

  private static SqlType base(Cursor in) {
    if (in.accept("double", "precision")) {
      return SqlType.DOUBLE;
    }
    if (in.accept("character", "varying") || in.accept("char", "varying")) {
      return SqlType.VARCHAR;
    }
    if (!in.atName()) {
      throw in.expected("the name of a type");
    }
    Name name = in.name();
    SqlType type = plain(name.folded());
    if (type != null) {
      return type;
    }
    if (UNSUPPORTED.contains(name.folded())) {
      throw SyntaxErrors.unsupported("the type " + name.text(), name.position());
    }
    throw new SqlException(
            SqlStates.UNDEFINED_OBJECT, "type \"" + name.text() + "\" does not exist")
        .atPosition(name.position());
  }

  private static @Nullable SqlType plain(String word) {
    return switch (word) {
      case "boolean", "bool" -> SqlType.BOOLEAN;
      case "integer", "int", "int4", "smallint", "int2" -> SqlType.INTEGER;
      case "bigint", "int8" -> SqlType.BIGINT;
      case "double", "real", "float", "float4", "float8" -> SqlType.DOUBLE;
      case "decimal", "numeric", "dec" -> SqlType.DECIMAL;
      case "varchar", "text", "jsonpath" -> SqlType.VARCHAR;
      case "date" -> SqlType.DATE;
      case "time" -> SqlType.TIME;
      case "timestamp", "timestamptz" -> SqlType.TIMESTAMP;
      case "interval" -> SqlType.INTERVAL;
      case "json", "jsonb" -> SqlType.JSON;
      case "variant" -> SqlType.VARIANT;
      default -> null;
    };
  }

  private static int modifier(Cursor in) {
    if (in.at("-")) {
      throw in.unsupported("a negative type modifier");
    }
    if (in.kind() == Token.Kind.NUMBER) {
      Expression.NumberLiteral number = Numbers.literal(in.peek(), in.source().limits());
      if (number.integral() && number.value().toBigInteger().bitLength() < Integer.SIZE) {
        in.next();
        return number.value().intValue();
      }
    }
    throw in.expected("a whole number");
  }

  private static TypeName modified(SqlType type, List<Integer> modifiers, int position) {
    int first = modifiers.get(0);
    if (modifiers.size() > (type.equals(SqlType.DECIMAL) ? 2 : 1)) {
      throw SyntaxErrors.malformed("too many modifiers for " + type, position);
    }
    try {
      switch (type.kind()) {
        case DECIMAL -> {
          int scale = modifiers.size() > 1 ? modifiers.get(1) : 0;
          return new TypeName(SqlType.decimal(first, scale), 0, false, position);
        }
        case VARCHAR -> {
          requireRange("the length of VARCHAR", first, Integer.MAX_VALUE);
          return new TypeName(type, first, false, position);
        }
        case DOUBLE -> requireRange("the precision of FLOAT", first, 53);
        case TIME, TIMESTAMP, INTERVAL -> {
          if (first < MICROSECOND_DIGITS && type.equals(SqlType.INTERVAL)) {
            throw SyntaxErrors.unsupported("INTERVAL with a precision below 6", position);
          }
          return new TypeName(
              type, 0, false, false, first < MICROSECOND_DIGITS ? first : null, position);
        }
        default -> throw SyntaxErrors.malformed(type + " takes no modifier", position);
      }
      return new TypeName(type, 0, false, position);
    } catch (SqlException e) {
      throw e.atPosition(position);
    }
  }

  private static void requireRange(String what, int value, int most) {
    if (value < 1 || value > most) {
      throw new SqlException(
          SqlStates.INVALID_PARAMETER_VALUE, what + " must be from 1 to " + most);
    }
  }
}
