package dev.tailwater.lambda;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import dev.tailwater.transport.Service;
import java.time.Duration;

/** A function called directly: the event is its request, and the reply its result or problem. */
public abstract class DirectHandler extends Handler {

    @Override
    Answer answer(Service service, byte[] event, Duration time) {
        Reply reply;
        try (Payload request = Payload.of(event)) {
            reply = new Route(Catalogue.named(name()), false).answer(service.engine(), request, null, null, time);
        } catch (Problem problem) {
            reply = Reply.of(problem);
        }
        if (reply.body().length > REPLY_BYTES) {
            reply = Reply.of(replyTooLarge(reply.body().length));
        }
        return new Answer(reply.body(), name(), reply.rows(), reply.outcome());
    }
}
