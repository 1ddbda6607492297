package dev.tailwater.support;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Records in zips, workbooks and forms, written by other code than reads them. */
public final class Containers {
    public static final String FORM_TYPE = "multipart/form-data; boundary=frontier";

    private Containers() {}

    /** A zip of names and their bytes or text. */
    public static byte[] zip(Object... members) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int i = 0; i < members.length; i += 2) {
                zip.putNextEntry(new ZipEntry((String) members[i]));
                zip.write(members[i + 1] instanceof String text ? text.getBytes(UTF_8) : (byte[]) members[i + 1]);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    /** A workbook of sheets' names and their CSV text. Numbers and ISO dates become typed cells. */
    public static byte[] workbook(String... sheets) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "tests", "1.0")) {
            for (int i = 0; i < sheets.length; i += 2) {
                Worksheet sheet = book.newWorksheet(sheets[i]);
                List<String> lines = sheets[i + 1].lines().toList();
                for (int row = 0; row < lines.size(); row++) {
                    String[] cells = lines.get(row).split(",");
                    for (int column = 0; column < cells.length; column++) {
                        write(sheet, row, column, cells[column]);
                    }
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    private static void write(Worksheet sheet, int row, int column, String cell) {
        if (cell.matches("\\d{4}-\\d\\d-\\d\\d(T.*)?")) {
            sheet.value(row, column, LocalDateTime.parse(cell.contains("T") ? cell : cell + "T00:00"));
            sheet.style(row, column).format("dd/mm/yyyy hh:mm").set();
        } else if (cell.matches("-?[\\d.]+")) {
            sheet.value(row, column, Double.parseDouble(cell));
        } else if (cell.startsWith("=")) {
            sheet.formula(row, column, cell.substring(1));
        } else if (!cell.isEmpty()) {
            sheet.value(row, column, cell);
        }
    }

    /** A form with one field and a file. */
    public static byte[] form(String field, String value, byte[] file) {
        String part = "--frontier\r\nContent-Disposition: form-data; name=";
        return (part + '"' + field + "\"\r\n\r\n" + value + "\r\n" + part + "\"file\"; filename=\"a.csv\"\r\n\r\n"
                        + new String(file, ISO_8859_1) + "\r\n--frontier--\r\n")
                .getBytes(ISO_8859_1);
    }
}
