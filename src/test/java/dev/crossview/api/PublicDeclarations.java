package dev.crossview.api;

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
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Finds what is public in the sources and not marked as internal. It reads sources because Javadoc is only there. */
final class PublicDeclarations {
    enum Kind {
        TYPE,
        ACCESSOR,
        CONSTANT,
        MEMBER
    }

    /** The type is named from below {@code dev.crossview}, such as {@code analysis.Options.Null}. */
    record Declaration(String type, String name, Kind kind, boolean documented) {
        @Override
        public String toString() {
            return kind == Kind.TYPE ? type : type + "#" + name;
        }
    }

    private final Trees trees;
    private final List<Declaration> found = new ArrayList<>();

    private PublicDeclarations(Trees trees) {
        this.trees = trees;
    }

    static List<Declaration> under(Path sources) throws IOException {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        try (StandardJavaFileManager manager = compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
            JavacTask task = (JavacTask) compiler.getTask(
                    null, manager, null, null, null, manager.getJavaFileObjectsFromPaths(unmarkedFiles(sources)));
            PublicDeclarations declarations = new PublicDeclarations(Trees.instance(task));
            for (CompilationUnitTree unit : task.parse()) {
                String name = unit.getPackageName().toString().replace("dev.crossview.", "");
                unit.getTypeDecls().forEach(type -> declarations.visit(new TreePath(new TreePath(unit), type), name));
            }
            return declarations.found;
        }
    }

    private static List<Path> unmarkedFiles(Path sources) throws IOException {
        List<Path> unmarked = new ArrayList<>();
        try (Stream<Path> files = Files.walk(sources)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path info = file.resolveSibling("package-info.java");
                if (!Files.exists(info) || !Files.readAllLines(info).contains("@Internal")) {
                    unmarked.add(file);
                }
            }
        }
        return unmarked;
    }

    private void visit(TreePath path, String owner) {
        boolean documented = trees.getDocComment(path) != null;
        if (path.getLeaf() instanceof ClassTree type && isExposed(path, type.getModifiers())) {
            String name = owner + "." + type.getSimpleName();
            found.add(new Declaration(name, "", Kind.TYPE, documented));
            type.getMembers().forEach(member -> visit(new TreePath(path, member), name));
        } else if (path.getLeaf() instanceof MethodTree method && isExposed(path, method.getModifiers())) {
            boolean recordConstructor = method.getReturnType() == null && parentIs(path, Tree.Kind.RECORD);
            if (!recordConstructor && !has(method.getModifiers(), "Override")) {
                found.add(new Declaration(owner, method.getName().toString(), Kind.MEMBER, documented));
            }
        } else if (path.getLeaf() instanceof VariableTree field) {
            visitField(path, field, owner, documented);
        }
    }

    private void visitField(TreePath path, VariableTree field, String owner, boolean documented) {
        String name = field.getName().toString();
        ModifiersTree modifiers = field.getModifiers();
        if (parentIs(path, Tree.Kind.RECORD) && !modifiers.getFlags().contains(Modifier.STATIC)) {
            String comment = Objects.toString(trees.getDocComment(path.getParentPath()), "");
            if (!has(modifiers, "Internal")) {
                boolean described = Pattern.compile("@param " + name + "\\s+\\S")
                        .matcher(comment)
                        .find();
                found.add(new Declaration(owner, name, Kind.ACCESSOR, described));
            }
        } else if (isExposed(path, modifiers)) {
            boolean constant = parentIs(path, Tree.Kind.ENUM) && owner.endsWith("." + field.getType());
            found.add(new Declaration(owner, name, constant ? Kind.CONSTANT : Kind.MEMBER, documented));
        }
    }

    private static boolean isExposed(TreePath path, ModifiersTree modifiers) {
        boolean visible = parentIs(path, Tree.Kind.INTERFACE)
                ? !modifiers.getFlags().contains(Modifier.PRIVATE)
                : modifiers.getFlags().contains(Modifier.PUBLIC);
        return visible && !has(modifiers, "Internal");
    }

    private static boolean parentIs(TreePath path, Tree.Kind kind) {
        return path.getParentPath().getLeaf().getKind() == kind;
    }

    private static boolean has(ModifiersTree modifiers, String annotation) {
        return modifiers.getAnnotations().stream()
                .anyMatch(each -> each.getAnnotationType().toString().equals(annotation));
    }
}
