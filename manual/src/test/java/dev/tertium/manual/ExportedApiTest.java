package dev.tertium.manual;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

/** Reads the sources of the packages that the modules export to everyone. */
class ExportedApiTest {
  private static final Pattern EXPORT = Pattern.compile("exports ([\\w.]+);");

  private final List<String> undocumented = new ArrayList<>();

  private static List<Path> exportedPackages() throws IOException {
    List<Path> packages = new ArrayList<>();
    try (Stream<Path> modules = Files.walk(Page.ROOT, 2)) {
      for (Path sources : modules.map(module -> module.resolve("src/main/java")).toList()) {
        Path descriptor = sources.resolve("module-info.java");
        if (Files.exists(descriptor)) {
          EXPORT
              .matcher(Files.readString(descriptor))
              .results()
              .forEach(export -> packages.add(sources.resolve(export.group(1).replace('.', '/'))));
        }
      }
    }
    return packages;
  }

  @Test
  void noInternalPackageIsExported() throws IOException {
    assertThat(exportedPackages())
        .isNotEmpty()
        .noneMatch(folder -> Page.ROOT.relativize(folder).toString().contains("internal"));
  }

  @Test
  void everyPublicTypeAndMemberHasJavadoc() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (Path folder : exportedPackages()) {
      try (Stream<Path> files = Files.list(folder)) {
        files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
      }
    }
    assertThat(sources).anyMatch(file -> file.endsWith("Tertium.java"));
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          check(Trees.instance(task), new TreePath(new TreePath(unit), type), "");
        }
      }
    }
    assertThat(undocumented).isEmpty();
  }

  private void check(Trees trees, TreePath path, String owner) {
    Tree tree = path.getLeaf();
    ModifiersTree modifiers;
    String name;
    if (tree instanceof ClassTree type) {
      modifiers = type.getModifiers();
      name = owner + type.getSimpleName();
    } else if (tree instanceof MethodTree method) {
      modifiers = method.getModifiers();
      name = owner + method.getName();
    } else if (tree instanceof VariableTree field) {
      modifiers = field.getModifiers();
      name = owner + field.getName();
    } else {
      return;
    }
    boolean inInterface = path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE;
    Set<Modifier> flags = modifiers.getFlags();
    if (inInterface ? flags.contains(Modifier.PRIVATE) : !flags.contains(Modifier.PUBLIC)) {
      return;
    }
    if (trees.getDocComment(path) == null && !modifiers.toString().contains("@Override")) {
      undocumented.add(name);
    }
    if (tree instanceof ClassTree type) {
      type.getMembers().forEach(member -> check(trees, new TreePath(path, member), name + "."));
    }
  }
}
