package dev.crossview.api;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** What a compiled program or its source can rely on in a type, one fact a line. */
final class Signatures {
    private Signatures() {}

    static List<String> of(Class<?> type) {
        List<String> facts = new ArrayList<>();
        if (Modifier.isPublic(type.getModifiers())) {
            facts.add(type.isInterface() ? "is an interface" : "is a class");
        }
        if (type.isAnnotationPresent(FunctionalInterface.class)) {
            facts.add("is functional");
        }
        for (Class<?> parent = type.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            facts.add("extends " + parent.getName());
        }
        for (Class<?> parent : type.getInterfaces()) {
            facts.add("implements " + parent.getName());
        }
        for (Field field : type.getFields()) {
            facts.add(field.getName() + ": " + field.getGenericType().getTypeName());
        }
        for (Constructor<?> constructor : type.getConstructors()) {
            facts.add("new(" + names(constructor.getGenericParameterTypes()) + ")");
        }
        for (Method method : type.getMethods()) {
            facts.add(of(method));
        }
        return facts.stream().map(fact -> type.getName() + " " + fact).toList();
    }

    private static String of(Method method) {
        Type[] thrown = method.getGenericExceptionTypes();
        return method.getName() + "(" + names(method.getGenericParameterTypes()) + (method.isVarArgs() ? "...)" : ")")
                + ": " + method.getGenericReturnType().getTypeName()
                + (Modifier.isStatic(method.getModifiers()) ? ", static" : "")
                + (thrown.length == 0 ? "" : ", throws " + names(thrown));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
