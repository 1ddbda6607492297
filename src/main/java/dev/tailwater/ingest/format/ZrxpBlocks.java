package dev.tailwater.ingest.format;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.publisher.Zrxp;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A ZRXP file, in which each further header starts another series. */
final class ZrxpBlocks {
    private static final String VALUE = "value";

    /** A header, and the lines from it to the next. */
    private record Block(Zrxp header, int from, int to) {}

    private ZrxpBlocks() {}

    static boolean recognises(Unpacked file) {
        return file.start().lines().takeWhile(line -> line.startsWith("#")).anyMatch(Zrxp::isHeader);
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        List<Block> blocks = blocks(file, budget);
        if (blocks.size() == 1 && options.siteColumn() == null) {
            return TableReader.read(
                    Sheet.Text.of(file::open), blocks.get(0).header().publisher(), options, budget);
        }
        SeveralSeries series = new SeveralSeries(budget);
        // Blocks with the same header are parts of one series.
        Map<Zrxp, List<Block>> byHeader =
                blocks.stream().collect(Collectors.groupingBy(Block::header, LinkedHashMap::new, Collectors.toList()));
        for (List<Block> same : byHeader.values()) {
            Zrxp header = same.get(0).header();
            series.add(site(header), header.field("CNAME"), List.of(), (heading, own) -> {
                Payload text = file.spool(out -> copy(file, same, out, budget));
                try {
                    return TableReader.read(
                            Sheet.Text.of(text::open), new Zrxp(header.header(), heading).publisher(), own, budget);
                } catch (Problem problem) {
                    throw problem.within(
                            "the block that starts on line " + same.get(0).from());
                }
            });
        }
        return series.choose("", "SANR", options);
    }

    private static String site(Zrxp header) {
        return Stream.of("SANR", "SNAME", "REXCHANGE", "TSPATH")
                .map(header::field)
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse("");
    }

    private static List<Block> blocks(Unpacked file, Budget budget) throws IOException {
        List<Block> blocks = new ArrayList<>();
        StringBuilder header = new StringBuilder();
        int from = 1;
        boolean inRows = false;
        try (Rows lines = new Rows(file.open(), Rows.NONE)) {
            while (lines.nextLine(OutputStream.nullOutputStream())) {
                if (lines.isEmpty(0) || !lines.isComment()) {
                    inRows |= !lines.isEmpty(0);
                    continue;
                }
                budget.checkTime();
                String text = lines.text(0);
                budget.reserve(200 + 4L * text.length());
                if (inRows && Zrxp.isHeader(text)) {
                    blocks.add(new Block(new Zrxp(header.toString(), VALUE), from, lines.line()));
                    header.setLength(0);
                    from = lines.line();
                    inRows = false;
                }
                header.append(inRows ? "" : text + "\n");
            }
        }
        blocks.add(new Block(new Zrxp(header.toString(), VALUE), from, Integer.MAX_VALUE));
        return blocks;
    }

    private static void copy(Unpacked file, List<Block> blocks, OutputStream out, Budget budget) throws IOException {
        budget.checkTime();
        OutputStream nowhere = OutputStream.nullOutputStream();
        try (Rows lines = new Rows(file.open(), Rows.NONE)) {
            for (Block block : blocks) {
                boolean more = true;
                while (more && lines.line() + 1 < block.to()) {
                    more = lines.nextLine(lines.line() + 1 < block.from() ? nowhere : out);
                }
            }
        }
    }
}
