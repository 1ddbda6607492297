package dev.tailwater.storage;

import org.jspecify.annotations.Nullable;

/** A store could not be read or written. The same work may succeed later, so it should be tried again. */
public final class StoreFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StoreFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
