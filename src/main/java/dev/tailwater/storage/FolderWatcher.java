package dev.tailwater.storage;

import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.request.Json;
import dev.tailwater.problem.Outage;
import dev.tailwater.problem.Problem;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jboss.logging.Logger;

/**
 * Analyses every file in the uploads folder once it has stopped changing.
 *
 * <p>It looks through the whole folder again and again instead of listening for events. So files that were there at the
 * start, new subfolders, bursts and network drives need no case of their own, and nothing can be missed.
 */
public final class FolderWatcher implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(FolderWatcher.class);
    private static final Pattern UNFINISHED =
            Pattern.compile("(?is)(\\.|~\\$).*|.*(\\.(part|partial|tmp|crdownload|filepart|swp)|~)");
    private static final Duration RETRY_AFTER = Duration.ofSeconds(5);

    /** A state of a file and of the options above it, and when it may next be worked on. */
    private record Sighting(String state, long due, boolean done) {}

    private final FolderStore folder;
    private final Uploads uploads;
    private final Duration quiet;
    private final Duration time;
    private final Map<String, Sighting> sightings = new ConcurrentHashMap<>();
    private final Set<String> working = ConcurrentHashMap.newKeySet();
    private final ScheduledExecutorService scanner = Executors.newSingleThreadScheduledExecutor(FolderWatcher::daemon);
    private final ExecutorService workers = Executors.newFixedThreadPool(2, FolderWatcher::daemon);

    /**
     * Starts to watch.
     *
     * @param quiet how long a file must stay the same before it is taken to be whole
     * @param time how long one file's analysis may take
     */
    public FolderWatcher(FolderStore folder, Uploads uploads, Duration quiet, Duration time) {
        this.folder = folder;
        this.uploads = uploads;
        this.quiet = quiet;
        this.time = time;
        scanner.execute(this::scanAndRepeat);
    }

    private static Thread daemon(Runnable task) {
        Thread thread = new Thread(task, "tailwater-uploads");
        thread.setDaemon(true);
        return thread;
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void scanAndRepeat() {
        long started = System.nanoTime();
        try {
            scan();
        } catch (IOException | RuntimeException failure) {
            LOG.warnf("Could not look through the uploads folder: %s", Json.text(failure.toString()));
        } finally {
            if (!scanner.isShutdown()) {
                // A large folder is looked through less often, so that this takes a tenth of a core at the most.
                long pause = Math.max(quiet.toNanos() / 4, 10 * (System.nanoTime() - started));
                scanner.schedule(this::scanAndRepeat, pause, TimeUnit.NANOSECONDS);
            }
        }
    }

    private void scan() throws IOException {
        Map<String, String> versions = list();
        sightings.keySet().retainAll(versions.keySet());
        long now = System.nanoTime();
        versions.forEach((key, version) -> {
            if (Uploads.isSkipped(key)) {
                return;
            }
            String state = version
                    + Uploads.optionKeys(key).stream().map(versions::get).toList();
            Sighting fresh = new Sighting(state, now + quiet.toNanos(), false);
            Sighting sighting =
                    sightings.merge(key, fresh, (old, next) -> old.state().equals(state) ? old : next);
            if (!sighting.done() && now - sighting.due() >= 0 && working.add(key)) {
                workers.execute(() -> process(key, sighting));
            }
        });
    }

    private Map<String, String> list() throws IOException {
        Map<String, String> versions = new TreeMap<>();
        Files.walkFileTree(folder.root(), new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
                boolean skipped = isUnfinished(directory) && !directory.equals(folder.root());
                return skipped ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                try {
                    if (!isUnfinished(file) && Files.isRegularFile(file)) {
                        versions.put(folder.keyOf(file), FolderStore.version(file));
                    }
                } catch (IOException gone) {
                    return visitFileFailed(file, gone);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                LOG.debugf("Passed over %s", Json.text(failure.toString()));
                return FileVisitResult.CONTINUE;
            }
        });
        return versions;
    }

    private static boolean isUnfinished(Path path) {
        return UNFINISHED.matcher(String.valueOf(path.getFileName())).matches();
    }

    private void process(String key, Sighting sighting) {
        Sighting next = new Sighting(sighting.state(), 0, true);
        try {
            // It may have changed while it waited its turn.
            if (sighting.equals(sightings.get(key))) {
                Uploads.Outcome outcome = uploads.process(key, time, true);
                String said = outcome.synopsis().isEmpty() ? OptionType.spell(outcome.status()) : outcome.synopsis();
                LOG.infof("%s: %s -> %s", Json.text(key), said, Json.text(String.valueOf(outcome.result())));
            }
        } catch (Outage failure) {
            LOG.warnf("%s will be tried again: %s", Json.text(key), failure.getMessage());
            next = new Sighting(sighting.state(), System.nanoTime() + RETRY_AFTER.toNanos(), false);
        } catch (Problem refusal) {
            LOG.warnf("%s was not read: %s", Json.text(key), refusal.getMessage());
        } catch (RuntimeException fault) {
            LOG.errorf(fault, "%s could not be analysed", Json.text(key));
        } finally {
            sightings.replace(key, sighting, next);
            working.remove(key);
        }
    }

    /** Stops at once. Work that is cut off leaves no stamp, and is done again at the next start. */
    @Override
    public void close() {
        scanner.shutdownNow();
        workers.shutdownNow();
    }
}
