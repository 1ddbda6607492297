package dev.tailwater.transport;

import dev.tailwater.functions.run.Engine;
import dev.tailwater.functions.run.Platform;
import dev.tailwater.storage.Stores;
import dev.tailwater.storage.Uploads;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.microprofile.config.ConfigProvider;

/**
 * The parts that every transport uses, as the settings configure them.
 *
 * @param time how long a request may take where no platform sets a deadline
 */
public record Service(Engine engine, Stores stores, Duration time, Origins origins) {

    /** From environment variables, system properties and application.properties. */
    public static Service configured() {
        return of(Service::setting, Platform.LOCAL);
    }

    public static Optional<String> setting(String name) {
        return ConfigProvider.getConfig().getOptionalValue(name, String.class);
    }

    public static Service of(Function<String, Optional<String>> settings, Platform platform) {
        Stores stores = Stores.of(settings);
        int threads =
                positive(settings, "tailwater.threads", Runtime.getRuntime().availableProcessors());

        Engine engine =
                new Engine(Math.min(Runtime.getRuntime().maxMemory(), lambdaHeap(settings)), threads, stores, platform);
        Duration time = Duration.ofSeconds(positive(settings, "tailwater.max.seconds", 900));
        Origins origins = Origins.parse(settings.apply("tailwater.origins").orElse(""));
        return new Service(engine, stores, time, origins);
    }

    /** The heap that the function's memory allows, if this is Lambda. The runtime and the code need some of it too. */
    private static long lambdaHeap(Function<String, Optional<String>> settings) {
        int megabytes = positive(settings, "aws.lambda.function.memory.size", 0);
        return megabytes == 0 ? Long.MAX_VALUE : megabytes * (768L << 10);
    }

    /** The engine for a request with these {@code Origin} headers. Programs send none. */
    public Engine engineFor(List<String> headers) {
        return headers.stream()
                .filter(origin -> !origins.allow(origin))
                .findFirst()
                .map(origin -> engine.with((source, budget) -> {
                    throw Origins.refusal(origin);
                }))
                .orElse(engine);
    }

    private static int positive(Function<String, Optional<String>> settings, String name, int fallback) {
        Optional<String> text = settings.apply(name).map(String::strip);
        if (text.isPresent() && !text.get().matches("[1-9]\\d{0,8}")) {
            throw new IllegalStateException(
                    name.toUpperCase(Locale.ROOT).replace('.', '_') + " must be a whole number above 0.");
        }
        return text.map(Integer::parseInt).orElse(fallback);
    }

    /** Empty unless both stores are configured. */
    public Optional<Uploads> uploads() {
        return stores.uploads() == null || stores.results() == null
                ? Optional.empty()
                : Optional.of(new Uploads(stores.uploads(), stores.results(), engine));
    }
}
