package dev.tailwater.ingest.container;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.problem.Outage;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** A file with its container taken off: bytes that can be read more than once. Containers are told by content. */
public final class Unpacked implements AutoCloseable {
    private static final int MOST_LAYERS = 4;
    private static final int START_BYTES = 2048;
    private static final Pattern NOT_DATA = Pattern.compile(
            "(?i)(^|/)(__MACOSX/|\\.|thumbs\\.db|desktop\\.ini|readme|licen[cs]e|metadat|provenance\\.)|note\\.txt$|\\.(html?|pdf|png|jpe?g|md|docx?|crc)$"
                    + "|(^|/)_(success|(common_)?metadata|(started|committed)_\\w+)$");
    private static final List<String> OF_A_WORKBOOK = List.of("xl/workbook.xml", "xl/workbook.bin", "content.xml");

    private interface Source {
        InputStream open() throws IOException;
    }

    private final Deque<AutoCloseable> resources = new ArrayDeque<>();
    private final Holes holes = new Holes();
    private final Budget budget;
    private Source source;
    private @Nullable Payload whole;
    private String magic = "";
    private String start = "";
    private long keptBytes;
    private boolean packed;
    private @Nullable ZipFile document;
    private Decision.@Nullable Pending member;

    private Unpacked(Payload payload, Budget budget) {
        this.budget = budget;
        this.whole = payload;
        this.source = payload::open;
    }

    /**
     * Takes off gzip and zip. A zip that is a workbook stays whole.
     *
     * @param sheet the member of a zip, where there are several
     */
    public static Unpacked of(Payload payload, @Nullable String sheet, Budget budget) throws IOException {
        if (payload.size() > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        Unpacked unpacked = new Unpacked(payload, budget);
        try {
            for (int layers = 0; unpacked.peel(sheet); layers++) {
                if (layers == MOST_LAYERS) {
                    throw Problem.unreadable("The file is an archive within archives. Unpack it and send the record.");
                }
            }
            try (InputStream in = unpacked.text()) {
                unpacked.start = new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1).stripLeading();
            }
            return unpacked;
        } catch (IOException | RuntimeException | Error failure) {
            unpacked.close();
            throw failure;
        }
    }

    /** The problem of a file that cannot be unpacked or parsed. If the fault is the service's, that is thrown. */
    public static Problem damaged(IOException damage) {
        Outage.rethrowFrom(damage);
        String cause = damage instanceof EOFException
                ? "it ends too soon"
                : Objects.requireNonNullElse(damage.getMessage(), "it cannot be unpacked");
        return Problem.unreadable(
                "The file is damaged: " + cause.lines().findFirst().orElse("") + ". Download or export it again.");
    }

    /** Which member of a zip this is, if it came in one. */
    public Optional<Decision.Pending> member() {
        return Optional.ofNullable(member);
    }

    /** The first four bytes, in hexadecimal. */
    public String magic() {
        return magic;
    }

    /** The start of the text from its first visible character, one character to a byte. */
    public String start() {
        return start;
    }

    /** The bytes in whatever encoding they have. */
    public InputStream openBytes() throws IOException {
        return source.open();
    }

    /** Keeps something derived from the file until that is closed. All of it together has the limit of one file. */
    public synchronized Payload spool(Payload.Content content) throws IOException {
        Payload kept = keep(Payload.spool(content));
        keptBytes += kept.size();
        if (keptBytes > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        budget.reserve(Math.min(kept.size(), Payload.MOST_IN_MEMORY));
        return kept;
    }

    public boolean hasPart(String name) {
        return document != null && document.getEntry(name) != null;
    }

    /** A part of a workbook's zip, cut off at the limits. */
    public InputStream openPart(String name) throws IOException {
        ZipEntry entry = requireNonNull(document).getEntry(name);
        if (entry.getSize() > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        return new LimitedStream(document.getInputStream(entry), budget);
    }

    /** The text, in UTF-8 or a one-byte code page, without a byte-order mark. */
    public InputStream open() throws IOException {
        return holes.watch(text());
    }

    /** A warning, if the text that was read so far has a hole. */
    public Optional<Warning> holes() {
        return holes.warning();
    }

    private InputStream text() throws IOException {
        InputStream bytes = source.open();
        return Encoding.normalise(packed && budget.threads() > 1 ? new ReadAhead(bytes) : bytes);
    }

    private boolean peel(@Nullable String sheet) throws IOException {
        try (InputStream in = source.open()) {
            magic = HexFormat.of().formatHex(in.readNBytes(4));
        }
        if (magic.startsWith("1f8b")) {
            Source outer = source;
            stream(() -> gunzip(outer.open()));
        } else if (magic.equals("504b0304") || magic.equals("504b0506")) {
            ZipFile zip = keep(new ZipFile(file().toFile(), StandardCharsets.ISO_8859_1));
            if (OF_A_WORKBOOK.stream().anyMatch(part -> zip.getEntry(part) != null)) {
                document = zip;
                return false;
            }
            ZipEntry chosen = chooseMember(zip, sheet);
            stream(() -> zip.getInputStream(chosen));

        } else {
            return false;
        }
        return true;
    }

    private static InputStream gunzip(InputStream packed) throws IOException {
        // GZIPInputStream looks for a further member only where the stream says that more is available.
        InputStream endless = new FilterInputStream(packed) {
            @Override
            public int available() {
                return 1;
            }
        };
        try {
            return new GZIPInputStream(endless, 1 << 16);
        } catch (IOException broken) {
            packed.close();
            throw broken;
        }
    }

    private void stream(Source unpacking) {
        whole = null;
        packed = true;
        source = () -> new LimitedStream(unpacking.open(), budget);
    }

    /** The bytes as a file, for a format that is read out of order. */
    public Path file() throws IOException {
        if (whole == null) {
            try (InputStream in = source.open()) {
                whole = keep(Payload.spool(in::transferTo));
            }
        }
        return whole.asFile();
    }

    private ZipEntry chooseMember(ZipFile zip, @Nullable String wanted) {
        List<ZipEntry> files = new ArrayList<>(Collections.list(zip.entries()));
        files.removeIf(ZipEntry::isDirectory);
        List<ZipEntry> data = new ArrayList<>(files);
        data.removeIf(
                entry -> files.size() > 1 && NOT_DATA.matcher(entry.getName()).find());
        if (data.isEmpty()) {
            throw Problem.unreadable("The zip holds no data file. Send the record itself, or a zip of it.");
        }
        Optional<ZipEntry> named =
                files.stream().filter(entry -> entry.getName().equals(wanted)).findFirst();
        Chooser<ZipEntry> members = new Chooser<ZipEntry>()
                .given(named.orElse(null))
                .rule(10, "It is no readme, licence, picture or file of metadata.", data::stream);
        member = members.explained(Decision.Topic.ZIP_MEMBER, "sheet", ZipEntry::getName);
        return members.only(tie -> Problem.ambiguous(
                "The zip holds " + tie.size() + " data files.",
                "sheet",
                tie.stream().map(ZipEntry::getName).toList()));
    }

    /** Closes a resource along with the file. */
    public synchronized <T extends AutoCloseable> T keep(T resource) {
        resources.push(resource);
        return resource;
    }

    @Override
    public void close() {
        while (!resources.isEmpty()) {
            try {
                resources.pop().close();
            } catch (Exception failure) {
                Logger.getLogger(Unpacked.class).warn("Could not close a temporary file", failure);
            }
        }
    }
}
