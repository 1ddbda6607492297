package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The standard streams. Whatever a person will read passes through {@link #safe}, so that no file can steer their terminal. */
final class Terminal {
    private static final int WIDTH = 100;
    private static final Pattern STEERING =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u061C\\u200E\\u200F\\u202A-\\u202E\\u2066-\\u2069]");

    private final InputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean outIsScreen;
    private final boolean errIsScreen;
    private String status = "";

    Terminal(InputStream in, OutputStream out, OutputStream err, boolean outIsScreen, boolean errIsScreen) {
        this.in = in;
        this.out = out;
        this.err = new PrintStream(err, true, UTF_8);
        this.outIsScreen = outIsScreen;
        this.errIsScreen = errIsScreen;
    }

    static Terminal ofProcess() {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        return new Terminal(System.in, out, err, isScreen(1), isScreen(2));
    }

    /** Linux says so of each stream. Elsewhere Java knows only whether input and output both are. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean isScreen(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/\\d+|tty\\w*|console)");
        } catch (IOException | UnsupportedOperationException notLinux) {
            return System.console() != null;
        }
    }

    InputStream in() {
        return in;
    }

    /** A name for the file from which standard input is redirected, where the system has one. */
    Optional<Path> source() {
        return Optional.of(Path.of("/dev/stdin")).filter(file -> in.equals(System.in) && Files.isRegularFile(file));
    }

    boolean outIsScreen() {
        return outIsScreen;
    }

    /** Writes to standard output: as it is for a file or a pipe, and as whole, safe lines for a screen. */
    synchronized void print(byte[] bytes) throws IOException {
        String shown = status;
        showStatus("");
        try {
            out.write(outIsScreen ? safeLines(new String(bytes, UTF_8)).getBytes(UTF_8) : bytes);
            out.flush();
        } catch (IOException failure) {
            // A reader such as head may go once it has enough.
            if (!"Broken pipe".equals(failure.getMessage())) {
                throw failure;
            }
        }
        showStatus(shown);
    }

    /** Writes a message to standard error: on one line for a log, and folded for a screen. */
    synchronized void tell(String message) {
        String shown = status;
        showStatus("");
        err.print((errIsScreen ? String.join("\n  ", wrap(safe(message), WIDTH)) : safe(message)) + "\n");
        showStatus(shown);
    }

    /** Keeps a line at the foot of a screen, in place of the one before. Nothing is written to a log. */
    synchronized void showStatus(String line) {
        if (errIsScreen && !line.equals(status)) {
            err.print("\r" + (line.length() < status.length() ? " ".repeat(status.length()) + "\r" : "") + line);
            status = line;
        }
    }

    /** Text on one line, without the characters that move a cursor, start a control sequence or reverse what follows. */
    static String safe(String text) {
        return STEERING.matcher(text.replace('\t', ' ')).replaceAll("?");
    }

    private static String safeLines(String text) {
        return text.lines().map(line -> safe(line) + "\n").collect(Collectors.joining());
    }

    /** The cells of a screen that a text takes: two for a Chinese, Japanese or Korean sign, and none for an accent. */
    static int columns(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
                .sum();
    }

    private static boolean isWide(int c) {
        return Character.isIdeographic(c)
                || (c >= 0x3000 && c <= 0x33FF)
                || (c >= 0xAC00 && c <= 0xD7A3)
                || (c >= 0xFF01 && c <= 0xFF60);
    }

    /** Breaks a text at spaces. */
    static List<String> wrap(String text, int width) {
        List<String> lines = new ArrayList<>();
        int from = 0;
        while (text.length() - from > width) {
            int space = text.lastIndexOf(' ', from + width);
            space = space > from ? space : text.indexOf(' ', from + width);
            if (space < 0) {
                break;
            }
            lines.add(text.substring(from, space));
            from = space + 1;
        }
        lines.add(text.substring(from));
        return lines;
    }
}
