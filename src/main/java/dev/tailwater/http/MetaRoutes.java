package dev.tailwater.http;

import dev.tailwater.functions.request.Json;
import io.vertx.core.buffer.Buffer;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Map;

/** What programs ask about the service itself. */
@Singleton
public class MetaRoutes {

    void install(@Observes Router router) {
        router.getWithRegex("/q/health(/live|/ready)?")
                .order(Integer.MIN_VALUE + 20)
                .handler(context -> send(context, Map.of("status", "UP")));
        // JSON is also YAML, so it serves clients that ask for either.
        router.getWithRegex("/q/openapi(\\.json|\\.ya?ml)?")
                .order(Integer.MIN_VALUE + 20)
                .handler(context -> send(context, OpenApi.document()));
    }

    private static void send(RoutingContext context, Object body) {
        context.response().putHeader("Content-Type", "application/json").end(Buffer.buffer(Json.write(body)));
    }
}
