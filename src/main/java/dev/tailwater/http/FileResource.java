package dev.tailwater.http;

import dev.tailwater.transport.Reply;
import io.smallrye.common.annotation.Blocking;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;

/** Every function's route for files. */
@Path("/files/{function}")
public class FileResource {
    private final Server server;

    FileResource(Server server) {
        this.server = server;
    }

    @POST
    @Blocking
    public Response analyse(RoutingContext context) {
        Reply reply;
        try {
            reply = server.answer(context);
        } catch (RuntimeException failure) {
            reply = Reply.ofFailure(failure);
        }
        // The page asks for this, because a browser logs every error status as a fault.
        int status = "problem-status=200".equals(context.request().getHeader("Prefer")) ? 200 : reply.status();
        Response.ResponseBuilder response = Response.status(status).entity(reply.body());
        reply.headers().forEach(response::header);
        return response.build();
    }
}
