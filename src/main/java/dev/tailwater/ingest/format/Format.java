package dev.tailwater.ingest.format;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.netcdf.NetCdfSites;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * A kind of file. To add one, list it in {@link #ALL}.
 *
 * @param recognises by content, never by name
 */
public record Format(Predicate<Unpacked> recognises, Reader reader) {
    /** Classic, or on HDF5. Nothing that reads it is loaded until such a file comes. */
    private static final Format NETCDF = new Format(
            magic("43444601", "43444602", "43444605", "89484446"),
            (file, options, budget) -> NetCdfSites.open(file, options, budget));

    /** After any comments: a name that is assigned a call, or a call that builds data. */
    private static final String R_SOURCE =
            "(?:#.*+\\s*+)*+(?:[\"`']?[\\w.]++[\"`']?\\s*+(?:<-\\s*+[\\w.:]++|=\\s*+(?:c|structure|data\\.frame))|structure|data\\.frame|c(?=\\(\\s*+-?\\d[\\d.]*+L?,))\\(";

    /** The first to know the bytes has them. */
    private static final List<Format> ALL = List.of(
            new Format(file -> file.hasPart(XlsxBook.INDEX), XlsxBook::read),
            new Format(file -> file.hasPart(Ods.CONTENT), Ods::read),
            refused(
                    file -> file.hasPart("xl/workbook.bin"),
                    "The file is a binary workbook (.xlsb), which is not read. Save it as .xlsx or as CSV."),
            new Format(magic("d0cf11e0"), (file, options, budget) -> XlsBook.read(file, options, budget)),
            new Format(magic("50415231"), Parquet::read),
            NETCDF,
            new Format(starting("\\{\\s*\"|\\[\\s*[{\\[\"]"), JsonRecord::read),
            new Format(starting("(?s)<.*/fews/PI"), FewsXml::read),
            new Format(starting("(?is)<.*(waterml|timeSeriesResponse)"), WaterMl::read),
            new Format(starting(GhcnDly.MONTH.pattern()), GhcnDly::read),
            new Format(ZrxpBlocks::recognises, ZrxpBlocks::read),
            new Format(Watstore::recognises, Watstore::read),
            refused(
                    starting(R_SOURCE),
                    "The file is R source text, as dump and dput write it, and no table. Load it in R, and save the record with write.csv."),
            new Format(starting("(?ims)\\[STATION NUMBER].*^\\[POT (Details|Values)]"), PlainText::readNrfaPeaks),
            new Format(file -> true, PlainText::read));

    /** Reads one kind of file. */
    public interface Reader {
        /**
         * The file's sites. The file stays open until they are closed.
         *
         * @throws IOException if it is damaged, with a message that completes "The file is damaged: "
         */
        SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException;
    }

    /** A kind that is known only so that it is not taken for another. */
    private static Format refused(Predicate<Unpacked> recognises, String why) {
        return new Format(recognises, (file, options, budget) -> {
            throw Problem.unreadable(why);
        });
    }

    private static Predicate<Unpacked> magic(String... hexadecimal) {
        return file -> List.of(hexadecimal).contains(file.magic());
    }

    private static Predicate<Unpacked> starting(String pattern) {
        Pattern start = Pattern.compile(pattern);
        return file -> start.matcher(file.start()).lookingAt();
    }

    /** Hands a file to the format that knows it. */
    public static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        Format format = ALL.stream()
                .filter(known -> known.recognises.test(file))
                .findFirst()
                .orElseThrow();
        if (format.equals(NETCDF)) {
            refuse(
                    options.firstOfColumns(),
                    " applies to columns, and a NetCDF file has none. Leave it out, and choose with variable, site, or latitude and longitude.");
        } else {
            refuse(
                    options.subset().firstGiven(),
                    " applies to a NetCDF file, and this is none. Leave it out; a column is chosen with valueColumn.");
        }
        SiteSource sites = format.reader.read(file, options, budget);
        return file.holes()
                .map(holes -> sites.saying(List.of(), List.of(holes)))
                .orElse(sites);
    }

    private static void refuse(Optional<String> option, String why) {
        if (option.isPresent()) {
            throw Problem.invalid(option.get(), option.get() + why);
        }
    }
}
