package dev.tailwater.ingest.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** The schema that Arrow, and so R and Polars, leave in a Parquet file's footer: a FlatBuffers message in Base64. */
record ArrowSchema(ByteBuffer bytes) {
    private static final int HEADER_OF_MESSAGE = 2;
    private static final int FIELDS_OF_SCHEMA = 1;
    private static final int NAME_OF_FIELD = 0;
    private static final int KIND_OF_FIELD = 2;
    private static final int TYPE_OF_FIELD = 3;
    private static final int ZONE_OF_TIMESTAMP = 1;
    private static final int TIMESTAMP = 10;
    private static final int LONGEST_TEXT = 1000;

    /** The zone of each column that has one. The columns can be read without a schema, so one that is broken says nothing. */
    static Map<String, String> zones(String base64) {
        try {
            return base64.isEmpty()
                    ? Map.of()
                    : new ArrowSchema(ByteBuffer.wrap(Base64.getDecoder().decode(base64))
                                    .order(ByteOrder.LITTLE_ENDIAN))
                            .zones();
        } catch (IllegalArgumentException | IndexOutOfBoundsException broken) {
            return Map.of();
        }
    }

    private Map<String, String> zones() {
        // The message follows its length, which in later versions follows a mark.
        int message = follow(bytes.getInt(0) == -1 ? 8 : 4);
        int fields = follow(slot(follow(slot(message, HEADER_OF_MESSAGE)), FIELDS_OF_SCHEMA));
        Map<String, String> zones = new HashMap<>();
        for (int i = 0; i < Math.min(bytes.getInt(fields), CellSpool.MOST_COLUMNS); i++) {
            int field = follow(fields + 4 + 4 * i);
            if (bytes.get(slot(field, KIND_OF_FIELD)) == TIMESTAMP) {
                zones.put(
                        text(slot(field, NAME_OF_FIELD)),
                        text(slot(follow(slot(field, TYPE_OF_FIELD)), ZONE_OF_TIMESTAMP)));
            }
        }
        zones.values().removeIf(String::isEmpty);
        return zones;
    }

    /** Where an entry of a table lies; -1 if it has none. */
    private int slot(int table, int entry) {
        int layout = table - bytes.getInt(table);
        int offset = 4 + 2 * entry < bytes.getChar(layout) ? bytes.getChar(layout + 4 + 2 * entry) : 0;
        return offset == 0 ? -1 : table + offset;
    }

    private int follow(int at) {
        return at + bytes.getInt(at);
    }

    private String text(int slot) {
        return slot < 0
                ? ""
                : UTF_8.decode(bytes.slice(follow(slot) + 4, Math.min(LONGEST_TEXT, bytes.getInt(follow(slot)))))
                        .toString();
    }
}
