package dev.tailwater.functions.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.ingest.record.SiteGrid;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The results of one function for every site in a file.
 *
 * @param grid where the sites of a NetCDF file lie
 */
@RegisterForReflection
public record SitesResult(
        String function,
        List<Entry> sites,
        Map<String, Object> settings,
        String version,
        @JsonIgnore @Nullable SiteGrid grid)
        implements Result {
    /** Of more sites of a NetCDF file than this, only the figures are kept. */
    public static final int MOST_IN_FULL = 10_000;

    public SitesResult {
        settings = SharedSettings.of(
                settings,
                sites.stream().map(Entry::result).filter(Objects::nonNull),
                sites.stream().map(Entry::error).filter(Objects::nonNull));
    }

    /** One site, with either its result or its problem. */
    @RegisterForReflection
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Entry(
            String site,
            @Nullable Double latitude,
            @Nullable Double longitude,
            @Nullable Result result,
            Problem.@Nullable Details error,
            @JsonIgnore SiteFacts facts) {
        public Entry(
                String site,
                @Nullable Double latitude,
                @Nullable Double longitude,
                @Nullable Result result,
                Problem.@Nullable Details error) {
            this(site, latitude, longitude, result, error, SiteFacts.NONE);
        }

        public Entry with(Result other) {
            return new Entry(site, latitude, longitude, other, error, facts);
        }
    }

    @Override
    public List<Warning> warnings() {
        return List.of();
    }

    @Override
    public long rows() {
        return results().mapToLong(Result::rows).sum();
    }

    /** Those of the sites that could be analysed. */
    public Stream<Result> results() {
        return sites.stream().map(Entry::result).filter(Objects::nonNull);
    }

    @Override
    public List<Table> tables() {
        return sites.stream()
                .flatMap(entry -> labelled(entry, own -> own.tables().stream(), true))
                .toList();
    }

    /** A site's at a time, since a grid can have a million. */
    @Override
    public Stream<Table> tables(String name) {
        return sites.stream().flatMap(entry -> labelled(entry, own -> own.tables(name), name.equals(Table.LEVELS)));
    }

    /** Among the levels, a site without any has an empty table, which carries its problem. */
    private Stream<Table> labelled(Entry entry, Function<Result, Stream<Table>> wanted, boolean ofLevels) {
        Result own = entry.result;
        List<Label> labels =
                new ArrayList<>(Label.site(entry.site, own == null ? Stream.of() : own.warningCodes(), entry.error));
        if (grid != null && grid.latitude() != null) {
            labels.addAll(
                    List.of(Label.of("latitude", entry.latitude, ""), Label.of("longitude", entry.longitude, "")));
        }
        List<Table> tables = own == null ? List.of() : wanted.apply(own).toList();
        return (tables.isEmpty() && ofLevels ? List.of(Table.NO_LEVELS) : tables)
                .stream().map(table -> table.under(labels));
    }
}
