package dev.tailwater.ingest;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.format.Format;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.stats.Budget;
import java.io.IOException;

/** Reads a file as its publisher wrote it: unpacks it, and hands it to the format that knows it. */
public final class RecordFile {
    /** Later sites are read by the same rules, and their decisions would only fill memory and the reply. */
    private static final int MOST_EXPLAINED_SITES = 50;

    private RecordFile() {}

    /** One site, unless the options ask for many or the file is a grid. The caller closes the sites, and then the file. */
    public static SiteSource open(Payload payload, ReadOptions options, Budget budget) {
        try {
            Unpacked file = Unpacked.of(payload, options.sheet(), budget);
            try {
                SiteSource sites = Format.read(file, options, budget);
                return file.member()
                        .map(sites::after)
                        .orElse(sites)
                        .explainingFirst(MOST_EXPLAINED_SITES)
                        .closing(file::close);
            } catch (IOException | RuntimeException | Error failure) {
                file.close();
                throw failure;
            }
        } catch (IOException damage) {
            throw Unpacked.damaged(damage);
        }
    }
}
