package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.container.Encoding;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.storage.FolderStore;
import dev.tailwater.storage.Uploads;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.FileVisitor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that a call names, and the key under which each one's results go. */
final class Inputs {
    private Inputs() {}

    /**
     * One file of several.
     *
     * @param base the folder from which its key leads to it
     * @param options the nearest options.json within the folder that was named, if there is one
     */
    record Input(Path file, Path base, @Nullable Path options) {
        String key() {
            return keyOf(file);
        }

        /** By way of URIs, so that accents survive a process whose locale is ASCII. */
        String keyOf(Path path) {
            return base.toUri().relativize(path.toUri()).getPath();
        }
    }

    static Path path(String word) {
        try {
            return Path.of(word);
        } catch (InvalidPathException invalid) {
            throw new UsageError(Problem.quote(word)
                    + " cannot be a file's name here. For a name with accents, set LC_ALL=C.UTF-8.");
        }
    }

    static Payload borrow(Path file) throws IOException {
        if (Files.size(file) > SizeLimits.FILE_BYTES) {
            throw SizeLimits.fileTooLarge();
        }
        Files.newInputStream(file).close();
        return Payload.of(file);
    }

    /** Whether a file may be a request, and so hold options of its own. */
    static boolean isJson(Payload file) {
        try (InputStream in = Encoding.normalise(file.open())) {
            return new String(in.readNBytes(256), UTF_8).stripLeading().startsWith("{");
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** A key is a file's name, or its path within the folder that was named. If two clash, all start from the folder that they share. */
    static List<Input> find(List<String> words, @Nullable Path output) throws IOException {
        Map<Path, Input> found = new LinkedHashMap<>();
        for (String word : words) {
            Path named = path(word).toAbsolutePath();
            if (word.equals(Invocation.STANDARD_STREAM) || !(Files.isDirectory(named) || Files.isRegularFile(named))) {
                throw new UsageError(
                        Problem.quote(word)
                                + " is a stream, and has no name for a folder of results. Give it alone, with a file for --output.");
            } else if (Files.isRegularFile(named)) {
                Path base = requireNonNull(named.getParent()).toRealPath();
                Path file = base.resolve(named.getFileName());
                found.putIfAbsent(file, new Input(file, base, null));
            } else if (isSame(named, output)) {
                throw new UsageError(
                        "--output names a folder of inputs, which is never changed. Choose another, which may lie within it.");
            } else {
                Path base = named.toRealPath();
                walk(base, output)
                        .forEach(file -> found.putIfAbsent(file, new Input(file, base, nearestOptions(file, base))));
            }
        }
        List<Input> inputs = found.values().stream()
                .filter(input -> !Uploads.isSkipped(input.key()))
                .toList();
        if (!clash(inputs)) {
            return inputs;
        }
        Path shared = inputs.stream().map(Input::base).reduce(Inputs::shared).orElseThrow();
        return inputs.stream()
                .map(input -> new Input(input.file, shared, input.options))
                .toList();
    }

    /** Names that differ only in case are one name on some disks. */
    private static boolean clash(List<Input> inputs) {
        Set<String> keys = new HashSet<>();
        return !inputs.stream().allMatch(input -> keys.add(input.key().toLowerCase(Locale.ROOT)));
    }

    private static Path shared(Path one, Path other) {
        Path folder = one;
        while (!other.startsWith(folder)) {
            folder = folder.getParent();
            if (folder == null) {
                throw new UsageError(
                        "Files on two drives have the same name. Give each drive's files their own --output.");
            }
        }
        return folder;
    }

    private static boolean isSame(Path folder, @Nullable Path output) throws IOException {
        return output != null && Files.exists(output) && Files.isSameFile(folder, output);
    }

    private static @Nullable Path nearestOptions(Path file, Path base) {
        return Stream.iterate(file.getParent(), folder -> folder != null && folder.startsWith(base), Path::getParent)
                .map(folder -> folder.resolve(Uploads.OPTIONS))
                .filter(Files::isRegularFile)
                .findFirst()
                .orElse(null);
    }

    /** Leaves out what is hidden, the lock files of spreadsheets, and folders of results. */
    private static List<Path> walk(Path base, @Nullable Path output) throws IOException {
        List<Path> files = new ArrayList<>();
        FileVisitor<Path> visitor = new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                boolean skipped = !folder.equals(base)
                        && (isHidden(folder)
                                || isSame(folder, output)
                                || Files.isDirectory(folder.resolve(FolderStore.OWN_FOLDER)));
                return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (!attributes.isOther() && !isHidden(file)) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            /** What cannot be opened is kept, so that it is refused by name. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                if (!(failure instanceof FileSystemLoopException) && !isHidden(file)) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        };
        Files.walkFileTree(base, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, visitor);
        return files.stream().sorted().toList();
    }

    private static boolean isHidden(Path path) {
        String name = String.valueOf(path.getFileName());
        return name.startsWith(".") || name.startsWith("~$");
    }
}
