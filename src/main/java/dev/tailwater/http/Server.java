package dev.tailwater.http;

import dev.tailwater.functions.run.Engine;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.storage.FolderStore;
import dev.tailwater.storage.FolderWatcher;
import dev.tailwater.storage.Uploads;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import dev.tailwater.transport.Service;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The running server: its service, and the watcher of its uploads folder. */
@Singleton
public class Server {
    private static final Duration QUIET = Duration.ofSeconds(1);

    private final Service service = Service.configured();
    private @Nullable FolderWatcher watcher;

    void start(@Observes StartupEvent event) {
        Uploads uploads = service.uploads().orElse(null);
        if (uploads != null && uploads.uploads() instanceof FolderStore folder) {
            String results = uploads.results().locate("");
            Logger.getLogger(Server.class).infof("Watching %s; results go to %s", folder.root(), results);
            watcher = new FolderWatcher(folder, uploads, QUIET, service.time());
        }
    }

    void stop(@Observes ShutdownEvent event) {
        if (watcher != null) {
            watcher.close();
        }
    }

    /** Answers a request whose body {@link Gateway} has received. Call it off the event loop. */
    Reply answer(RoutingContext context) {
        Route route = context.get(Route.class.getName());
        try (Payload body = context.get(Payload.class.getName())) {
            HttpServerRequest request = context.request();
            AtomicBoolean over = context.get(Gateway.OVER);
            Engine engine =
                    service.engineFor(request.headers().getAll("Origin")).until(over::get);
            return route.answer(engine, body, request.getHeader("Content-Type"), request.query(), service.time());
        }
    }
}
