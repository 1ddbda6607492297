package dev.tailwater.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** Keeps the cells that a parser pushes, with their types, so that they can be read more than once. */
final class CellSpool {
    static final int MOST_COLUMNS = 16_384;

    private static final int END = 0;
    private static final int NUMBER = 1;
    private static final int TIME = 2;
    private static final int TEXT = 3;

    private final DataOutputStream out;
    private final StoredCells row = new StoredCells();
    private final List<MergedCells.Range> merged;
    private final Budget budget;
    private int rowsWithFigures;

    /** Pushes cells. */
    interface Parser {
        void parse(CellSpool cells) throws IOException;
    }

    private CellSpool(OutputStream stream, List<MergedCells.Range> merged, Budget budget) {
        this.merged = merged;
        this.budget = budget;
        this.out = new DataOutputStream(new BufferedOutputStream(stream, 1 << 13));
    }

    /**
     * Cells that are kept until their file is closed.
     *
     * @param rowsWithFigures how many rows hold a number or a time
     */
    record Kept(Sheet.Opener<Cells> cells, int rowsWithFigures) {}

    static Kept of(Unpacked file, Budget budget, Parser parser) throws IOException {
        List<MergedCells.Range> merged = new ArrayList<>();
        int[] rows = new int[1];
        Payload kept = file.spool(stream -> {
            CellSpool spool = new CellSpool(stream, merged, budget);
            parser.parse(spool);
            spool.writeRow();
            spool.out.writeInt(END);
            spool.out.flush();
            rows[0] = spool.rowsWithFigures;
        });
        merged.sort(Comparator.comparingInt(MergedCells.Range::top));
        return new Kept(() -> open(kept, new MergedCells(merged), budget), rows[0]);
    }

    private static Cells open(Payload kept, MergedCells merged, Budget budget) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(kept.open(), 1 << 13));
        return new StoredCells(row -> readRow(in, row, merged, budget), in);
    }

    /** Merges cells, at any time. Lines count from 1 and columns from 0, and both ends are included. */
    void merge(int top, int left, int bottom, int right) {
        budget.reserve(200);
        merged.add(new MergedCells.Range(top, checked(left), bottom, checked(right)));
    }

    /** A column, unless it lies beyond the last that a sheet can have. */
    static int checked(int column) {
        return Objects.checkIndex(column, MOST_COLUMNS);
    }

    /** The row to put cells in. Lines count from 1, and must come in order. */
    StoredCells at(int line) throws IOException {
        if (line > SizeLimits.ROWS + 1) {
            throw SizeLimits.tooManyRows();
        }
        if (line < Math.max(1, row.line())) {
            throw new IOException("its cells are out of order");
        }
        if (line > row.line()) {
            budget.checkTime();
            writeRow();
            row.begin(line);
        }
        return row;
    }

    private void writeRow() throws IOException {
        boolean any = false;
        boolean figures = false;
        for (int cell = 0; cell < row.size(); cell++) {
            if (row.isEmpty(cell)) {
                continue;
            }
            if (!any) {
                out.writeInt(row.line());
                any = true;
            }
            int type = row.isTime(cell) ? TIME : Double.isNaN(row.stored(cell)) ? TEXT : NUMBER;
            out.writeInt(4 * cell + type);
            if (type == TEXT) {
                byte[] text = row.text(cell).getBytes(UTF_8);
                out.writeInt(text.length);
                out.write(text);
                figures |= text.length > 0 && Character.isDigit(text[text.length > 1 && text[0] == '-' ? 1 : 0]);
            } else {
                out.writeDouble(row.stored(cell));
                figures = true;
            }
        }
        if (any) {
            out.writeInt(END);
        }
        rowsWithFigures += figures ? 1 : 0;
    }

    private static boolean readRow(DataInputStream in, StoredCells row, MergedCells merged, Budget budget)
            throws IOException {
        budget.checkTime();
        row.begin(in.readInt());
        for (int tag; row.line() != END && (tag = in.readInt()) != END; ) {
            switch (tag % 4) {
                case NUMBER -> row.putNumber(tag / 4, in.readDouble());
                case TIME -> row.putTime(tag / 4, in.readDouble());
                default -> row.putText(tag / 4, new String(in.readNBytes(in.readInt()), UTF_8));
            }
        }
        merged.fill(row);
        return row.line() != END;
    }
}
