package dev.tailwater.lambda;

import io.quarkus.runtime.Quarkus;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.graalvm.nativeimage.ProcessProperties;
import org.graalvm.nativeimage.RuntimeOptions;

/**
 * Starts the native function. Lambda sizes the heap of managed Java, but a binary goes by the memory of the machine around
 * it, and takes another size only from its arguments, which Lambda does not pass. So it replaces itself with that argument.
 */
public final class Launcher {
    private static final int CODE_MEGABYTES = 48;

    /** A large array is made before the collector clears room for it, so the process can outgrow its heap by a third. */
    private static final double HEAP_SHARE = 0.7;

    private static final long LARGEST_YOUNG_MEGABYTES = 32;

    private Launcher() {}

    public static void main(String[] arguments) {
        String megabytes = System.getenv("AWS_LAMBDA_FUNCTION_MEMORY_SIZE");
        if (megabytes != null
                && System.getProperty("org.graalvm.nativeimage.imagecode") != null
                && RuntimeOptions.<Long>get("MaxHeapSize") == 0) {
            restart(Math.round(HEAP_SHARE * (Integer.parseInt(megabytes.strip()) - CODE_MEGABYTES)), arguments);
        }
        Quarkus.run(arguments);
    }

    private static void restart(long heap, String[] arguments) {
        String binary = ProcessProperties.getExecutableName();
        long young = Math.min(LARGEST_YOUNG_MEGABYTES, heap / 8);

        ProcessProperties.exec(
                Path.of(binary),
                Stream.concat(Stream.of(binary, "-Xmx" + heap + "m", "-Xmn" + young + "m"), Stream.of(arguments))
                        .toArray(String[]::new));
    }
}
