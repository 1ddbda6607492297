package dev.tailwater.http;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Outage;
import dev.tailwater.problem.Problem;
import dev.tailwater.report.HtmlReport;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;

/**
 * Stands before Funqy and Quarkus REST. It receives each function's body itself, since Funqy would hold it all in
 * memory, parse it on the event loop and drop the cause of an error. It also turns every failure into a problem.
 */
@Singleton
public class Gateway {
    /** The report's style is allowed because the page shows reports in a frame, which inherits this policy. */
    private static final String PAGE_POLICY =
            "default-src 'none'; script-src 'self'; connect-src 'self'; img-src data:; base-uri 'none';"
                    + " form-action 'none'; frame-ancestors 'none'; style-src 'self' " + HtmlReport.STYLE_SOURCE;

    private static final Pattern PAGE = Pattern.compile("/|/index\\.html|/page/.*|/samples/.*");

    /** The key of a flag that is set once the exchange is over, as when the client hangs up. */
    static final String OVER = Gateway.class.getName() + ".over";

    void install(@Observes Router router) {
        // First of all, which is before the handler that reads bodies for Funqy.
        router.route().order(Integer.MIN_VALUE).handler(Gateway::receive).failureHandler(Gateway::fail);
        router.route().last().handler(context -> context.fail(404));
    }

    private static void receive(RoutingContext context) {
        HttpServerRequest request = context.request();
        String path = Objects.requireNonNullElse(request.path(), "");
        context.response().putHeader("X-Content-Type-Options", "nosniff");
        boolean reads = List.of("GET", "HEAD").contains(request.method().name());
        if (path.startsWith("/q/") || (reads && PAGE.matcher(path).matches())) {
            if (!path.startsWith("/q/")) {
                context.response().putHeader("Content-Security-Policy", PAGE_POLICY);
            }
            context.next();
            return;
        }
        Route route = Route.of(request.method().name(), path);
        context.put(Route.class.getName(), route);
        AtomicBoolean over = new AtomicBoolean();
        context.put(OVER, over);
        context.addEndHandler(answeredOrClosed -> over.set(true));
        new BodyReceiver(context, route).receive(body -> {
            context.put(Payload.class.getName(), body);
            // The frameworks may answer without calling the function, which would have closed it.
            context.addBodyEndHandler(answered -> body.close());
            ((RoutingContextInternal) context).visitHandler(RoutingContextInternal.BODY_HANDLER);
            context.next();
        });
    }

    private static void fail(RoutingContext context) {
        HttpServerResponse response = context.response();
        if (response.headWritten() || response.closed()) {
            return;
        }
        Throwable failure = context.failure();
        while (failure != null
                && !(failure instanceof Problem || failure instanceof Outage)
                && failure.getCause() != null) {
            failure = failure.getCause();
        }
        if (context.statusCode() >= 400 && context.statusCode() < 500 && !(failure instanceof Problem)) {
            failure = context.statusCode() == 404
                    ? Problem.of(
                            Problem.Code.NOT_FOUND,
                            "There is nothing at this address. The page is at /, and the routes are listed at /q/openapi.")
                    : Problem.of(
                            Problem.Code.INVALID_REQUEST,
                            "The request's address or headers are malformed. Write % as %25, and see /q/openapi for the routes.");
        }
        Reply reply = failure instanceof LargeReply large
                ? large.reply
                : Reply.ofFailure(
                        failure != null ? failure : new IllegalStateException("Status " + context.statusCode()));
        response.setStatusCode(reply.status());
        reply.headers().forEach(response::putHeader);
        io.vertx.core.buffer.Buffer body = io.vertx.core.buffer.Buffer.buffer(reply.body());
        if (context.request().isEnded()) {
            response.end(body);
        } else {
            // A client that is still sending only reads the answer if the rest of its body is taken, and thrown away.
            response.putHeader("Content-Length", String.valueOf(body.length())).write(body);
            context.request()
                    .handler(ignored -> {})
                    .endHandler(ignored -> response.end())
                    .resume();
        }
    }
}
