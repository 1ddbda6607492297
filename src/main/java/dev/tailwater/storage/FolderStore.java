package dev.tailwater.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.report.Digest;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A local folder. Files are written beside it all, in a hidden folder that also keeps their stamps, and are then moved
 * into place. Names go through URIs, so that accents survive a process whose locale is ASCII.
 */
public final class FolderStore implements ObjectStore {
    public static final String OWN_FOLDER = ".tailwater";

    private final Path root;

    /** Makes the folder if it is not there. */
    public FolderStore(Path folder) {
        try {
            this.root = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
        } catch (IOException failure) {
            throw new StoreFailure("Could not make the folder " + folder + ": " + failure, failure);
        }
        Drafts.sweep(root.resolve(OWN_FOLDER));
    }

    public Path root() {
        return root;
    }

    /** The key of a file under the root. */
    String keyOf(Path file) {
        return root.toUri().relativize(file.toUri()).getPath();
    }

    /** The file of a key, unless that or a link on the way to it leads outside. */
    private Path resolve(String key) throws IOException {
        String encoded = Arrays.stream(ObjectStore.checked(key).split("/", -1))
                .map(part -> URLEncoder.encode(part, UTF_8).replace("+", "%20"))
                .collect(Collectors.joining("/"));
        if (!Files.isDirectory(root)) {
            throw new NoSuchFileException(root.toString());
        }
        Path file = Path.of(URI.create(root.toUri() + encoded)).normalize();
        Path existing = file;
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = requireNonNull(existing.getParent());
        }
        if (!Files.exists(existing) || !existing.toRealPath().startsWith(root)) {
            throw ObjectStore.forbidden(key);
        }
        return file;
    }

    /** Size, times and identity, of which any way of changing a file changes at least one. */
    static String version(Path file) throws IOException {
        boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
        return new TreeMap<>(Files.readAttributes(
                        file, unix ? "unix:size,lastModifiedTime,ctime,ino" : "size,lastModifiedTime,creationTime"))
                .toString();
    }

    private Path stampFile(String key) {
        return root.resolve(OWN_FOLDER).resolve(Digest.hex(key));
    }

    @Override
    public Optional<Entry> find(String key) {
        try {
            Path file = resolve(key);
            if (!Files.isRegularFile(file)) {
                return Optional.empty();
            }
            return Optional.of(
                    new Entry(version(file), Files.exists(stampFile(key)) ? Files.readString(stampFile(key)) : ""));
        } catch (IOException failure) {
            throw failed(key, failure);
        }
    }

    /** The content is a copy, so that it cannot change while it is analysed. */
    @Override
    public Optional<Content> read(String key, @Nullable String wanted) {
        try {
            Path file = resolve(key);
            if (!Files.isRegularFile(file)) {
                return Optional.empty();
            }
            String version = version(file);
            if (wanted != null && !wanted.equals(version)) {
                return Optional.empty();
            }
            if (Files.size(file) > SizeLimits.FILE_BYTES) {
                throw SizeLimits.fileTooLarge();
            }
            Payload copy;
            try (InputStream in = Files.newInputStream(file.toRealPath(), LinkOption.NOFOLLOW_LINKS)) {
                copy = Payload.spool(in::transferTo);
            }
            if (wanted != null && !hasVersion(file, wanted)) {
                copy.close();
                return Optional.empty();
            }
            return Optional.of(new Content(copy, version));
        } catch (IOException failure) {
            throw failed(key, failure);
        }
    }

    private static boolean hasVersion(Path file, String version) {
        try {
            return version(file).equals(version);
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public boolean write(String key, byte[] bytes, String contentType, String stamp, @Nullable Entry seen) {
        return replace(List.of(), List.of(new Output(key, bytes, contentType, seen)), stamp);
    }

    /** Nothing is changed until every draft is whole, so a full disk leaves the old files as they were. */
    @Override
    public synchronized boolean replace(List<String> stale, List<Output> outputs, String stamp) {
        if (!outputs.stream().allMatch(output -> find(output.key()).equals(Optional.ofNullable(output.seen())))) {
            return false;
        }
        try (Drafts drafts = new Drafts(root.resolve(OWN_FOLDER))) {
            Map<Path, Path> moves = new LinkedHashMap<>();
            for (Output output : outputs) {
                Path file = resolve(output.key());
                if (output.seen() == null || !holds(file, output.bytes())) {
                    moves.put(drafts.write(output.bytes()), file);
                }
                moves.put(drafts.write(stamp.getBytes(UTF_8)), stampFile(output.key()));
            }
            commit(stale, outputs.stream().map(Output::key).toList(), moves);
            return true;
        } catch (IOException failure) {
            throw failed(outputs.get(0).key(), failure);
        }
    }

    private static boolean holds(Path file, byte[] bytes) throws IOException {
        return Files.size(file) == bytes.length && Arrays.equals(Files.readAllBytes(file), bytes);
    }

    /** If a draft cannot be moved, the whole set goes, since old files would stand beside new ones. */
    private void commit(List<String> stale, List<String> keys, Map<Path, Path> moves) throws IOException {
        for (Path file : moves.values()) {
            Files.createDirectories(requireNonNull(file.getParent()));
        }
        stale.forEach(this::delete);
        // Without its stamp, a file that a crash leaves behind is made again.
        for (String key : keys) {
            Files.deleteIfExists(stampFile(key));
        }
        try {
            for (Map.Entry<Path, Path> move : moves.entrySet()) {
                Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
            }
        } catch (IOException failure) {
            keys.stream().filter(key -> find(key).isPresent()).forEach(this::delete);
            throw failure;
        }
    }

    @Override
    public synchronized void delete(String key) {
        try {
            Files.deleteIfExists(stampFile(key));
            Files.deleteIfExists(resolve(key));
        } catch (IOException failure) {
            throw failed(key, failure);
        }
    }

    @Override
    public String keyOf(String source) {
        if (source.contains("://")) {
            throw ObjectStore.forbidden(source);
        }
        String prefix = locate("");
        return ObjectStore.checked(source.startsWith(prefix) ? source.substring(prefix.length()) : source);
    }

    @Override
    public String locate(String key) {
        return root + File.separator + key;
    }

    private static StoreFailure failed(String key, IOException cause) {
        String kind = cause.getClass().getSimpleName();
        return new StoreFailure("Could not use " + Problem.quote(key) + " in its folder (" + kind + ")", cause);
    }
}
