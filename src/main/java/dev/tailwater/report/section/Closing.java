package dev.tailwater.report.section;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.result.Result;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.problem.Figures;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The sections that close every report. */
public final class Closing {
    private Closing() {}

    /** What the levels take for granted of the record, and what was left out of it, in so many notes at most. */
    public static Section assumptions(Section section, Dataset.Summary data, int most) {
        data.notes().stream().limit(most).forEach(section::note);
        return data.notes().size() > most
                ? section.text(
                        "These are the first " + most + " of " + data.notes().size() + " notes. The JSON has all.")
                : section;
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

    /** The advice on each warning and note of a report's body, each once, and the settings. Nothing before it names an option. */
    public static Section forAnalyst(List<Section> body, Result result, String optionPrefix) {
        Section section = new Section("For the analyst");
        body.stream()
                .flatMap(own -> own.passages().stream())
                .flatMap(passage -> tip(passage, optionPrefix).stream())
                .distinct()
                .forEach(section::add);
        return result.settings().isEmpty() ? section : settings(section, result.function(), result.settings());
    }

    private static Optional<Passage.Tip> tip(Passage passage, String prefix) {
        if (passage instanceof Passage.Alert alert) {
            return Optional.of(new Passage.Tip(alert.title() + ".", alert.code(), alert.advice(), prefix));
        }
        return passage instanceof Passage.Note note && !note.advice().marked().isEmpty()
                ? Optional.of(new Passage.Tip(note.finding(), "", note.advice(), prefix))
                : Optional.empty();
    }

    static Section settings(Section section, String function, Map<String, Object> settings) {
        String fields = settings.entrySet().stream()
                .filter(setting -> setting.getValue() != null)
                .map(setting -> Json.text(setting.getKey()) + ": " + Wording.brief(Json.text(setting.getValue()), 2000))
                .collect(Collectors.joining(", ", "{", "}"));
        return section.text("Sent to " + function + " with the same data, these settings give the same result."
                        + (fields.contains("…") ? " A long list is cut short here; the JSON result has it whole." : ""))
                .code(fields);
    }
}
