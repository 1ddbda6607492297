package dev.tailwater.ingest.format;

import static dev.tailwater.ingest.format.CellSpool.checked;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.ContinueRecord;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MergeCellsRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.hssf.record.WriteAccessRecord;
import org.apache.poi.hssf.record.common.UnicodeString;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.util.CellRangeAddress;

/** Streams the records of an .xls workbook, and has POI decode only those that hold cells, styles and sheets. */
final class XlsBook {
    private static final int EXCEL_97 = 0x600;

    private final POIFSFileSystem container;
    private final String stream;
    private final Unpacked file;
    private final Budget budget;
    private final List<Workbook.Tab> tabs = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final SerialDays serials = new SerialDays();
    private int formulaLine;
    private int formulaColumn;

    private interface Visitor {
        void record(RecordInputStream in) throws IOException;
    }

    private XlsBook(Unpacked file, Budget budget) throws IOException {
        this.file = file;
        this.budget = budget;
        this.container = file.keep(Damage.caught(
                "its Excel container is malformed",
                () -> new POIFSFileSystem(file.file().toFile(), true)));
        this.stream = container.getRoot().getEntryNames().stream()
                .filter("Workbook"::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(XlsBook::refusal);
        visit(0, this::readGlobal);
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        return new Workbook(new XlsBook(file, budget).tabs).read(options, budget);
    }

    private static Problem refusal() {
        return Problem.unreadable(
                "This is an encrypted workbook, one from before Excel 97, or another Office document. Save it as .xlsx or CSV, without a password.");
    }

    private void readGlobal(RecordInputStream in) throws IOException {
        switch (in.getSid()) {
            case FilePassRecord.sid -> throw refusal();
            case WriteAccessRecord.sid ->
                serials.writtenBy(new String(in.readRemainder(), StandardCharsets.ISO_8859_1).replaceAll("\\W", ""));
            case DateWindow1904Record.sid -> {
                if (in.readShort() == 1) {
                    serials.countFrom1904();
                }
            }
            case FormatRecord.sid -> {
                FormatRecord format = new FormatRecord(in);
                serials.addFormat(String.valueOf(format.getIndexCode()), kept(format.getFormatString()));
            }
            case ExtendedFormatRecord.sid ->
                serials.addStyle(String.valueOf(new ExtendedFormatRecord(in).getFormatIndex()));
            case BoundSheetRecord.sid -> {
                BoundSheetRecord sheet = new BoundSheetRecord(in);
                boolean hidden = sheet.isHidden() || sheet.isVeryHidden();
                CellSpool.Parser cells = out -> visit(sheet.getPositionOfBof(), record -> readCell(record, out));
                tabs.add(new Workbook.Tab(kept(sheet.getSheetname()), hidden, () -> CellSpool.of(file, budget, cells)));
            }
            case SSTRecord.sid -> {
                in.readInt();
                for (int left = in.readInt(); left > 0 && goesOn(in); left--) {
                    strings.add(kept(new UnicodeString(in).getString()));
                }
            }
            default -> {}
        }
    }

    private static boolean goesOn(RecordInputStream in) {
        return in.remaining() > 0 || (in.hasNextRecord() && in.getNextSid() == ContinueRecord.sid);
    }

    private void readCell(RecordInputStream in, CellSpool out) throws IOException {
        switch (in.getSid()) {
            case NumberRecord.sid -> {
                NumberRecord cell = new NumberRecord(in);
                putNumber(out, cell, cell.getValue());
            }
            case RKRecord.sid -> {
                RKRecord cell = new RKRecord(in);
                putNumber(out, cell, cell.getRKNumber());
            }
            case MulRKRecord.sid -> {
                MulRKRecord cells = new MulRKRecord(in);
                for (int i = 0; i < cells.getNumColumns(); i++) {
                    StoredCells row = out.at(cells.getRow() + 1);
                    serials.put(row, checked(cells.getFirstColumn() + i), cells.getXFAt(i), cells.getRKNumberAt(i));
                }
            }
            case LabelSSTRecord.sid -> {
                LabelSSTRecord cell = new LabelSSTRecord(in);
                putText(out, cell, strings.get(cell.getSSTIndex()));
            }
            case LabelRecord.sid -> {
                LabelRecord cell = new LabelRecord(in);
                putText(out, cell, cell.getValue());
            }
            case BoolErrRecord.sid -> {
                BoolErrRecord cell = new BoolErrRecord(in);
                putText(out, cell, cell.isError() ? "#N/A" : cell.getBooleanValue() ? "TRUE" : "FALSE");
            }
            case FormulaRecord.sid -> readFormula(new FormulaRecord(in), out);
            case StringRecord.sid -> out.at(formulaLine).putText(formulaColumn, new StringRecord(in).getString());
            case MergeCellsRecord.sid -> {
                MergeCellsRecord merged = new MergeCellsRecord(in);
                for (int i = 0; i < merged.getNumAreas(); i++) {
                    CellRangeAddress area = merged.getAreaAt(i);
                    out.merge(
                            area.getFirstRow() + 1, area.getFirstColumn(), area.getLastRow() + 1, area.getLastColumn());
                }
            }
            default -> {}
        }
    }

    /** A result that is text follows in a record of its own. */
    private void readFormula(FormulaRecord cell, CellSpool out) throws IOException {
        formulaLine = cell.getRow() + 1;
        formulaColumn = checked(cell.getColumn());
        CellType result = cell.getCachedResultTypeEnum();
        if (result == CellType.NUMERIC && cell.getValue() == 0 && cell.isCalcOnLoad() && !serials.isFromCalc()) {
            putText(out, cell, Workbook.UNCALCULATED);
        } else if (result == CellType.NUMERIC) {
            putNumber(out, cell, cell.getValue());
        } else if (result != CellType.STRING) {
            putText(out, cell, result == CellType.ERROR ? "#N/A" : cell.getCachedBooleanValue() ? "TRUE" : "FALSE");
        }
    }

    private void putNumber(CellSpool out, CellValueRecordInterface cell, double number) throws IOException {
        serials.put(out.at(cell.getRow() + 1), checked(cell.getColumn()), cell.getXFIndex(), number);
    }

    private static void putText(CellSpool out, CellValueRecordInterface cell, String text) throws IOException {
        out.at(cell.getRow() + 1).putText(checked(cell.getColumn()), text);
    }

    private String kept(String text) {
        budget.reserve(80 + 2L * text.length());
        return text;
    }

    /** Shows the visitor the records of the part that starts at a position, less those of any chart within it. */
    private void visit(int position, Visitor visitor) throws IOException {
        Damage.caught("its Excel records are malformed", () -> {
            try (InputStream bytes = container.createDocumentInputStream(stream)) {
                bytes.skipNBytes(position);
                RecordInputStream in = new RecordInputStream(bytes);
                int depth = 0;
                do {
                    budget.checkTime();
                    if (!in.hasNextRecord()) {
                        throw new EOFException();
                    }
                    in.nextRecord();
                    if (in.getSid() == BOFRecord.sid) {
                        if (in.readUShort() != EXCEL_97 && position == 0) {
                            throw refusal();
                        }
                        depth++;
                    } else if (in.getSid() == EOFRecord.sid) {
                        depth--;
                    } else if (depth == 1) {
                        visitor.record(in);
                    }
                    in.readRemainder();
                } while (depth > 0);
                return depth;
            }
        });
    }
}
