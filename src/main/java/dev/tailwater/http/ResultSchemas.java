package dev.tailwater.http;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** JSON Schemas of the result records, read off their components. */
final class ResultSchemas {
    private final Map<String, Object> named = new TreeMap<>();

    Map<String, Object> all() {
        return named;
    }

    Map<String, Object> of(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            return arguments.length == 1
                    ? OpenApi.object("type", "array", "items", orNull(of(arguments[0])))
                    : OpenApi.object("type", "object");
        }
        Class<?> kind = (Class<?>) type;
        if (kind.isArray()) {
            return OpenApi.object("type", "array", "items", of(kind.getComponentType()));
        }
        if (kind.isEnum()) {
            return OpenApi.object(
                    "type",
                    "string",
                    "enum",
                    Arrays.stream(kind.getEnumConstants()).map(Object::toString).toList());
        }
        if (kind.isRecord()) {
            String name =
                    kind.getName().substring(kind.getPackageName().length() + 1).replace("$", "");
            if (!named.containsKey(name)) {
                named.put(name, OpenApi.object("type", "object", "properties", properties(kind)));
            }
            return OpenApi.object("$ref", "#/components/schemas/" + name);
        }
        String simple = kind.getSimpleName().toLowerCase(Locale.ROOT);
        return OpenApi.object(
                "type",
                switch (simple) {
                    case "string", "boolean" -> simple;
                    case "int", "integer", "long" -> "integer";
                    case "double", "number" -> "number";
                    default -> "object";
                });
    }

    private Map<String, Object> properties(Class<?> kind) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (RecordComponent component : kind.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                properties.putAll(properties(component.getType()));
            } else if (!component.getAccessor().isAnnotationPresent(JsonIgnore.class)) {
                Map<String, Object> schema = of(component.getGenericType());
                properties.put(
                        component.getName(),
                        component.getAnnotatedType().isAnnotationPresent(Nullable.class) ? orNull(schema) : schema);
            }
        }
        return properties;
    }

    private static Map<String, Object> orNull(Map<String, Object> schema) {
        return OpenApi.object("anyOf", List.of(schema, OpenApi.object("type", "null")));
    }
}
