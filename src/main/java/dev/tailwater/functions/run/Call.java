package dev.tailwater.functions.run;

import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.result.Part;
import dev.tailwater.ingest.RecordFile;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a function may use while it runs.
 *
 * @param part the table that will be written, beside any that the output always has
 */
public record Call(Budget budget, Sources sources, Output output, Part part) {
    /** How the refusal of a request without data begins. */
    public static final String NO_DATA = "The request has no data.";

    /** What will be made of the result, which decides how much is kept of each of many sites. */
    public enum Output {
        /** JSON or a report, which need each site's whole result. */
        FULL,
        CSV,
        NETCDF,
        /** All of these for a grid of few enough sites, and otherwise the last two. */
        ALL_THAT_FIT
    }

    /** Fetches the file that a request's {@code source} names. */
    public interface Sources {
        /** The caller closes the file. Throws a problem if it is absent or out of bounds. */
        Payload fetch(String source, Budget budget);
    }

    /** The sites of a request's data, which the caller closes. {@link Assembly} makes a dataset of each. */
    public SiteSource open(String function, Request.@Nullable Data data, Options options) {
        ReadOptions reading = FileOptions.read(options, part == Part.SUMMARY);
        if (data instanceof Request.Inline inline) {
            List<Option<?>> ofColumns = List.of(FileOptions.COVARIATE_COLUMN, FileOptions.VARIABLE);
            String why = "applies to a file, not to numbers in the request.";
            options.refuse(why, Option.union(FileOptions.OF_MANY, ofColumns, FileOptions.OF_SITES));
            return new SiteSource(
                    List.of(""), site -> inline.record(reading.time().calendar()));
        }
        if (data instanceof Request.Attached attached) {
            return RecordFile.open(attached.file(), reading, budget);
        }
        if (data instanceof Request.Stored stored) {
            Payload file = sources.fetch(stored.source(), budget);
            try {
                return RecordFile.open(file, reading, budget).closing(file::close);
            } catch (RuntimeException | Error failure) {
                file.close();
                throw failure;
            }
        }
        throw Problem.invalid(
                "values",
                NO_DATA + " Give one of values, series, table, peaks and source, or give " + function
                        + " the record as a file.");
    }
}
