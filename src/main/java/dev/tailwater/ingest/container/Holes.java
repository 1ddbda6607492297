package dev.tailwater.ingest.container;

import dev.tailwater.problem.Warning;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Notices runs of NUL bytes in text, which a broken download or a crash leaves in the place of rows. */
final class Holes {
    /** A shorter run may pad a field. */
    private static final int SHORTEST = 64;
    /** A shorter run may end a string. */
    private static final int SHORTEST_AT_END = 5;

    private final AtomicLong longest = new AtomicLong();

    /** The same bytes, of which only one in {@link #SHORTEST} need be looked at. */
    InputStream watch(InputStream text) {
        return new BulkStream() {
            private long open;

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = text.read(buffer, offset, length);
                if (count < 0) {
                    note(open, SHORTEST_AT_END);
                } else if (count > 0) {
                    open = search(buffer, offset, offset + count, open);
                }
                return count;
            }

            @Override
            public void close() throws IOException {
                text.close();
            }
        };
    }

    /** Takes the length of the run that ended the bytes before, and gives that of the run which ends these. */
    private long search(byte[] bytes, int from, int to, long open) {
        for (int at = from; ; at = Math.min(at + SHORTEST, to - 1)) {
            int start = at;
            while (at < to && bytes[at] == 0) {
                at++;
            }
            while (at > start && start > from && bytes[start - 1] == 0) {
                start--;
            }
            long run = at - start + (start == from ? open : 0);
            note(run, SHORTEST);
            if (at == to) {
                return run;
            }
            if (at == to - 1) {
                return 0;
            }
        }
    }

    private void note(long run, int shortest) {
        if (run >= shortest) {
            longest.accumulateAndGet(run, Math::max);
        }
    }

    Optional<Warning> warning() {
        return longest.get() == 0
                ? Optional.empty()
                : Optional.of(Warning.Code.DOUBTFUL_READING.say(
                        "The text has a run of " + longest.get()
                                + " NUL bytes, as a broken download or a crash leaves. Rows may be lost there, and the value before it may lack digits.",
                        "Download or export the file again."));
    }
}
