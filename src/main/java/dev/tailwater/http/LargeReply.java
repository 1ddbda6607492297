package dev.tailwater.http;

import dev.tailwater.transport.Reply;

/** Carries a reply past Funqy, which would copy it five times over as text, to {@link Gateway}, which sends its bytes. */
final class LargeReply extends RuntimeException {
    static final int FROM_BYTES = 1 << 20;

    private static final long serialVersionUID = 1L;

    final transient Reply reply;

    LargeReply(Reply reply) {
        super(null, null, false, false);
        this.reply = reply;
    }
}
