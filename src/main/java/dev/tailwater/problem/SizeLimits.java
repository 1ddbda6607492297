package dev.tailwater.problem;

/** The sizes beyond which input is refused. */
public final class SizeLimits {
    public static final long JSON_BYTES = 64L << 20;
    public static final long FILE_BYTES = 512L << 20;
    public static final int ROWS = 20_000_000;
    public static final int LINE_BYTES = 1 << 20;
    public static final int NESTING = 32;
    public static final int RESAMPLES = 100_000;

    private SizeLimits() {}

    public static Problem jsonTooLarge() {
        return Problem.tooLarge(
                "The JSON is over 64 MB. Send the record as a file to /files/{function}, or upload it.");
    }

    public static Problem fileTooLarge() {
        return Problem.tooLarge(
                "The file is over 512 MB once unpacked. Split it by site, or leave out unused columns.");
    }

    public static Problem tooManyRows() {
        return Problem.tooLarge("The record has over 20 million rows. Split it by site, or use a longer time step.");
    }

    public static Problem lineTooLong(int line) {
        return Problem.tooLarge("Line " + line + " is over 1 MB long. Send text with one row to a line.")
                .atLine(line);
    }
}
