package dev.tertium.compiler.internal.row;

import dev.tertium.compiler.internal.bind.Names;
import dev.tertium.compiler.internal.bind.Scope;
import dev.tertium.compiler.internal.bind.Settings;
import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.tree.Expr;
import dev.tertium.storage.SqlException;
import dev.tertium.storage.internal.SqlStates;
import java.lang.invoke.MethodHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The arguments of a row method and their members. Inputs are numbered in order of first use. */
final class RowScope implements Scope {
  /** Keeps the code that reads one input well inside a method. */
  private static final int MOST_GETTERS = 200;

  private final List<FieldAccess> arguments;
  private final Settings settings;
  private final List<RowInput> inputs = new ArrayList<>();
  private final Map<List<Object>, Expr.Input> known = new HashMap<>();

  /** A member, and the index of the argument that it is in. */
  private record Found(int argument, Member member) {}

  /**
   * @param key what tells the member from the others of its object
   */
  private record Member(FieldAccess field, Object key, boolean declared) {}

  RowScope(List<FieldAccess> arguments, Settings settings) {
    this.arguments = arguments;
    this.settings = settings;
  }

  List<RowInput> inputs() {
    return inputs;
  }

  @Override
  public Resolved resolve(List<Name> parts) {
    Name first = parts.get(0);
    int named = Names.find("name", first.text(), first.quoted(), arguments, FieldAccess::name);
    boolean qualifies = named >= 0 && (parts.size() > 1 || arguments.get(named).members() == null);
    Found found = qualifies ? null : search(first, true);
    if (found == null && named >= 0) {
      return descend(named, List.of(), parts);
    }
    found = found != null ? found : search(first, false);
    if (found == null) {
      List<String> names = new ArrayList<>();
      for (FieldAccess argument : arguments) {
        names.add(argument.name());
        names.addAll(declaredNames(argument));
      }
      throw Names.unknown(SqlStates.UNDEFINED_COLUMN, "column", first.text(), names);
    }
    return descend(found.argument(), List.of(found.member()), parts);
  }

  /** The one argument that has the name as a declared member, or else as an undeclared one. */
  private @Nullable Found search(Name name, boolean declared) {
    List<Found> found = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      FieldAccess.Members members = arguments.get(i).members();
      Member member =
          members == null ? null : declared ? declared(members, name) : undeclared(members, name);
      if (member != null) {
        found.add(new Found(i, member));
      }
    }
    if (found.size() > 1) {
      throw Names.ambiguous(
          "column",
          name.text(),
          found.stream()
              .map(each -> label(each.argument()) + "." + each.member().field().name())
              .toList());
    }
    return found.isEmpty() ? null : found.get(0);
  }

  private String label(int argument) {
    String name = arguments.get(argument).name();
    return name.isEmpty() ? "argument " + (argument + 1) : name;
  }

  private static @Nullable Member declared(FieldAccess.Members members, Name name) {
    List<FieldAccess> fields = members.declared();
    int index = Names.find("column", name.text(), name.quoted(), fields, FieldAccess::name);
    return index < 0 ? null : new Member(fields.get(index), index, true);
  }

  private static @Nullable Member undeclared(FieldAccess.Members members, Name name) {
    FieldAccess field = members.undeclared(name.text(), name.quoted());
    return field == null ? null : new Member(field, List.of(name.text(), name.quoted()), false);
  }

  private static List<String> declaredNames(FieldAccess field) {
    FieldAccess.Members members = field.members();
    return members == null
        ? List.of()
        : members.declared().stream().map(FieldAccess::name).toList();
  }

  /** Follows the parts after the first as far as they name members. The binder reads the rest. */
  private Resolved descend(int argument, List<Member> start, List<Name> parts) {
    List<Member> path = new ArrayList<>(start);
    int used = 1;
    for (; used < parts.size(); used++) {
      FieldAccess parent =
          path.isEmpty() ? arguments.get(argument) : path.get(path.size() - 1).field();
      FieldAccess.Members members = parent.members();
      if (members == null) {
        break;
      }
      Name name = parts.get(used);
      Member member = declared(members, name);
      member = member != null ? member : undeclared(members, name);
      if (member == null) {
        throw Names.unknown(
                SqlStates.UNDEFINED_COLUMN, "property", name.text(), declaredNames(parent))
            .atPosition(name.position());
      }
      // Only a step in JSON can tell a missing key from a null, as strict mode must.
      if (!member.declared() && !path.isEmpty() && settings.strictJsonPaths()) {
        break;
      }
      path.add(member);
    }
    List<Object> key = new ArrayList<>(List.of(argument));
    path.forEach(member -> key.add(member.key()));
    return new Resolved(known.computeIfAbsent(key, unseen -> add(argument, path)), used);
  }

  private Expr.Input add(int argument, List<Member> path) {
    FieldAccess field = arguments.get(argument);
    List<MethodHandle> getters = new ArrayList<>(field.getters());
    StringJoiner name = new StringJoiner(".").setEmptyValue(label(argument));
    for (Member member : path) {
      field = member.field();
      getters.addAll(field.getters());
      name.add(field.name());
    }
    if (getters.size() > MOST_GETTERS) {
      throw new SqlException(SqlStates.STATEMENT_TOO_COMPLEX, "a name has too many parts");
    }
    RowInput input = HostReads.input(argument, getters, field, name.toString(), settings.limits());
    inputs.add(input);
    boolean nullable =
        input.steps().isEmpty()
            || input.steps().stream().anyMatch(step -> !step.type().parameterType(0).isPrimitive());
    return new Expr.Input(inputs.size() - 1, field.type(), nullable, name.toString());
  }
}
