package org.deadbeat.core.release;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The public API of one package, as lines of the form {@code Type: fact}. Callers may rely on each
 * fact, so a later release keeps it. The lines for abstract methods are duties of those who
 * implement a type, so a later release adds none.
 */
final class ApiSignature {
  private static final String DUTY = ": must implement ";

  private final String prefix;
  private final SortedSet<String> lines = new TreeSet<>();

  private ApiSignature(String packageName) {
    prefix = packageName + ".";
  }

  /** Reads the package from a folder of class files; its libraries come from the class path. */
  static SortedSet<String> of(Path classes, String packageName)
      throws IOException, ReflectiveOperationException {
    ApiSignature signature = new ApiSignature(packageName);
    try (URLClassLoader loader = preferring(classes, packageName);
        Stream<Path> files = Files.list(classes.resolve(packageName.replace('.', '/')))) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".class")) {
          String binary = signature.prefix + name.substring(0, name.lastIndexOf('.'));
          signature.describe(Class.forName(binary, false, loader));
        }
      }
    }
    return signature.lines;
  }

  /** What would stop code written for the released lines from compiling or linking. */
  static List<String> breaks(Collection<String> released, Collection<String> present) {
    List<String> types = released.stream().map(ApiSignature::typeOf).distinct().toList();
    List<String> breaks = new ArrayList<>();
    for (String line : released) {
      if (!line.contains(DUTY) && !present.contains(line)) {
        breaks.add("lost " + line);
      }
    }
    for (String line : present) {
      if (line.contains(DUTY) && !released.contains(line) && types.contains(typeOf(line))) {
        breaks.add("new " + line);
      }
    }
    return breaks;
  }

  private static String typeOf(String line) {
    return line.substring(0, line.indexOf(':'));
  }

  private static URLClassLoader preferring(Path classes, String packageName) throws IOException {
    return new URLClassLoader(
        new URL[] {classes.toUri().toURL()}, ApiSignature.class.getClassLoader()) {
      @Override
      protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(packageName + ".")) {
          return super.loadClass(name, resolve);
        }
        Class<?> known = findLoadedClass(name);
        return known != null ? known : findClass(name);
      }
    };
  }

  private void describe(Class<?> type) throws ReflectiveOperationException {
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!isVisible(outer.getModifiers())) {
        return;
      }
    }
    add(type, ": " + kind(type) + variables(type.getTypeParameters()));
    boolean open =
        !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && (type.isInterface()
                || Arrays.stream(type.getDeclaredConstructors())
                    .anyMatch(each -> isVisible(each.getModifiers())));
    if (open) {
      add(type, ": open to subtypes");
    }
    if (type.isRecord()) {
      Stream<String> parts =
          Arrays.stream(type.getRecordComponents())
              .map(part -> part.getGenericType().getTypeName() + " " + part.getName());
      add(type, ": components " + parts.collect(joining(", ", "(", ")")));
    }
    for (Constructor<?> each : type.getDeclaredConstructors()) {
      if (isVisible(each.getModifiers()) && !each.isSynthetic()) {
        String made = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
        add(type, ": " + access(each.getModifiers()) + made + parameters(each));
      }
    }
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        add(type, DUTY + method.getName() + parameters(method));
      }
    }
    addMembers(type, type, open);
  }

  /** Adds what the owner declares, and what it inherits from within the package. */
  private void addMembers(Class<?> type, Class<?> owner, boolean open)
      throws ReflectiveOperationException {
    for (Field field : owner.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        add(type, ": " + field(field));
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      int modifiers = method.getModifiers();
      if (isVisible(modifiers) && !method.isSynthetic() && !isOfObject(method)) {
        String call = method.getName() + parameters(method);
        String result = method.getGenericReturnType().getTypeName();
        add(type, ": " + access(modifiers) + result + " " + call);
        if (open && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
          add(type, ": may override " + call);
        }
        if (Modifier.isAbstract(modifiers) && Modifier.isProtected(modifiers) && owner == type) {
          add(type, DUTY + call);
        }
      }
    }
    List<Class<?>> parents = new ArrayList<>(List.of(owner.getInterfaces()));
    List<Type> spelled = new ArrayList<>(List.of(owner.getGenericInterfaces()));
    if (owner.getSuperclass() != null && owner.getSuperclass() != Object.class) {
      parents.add(owner.getSuperclass());
      spelled.add(owner.getGenericSuperclass());
    }
    for (int i = 0; i < parents.size(); i++) {
      if (isVisible(parents.get(i).getModifiers())) {
        add(type, ": is a " + spelled.get(i).getTypeName());
      }
      if (parents.get(i).getName().startsWith(prefix)) {
        addMembers(type, parents.get(i), open);
      }
    }
  }

  /** A constant is copied into its users' classes, so its value is part of the API. */
  private static String field(Field field) throws ReflectiveOperationException {
    int modifiers = field.getModifiers();
    String text = access(modifiers) + field.getGenericType().getTypeName() + " " + field.getName();
    if (!Modifier.isFinal(modifiers)) {
      return text + ", assignable";
    }
    boolean constant =
        Modifier.isStatic(modifiers)
            && (field.getType().isPrimitive() || field.getType() == String.class);
    return constant && field.trySetAccessible() ? text + " = " + field.get(null) : text;
  }

  private static String parameters(Executable member) {
    String list = names(member.getGenericParameterTypes(), ", ");
    String thrown = names(member.getGenericExceptionTypes(), ", ");
    return variables(member.getTypeParameters())
        + "("
        + (member.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Arrays.stream(variables)
            .map(each -> each.getName() + " extends " + names(each.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(Type[] types, String separator) {
    return Arrays.stream(types).map(Type::getTypeName).collect(joining(separator));
  }

  private static String kind(Class<?> type) {
    if (type.isInterface()) {
      return "interface";
    }
    return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
  }

  private static String access(int modifiers) {
    return (Modifier.isProtected(modifiers) ? "protected " : "")
        + (Modifier.isStatic(modifiers) ? "static " : "");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isOfObject(Method method) {
    return Arrays.stream(Object.class.getMethods())
        .anyMatch(
            own ->
                own.getName().equals(method.getName())
                    && Arrays.equals(own.getParameterTypes(), method.getParameterTypes()));
  }

  private void add(Class<?> type, String fact) {
    lines.add((type.getName() + fact).replace(prefix, "").replace('$', '.'));
  }
}
