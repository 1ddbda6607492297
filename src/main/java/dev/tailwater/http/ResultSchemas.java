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
import java.util.stream.Stream;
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
            return arguments.length == 1 ? OpenApi.array(orNull(of(arguments[0]))) : OpenApi.object("type", "object");
        }
        Class<?> kind = (Class<?>) type;
        if (kind.isArray()) {
            return OpenApi.array(of(kind.getComponentType()));
        }
        if (kind.isEnum()) {
            Stream<String> names = Arrays.stream(kind.getEnumConstants()).map(Object::toString);
            return OpenApi.object("type", "string", "enum", names.toList());
        }
        if (kind.isRecord() || kind.isSealed()) {
            // A schema keeps the name under which it was released.
            String nested = kind.getName().substring(kind.getPackageName().length() + 1);
            String name = nested.replace("Scenarios$", "Climates")
                    .replaceFirst("^Exceedance$", "EvaluateResultExceedance")
                    .replace("$", "");
            if (!named.containsKey(name)) {
                Map<String, Object> properties = kind.isSealed() ? ofVariants(kind) : properties(kind);
                named.put(name, OpenApi.object("type", "object", "properties", properties));
            }
            return OpenApi.object("$ref", "#/components/schemas/" + name);
        }
        String simple = kind.getSimpleName().toLowerCase(Locale.ROOT);
        String json = switch (simple) {
            case "string", "boolean" -> simple;
            case "int", "integer", "long" -> "integer";
            case "double", "number" -> "number";
            default -> "object";
        };
        return OpenApi.object("type", json);
    }

    private Map<String, Object> properties(Class<?> kind) {
        Map<String, Object> properties = new LinkedHashMap<>();
        for (RecordComponent component : kind.getRecordComponents()) {
            if (component.getAccessor().isAnnotationPresent(JsonUnwrapped.class)) {
                properties.putAll(properties(component.getType()));
            } else if (!component.getAccessor().isAnnotationPresent(JsonIgnore.class)) {
                Map<String, Object> schema = of(component.getGenericType());
                boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
                properties.put(component.getName(), nullable ? orNull(schema) : schema);
            }
        }
        return properties;
    }

    /** A sealed type is one schema, with every variant's fields. One that some variant lacks may be null. */
    private Map<String, Object> ofVariants(Class<?> kind) {
        List<Map<String, Object>> variants =
                Stream.of(kind.getPermittedSubclasses()).map(this::properties).toList();
        Map<String, Object> all = new LinkedHashMap<>();
        variants.forEach(variant -> variant.forEach((name, schema) -> {
            boolean inAll = variants.stream().allMatch(other -> other.containsKey(name));
            all.putIfAbsent(name, inAll || ((Map<?, ?>) schema).containsKey("anyOf") ? schema : orNull(schema));
        }));
        return all;
    }

    private static Map<String, Object> orNull(Object schema) {
        return OpenApi.object("anyOf", List.of(schema, OpenApi.object("type", "null")));
    }
}
