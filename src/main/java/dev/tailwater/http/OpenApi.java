package dev.tailwater.http;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.problem.Problem;
import dev.tailwater.report.NetCdfReply;
import dev.tailwater.transport.Route;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The description of every route, made from the functions' own option records and result types. */
public final class OpenApi {
    private static final Map<String, Object> NUMBERS =
            Map.of("type", "array", "items", Map.of("type", List.of("number", "null")));
    private static final Map<String, Object> NUMBER = Map.of("type", "number");
    private static final Map<String, Object> WHOLE = Map.of("type", "integer");
    private static final Map<String, Object> TEXT = Map.of("type", "string");
    private static final Map<String, Object> BYTES = Map.of("type", "string", "format", "binary");

    /** Synthetic annual maxima, enough for an example to run. */
    private static final List<Double> SAMPLE = List.of(4.1, 3.8, 3.7, 3.9, 4.4, 4.0, 3.6, 4.2, 3.9, 4.7, 3.8, 4.0);

    private final ResultSchemas schemas = new ResultSchemas();

    private OpenApi() {}

    public static Map<String, Object> document() {
        OpenApi api = new OpenApi();
        Map<String, Object> paths = new LinkedHashMap<>();
        for (Operation operation : Catalogue.ALL) {
            paths.put("/" + operation.name(), object("post", api.jsonRoute(operation)));
            paths.put("/files/" + operation.name(), object("post", api.fileRoute(operation)));
        }
        paths.put("/q/health", plainRoute("health", "Answers while the service is up."));
        paths.put("/q/openapi", plainRoute("openapi", "This description."));
        return object(
                "openapi",
                "3.1.0",
                "info",
                object(
                        "title",
                        "Tailwater",
                        "version",
                        Result.VERSION,
                        "description",
                        "Extreme value analysis as small, stateless functions."),
                "paths",
                paths,
                "components",
                object("schemas", api.schemas.all()));
    }

    private static Map<String, Object> plainRoute(String id, String summary) {
        return object(
                "get",
                object(
                        "operationId",
                        id,
                        "summary",
                        summary,
                        "responses",
                        object(
                                "200",
                                object(
                                        "description",
                                        summary,
                                        "content",
                                        object("application/json", object("schema", object("type", "object")))))));
    }

    private Map<String, Object> jsonRoute(Operation operation) {
        Map<String, Object> properties = dataFields();
        properties.keySet().retainAll(operation.dataFields());
        operation.options().forEach(option -> properties.put(option.name(), schema(option)));
        Map<String, Object> schema = object("type", "object", "additionalProperties", false, "properties", properties);
        return object(
                "operationId", operation.name(),
                "summary", operation.summary(),
                "description",
                        operation.takesData()
                                ? "Give exactly one of "
                                        + String.join(", ", operation.dataFields())
                                                .replaceFirst(", (\\w+)$", " and $1") + "."
                                : "Takes no data.",
                "requestBody",
                        object(
                                "required",
                                true,
                                "content",
                                object("application/json", object("schema", schema, "example", example(operation)))),
                "responses", responses(operation, object()));
    }

    private Map<String, Object> fileRoute(Operation operation) {
        List<Object> parameters = Option.union(operation.options(), List.of(Route.FORMAT, Route.TITLE)).stream()
                .<Object>map(option -> object(
                        "name",
                        option.name(),
                        "in",
                        "query",
                        "description",
                        option.description(),
                        "style",
                        "form",
                        "explode",
                        false,
                        "schema",
                        schema(option)))
                .toList();
        Description described = operation.description();
        Map<String, Object> form = object("type", "object", "properties", object("file", BYTES));
        return object(
                "operationId",
                operation.name() + "File",
                "summary",
                operation.summary(),
                "x-title",
                described.title(),
                "x-rank",
                described.rank(),
                "x-main-options",
                described.mainOptions(),
                "x-outputs",
                described.outputs().stream().sorted().map(OptionType::spell).toList(),
                "description",
                operation.takesData()
                        ? "The body is text, gzip, zip, .xlsx or Parquet, told apart by content."
                        : "The body is a stored result.json.",
                "parameters",
                parameters,
                "requestBody",
                object(
                        "required",
                        true,
                        "content",
                        object(
                                "application/octet-stream",
                                object("schema", BYTES),
                                "multipart/form-data",
                                object("schema", form))),
                "responses",
                responses(operation, otherForms(operation)));
    }

