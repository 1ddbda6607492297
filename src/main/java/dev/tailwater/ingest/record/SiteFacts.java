package dev.tailwater.ingest.record;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a file says of a site beside its values.
 *
 * @param constant by heading, the text of each column that does not change within any site
 * @param varying the headings of the other spare columns
 */
@RegisterForReflection
public record SiteFacts(
        Map<String, String> constant,
        List<String> varying,
        @Nullable Double latitude,
        @Nullable Double longitude) {
    public static final SiteFacts NONE = new SiteFacts(Map.of(), List.of(), null, null);

    /** Of a site that has only a place, if that. */
    public static SiteFacts at(@Nullable Double latitude, @Nullable Double longitude) {
        return latitude == null && longitude == null ? NONE : new SiteFacts(Map.of(), List.of(), latitude, longitude);
    }
}
