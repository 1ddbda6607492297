package dev.tailwater.report.section;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.request.Json;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Figures;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sections that close every report. */
public final class Closing {
    private Closing() {}

    /** What the levels take for granted of the record. */
    public static Section assumptions(Section section, Dataset.Summary data) {
        data.notes().stream().limit(20).forEach(note -> section.text(Wording.brief(note, 300)));
        return section;
    }

    public static Section reading(Dataset.Summary data) {
        Map<String, String> facts = new LinkedHashMap<>();
        BiConsumer<String, @Nullable String> fact = (name, text) -> {
            if (text != null) {
                facts.put(name, Wording.brief(text));
            }
        };
        fact.accept("Read as", "a " + data.kind() + (data.layout() == null ? "" : " (" + data.layout() + ")"));
        fact.accept("Values from", data.valueColumn());
        fact.accept("Times from", data.timeColumn());
        fact.accept("Unit", data.unit() == null ? "not stated" : data.unit());
        if (data.start() != null) {
            fact.accept("Span", Wording.time(data.start()) + " to " + Wording.time(requireNonNull(data.end())));
        }
        fact.accept("Step", data.step() == null ? null : Wording.span(data.step()));
        fact.accept("Years without a value", data.absentYears().isEmpty() ? null : Figures.some(data.absentYears()));
        fact.accept("Values", data.valid() + " valid, " + data.missing() + " missing");
        fact.accept("Smallest", data.min() == null ? null : Figures.of(data.min(), 7));
        if (data.max() != null) {
            String when = data.maxTime() == null ? "" : " (" + Wording.time(data.maxTime()) + ")";
            fact.accept("Largest", Figures.of(data.max(), 7) + when);
        }
        return new Section("How the data were read").facts(facts);
    }

    public static Section settings(String function, Map<String, Object> settings) {
        String fields = settings.entrySet().stream()
                .filter(setting -> setting.getValue() != null)
                .map(setting -> Json.text(setting.getKey()) + ": " + Wording.brief(Json.text(setting.getValue()), 2000))
                .collect(Collectors.joining(", ", "{", "}"));
        return new Section("Settings")
                .text("Sent to " + function + " with the same data, these give the same result."
                        + (fields.contains("…") ? " A long list is cut short here; the JSON result has it whole." : ""))
                .code(fields);
    }
}
