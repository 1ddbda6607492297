package dev.tailwater.functions.run;

/** Where the work runs, which decides how a user can give it more memory or time. */
public enum Platform {
    /** The command, which has no limit on time, or the server. */
    LOCAL("start Tailwater with a larger heap, as in -Xmx4g", "raise TAILWATER_MAX_SECONDS"),
    LAMBDA("raise the function's MemorySize", "put the file in the uploads bucket, in parts if need be");

    final String moreMemory;
    final String moreTime;

    Platform(String moreMemory, String moreTime) {
        this.moreMemory = moreMemory;
        this.moreTime = moreTime;
    }
}
