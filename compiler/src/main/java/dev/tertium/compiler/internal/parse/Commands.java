package dev.tertium.compiler.internal.parse;

import dev.tertium.compiler.internal.syntax.Name;
import dev.tertium.compiler.internal.syntax.Statement;
import java.util.HashSet;
import java.util.Set;

/** Reads SET, RESET and the options of EXPLAIN, whose words are Tertium's own. */
final class Commands {
  private Commands() {}

  static Statement read(Cursor in) {
    if (in.accept("explain")) {
      return explain(in);
    }
    Statement statement =
        in.next().key().equals("set")
            ? set(in)
            : new Statement.SetOption(in.at("all") ? in.label() : in.name(), null, in.position());
    in.expectEnd();
    return statement;
  }

  private static Statement set(Cursor in) {
    if (in.at("local") || in.at("transaction") || in.at("time", "zone")) {
      throw in.unsupported("this form of SET");
    }
    in.accept("session");
    Name name = in.name();
    if (!in.accept("to")) {
      in.expect("=");
    }
    int position = in.position();
    if (in.accept("default")) {
      return new Statement.SetOption(name, null, position);
    }
    String sign = in.accept("-") ? "-" : "";
    if (in.kind() != Token.Kind.NUMBER && in.kind() != Token.Kind.STRING && !in.atLabel()) {
      throw in.expected("a value");
    }
    return new Statement.SetOption(name, sign + in.next().text(), position);
  }

  private static Statement explain(Cursor in) {
    Set<String> options = new HashSet<>();
    if (in.at("(") && !in.copy().enter("(").atQuery()) {
      options.addAll(in.enter("(").list(Commands::option));
    }
    while (in.at("analyze") || in.at("analyse") || in.at("bytecode") || in.at("verbose")) {
      options.add(option(in));
    }
    if (in.at("explain")) {
      throw in.unexpected();
    }
    return new Statement.Explain(
        Statements.read(in),
        options.contains("analyze") || options.contains("analyse"),
        options.contains("bytecode"));
  }

  /** Returns the option's name, or an empty string if it is switched off. */
  private static String option(Cursor in) {
    Name name = in.label();
    if (!Set.of("analyze", "analyse", "bytecode").contains(name.folded())) {
      throw SyntaxErrors.unsupported("the EXPLAIN option " + name.text(), name.position());
    }
    if (in.accept("false") || in.accept("off")) {
      return "";
    }
    if (!in.accept("true")) {
      in.accept("on");
    }
    return name.folded();
  }
}