    /** What the option format can make of a function's result, besides JSON. */
    private static Map<String, Object> otherForms(Operation operation) {
        Map<String, Object> forms =
                new LinkedHashMap<>(object("text/csv", object("schema", TEXT), "text/html", object("schema", TEXT)));
        if (operation.description().gives(Description.Output.NETCDF)) {
            forms.put(NetCdfReply.MEDIA_TYPE, object("schema", BYTES));
        }
        return forms;
    }

    private Map<String, Object> responses(Operation operation, Map<String, Object> content) {
        content.put(
                "application/json",
                object(
                        "schema",
                        object(
                                "anyOf",
                                operation.results().stream().map(schemas::of).toList())));
        return object(
                "200", object("description", "The result.", "content", content),
                "default",
                        object(
                                "description",
                                "A problem, as in RFC 9457.",
                                "content",
                                object(
                                        "application/problem+json",
                                        object("schema", schemas.of(Problem.Details.class)))));
    }

    private static Map<String, Object> schema(Option<?> option) {
        Map<String, Object> schema = new TreeMap<>(option.type().schema());
        schema.put("description", option.description());
        if (option.fallback() != null) {
            schema.put("default", option.writtenFallback());
        }
        schema.put("examples", Collections.singletonList(option.example()));
        return schema;
    }

    private static Map<String, Object> dataFields() {
        Map<String, Object> series =
                object("times", object("type", "array", "items", TEXT), "start", TEXT, "step", TEXT, "values", NUMBERS);

        return object(
                "values",
                object(
                        "description",
                        "An extracted sample: block maxima, independent peaks or ordinary events.",
                        "allOf",
                        List.of(NUMBERS)),
                "series",
                object(
                        "description",
                        "Values with their ISO 8601 times, or with a start and a step.",
                        "type",
                        "object",
                        "properties",
                        series),
                "table",
                rows("Return levels to fit a curve through.", object("returnPeriod", NUMBER, "level", NUMBER)),
                "peaks",
                rows(
                        "Annual peaks, each a value or a range. Historic ones count only in years that perception covers.",
                        object(
                                "year",
                                WHOLE,
                                "value",
                                NUMBER,
                                "lower",
                                NUMBER,
                                "upper",
                                NUMBER,
                                "historic",
                                object("type", "boolean"))),
                "sites",
                rows(
                        "Each site's annual maxima in values; or else their count, mean, L-CV, L-skewness and L-kurtosis.",
                        object(
                                "site", TEXT, "values", NUMBERS, "n", WHOLE, "mean", NUMBER, "t", NUMBER, "t3", NUMBER,
                                "t4", NUMBER)),
                "source",
                object(
                        "description",
                        "A file in the uploads store: s3://bucket/key, or a path within the folder.",
                        "type",
                        "string"));
    }

    private static Map<String, Object> rows(String description, Map<String, Object> fields) {
        return object(
                "description", description, "type", "array", "items", object("type", "object", "properties", fields));
    }

    /** A request that runs as it stands. */
    private static Map<String, Object> example(Operation operation) {
        Map<String, Object> example = operation.dataFields().contains("values") ? object("values", SAMPLE) : object();
        example.putAll(operation.example());
        return example;
    }

    /** A map that keeps the order of its keys and values. */
    static Map<String, Object> object(Object... entries) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put(entries[i].toString(), entries[i + 1]);
        }
        return map;
    }
}
