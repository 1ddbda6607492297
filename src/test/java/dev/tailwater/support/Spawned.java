package dev.tailwater.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test started, with its output in a file. */
public record Spawned(Process process, Path log) implements AutoCloseable {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** Starts a command in a folder, with only the PATH and the given variables as its environment. */
    public static Spawned start(Path folder, Map<String, String> environment, Object... command) throws IOException {
        Path log = Files.createTempFile(folder, "process", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(Stream.of(command).map(String::valueOf).toList());
        builder.environment().keySet().retainAll(Set.of("PATH", "SystemRoot"));
        builder.environment().putAll(environment);
        return new Spawned(
                builder.directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                log);
    }

    public String output() {
        return new String(Samples.bytes(log), UTF_8);
    }

    /** Waits for the process to print something, and returns the pattern's first group. */
    public String await(String pattern) {
        Pattern wanted = Pattern.compile(pattern);
        Eventually.holds(() -> wanted.matcher(output()).find() || !process.isAlive());
        Matcher found = wanted.matcher(output());
        assertThat(found.find()).as(this::output).isTrue();
        return found.group(1);
    }

    /** Waits for the process to succeed, and returns what it printed. */
    public String finish() throws InterruptedException {
        assertThat(process.waitFor(10, TimeUnit.MINUTES) && process.exitValue() == 0)
                .as(this::output)
                .isTrue();
        return output();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
