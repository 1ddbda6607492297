package dev.tailwater.ingest;

import static dev.tailwater.support.Calls.request;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.storage.Stores;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import dev.tailwater.transport.Reply;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MutationTest {
    /** A damaged length must not be believed: no file here needs a fraction of this, garbage included. */
    private static final long MOST_ALLOCATED = 200 << 20;

    private static long allocated() {
        return ((com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean())
                .getCurrentThreadAllocatedBytes();
    }

    static Stream<Arguments> files() {
        String series = Synthetic.csv(
                "Date;Time;Station;Flow (m3/s)",
                150,
                i -> "%02d.%02d.%d;06:00;A;%d,5".formatted(i % 28 + 1, i % 12 + 1, 1990 + i / 12, i * 37 % 101));
        String table = Synthetic.csv("returnPeriod,level", 8, i -> (2 << i) + "," + (3 + i / 4.0));
        String spaced = Synthetic.csv(
                "#YY  MM DD hh mm WVHT",
                90,
                i -> "%d 01 %02d 00 00 %d.25".formatted(1990 + i / 9, i % 9 + 1, i * 7 % 11));
        String sample = new String(Samples.portPirie(), UTF_8);
        return Stream.concat(
                Formatted.all().entrySet().stream()
                        .map(format ->
                                arguments(format.getKey(), format.getValue().getBytes(UTF_8))),
                Stream.of(
                        arguments("GHCN-Daily", Formatted.dly().getBytes(UTF_8)),
                        arguments("two ZRXP blocks", (Formatted.zrxp("A") + Formatted.zrxp("B")).getBytes(UTF_8)),
                        arguments(
                                "aligned",
                                ("date        A     B\n------- ----- -----\n"
                                                + Records.lines(
                                                        30,
                                                        i -> "%d-01%6s%6s"
                                                                .formatted(1990 + i, i % 4 == 0 ? "" : i, i * 7 % 11)))
                                        .getBytes(UTF_8)),
                        arguments(
                                "bare matrix",
                                Records.lines(
                                                93,
                                                i -> (1990 + i / 31) + " " + (i % 31 + 1) + " "
                                                        + Records.joined(12, " ", m -> i % 31 > 28 ? -999 : i * m % 17))
                                        .getBytes(UTF_8)),
                        arguments("xls", Samples.resource("written/calc.xls")),
                        arguments("ods", Samples.resource("written/calc.ods")),
                        arguments("delta Parquet", Samples.resource("written/delta-v1.parquet")),
                        arguments("periods in Parquet", Samples.resource("written/period-months.parquet")),
                        arguments("nested Parquet", Samples.resource("written/nested-v2.parquet")),
                        arguments("zoned Parquet", Samples.resource("written/zoned-arrow.parquet")),
                        arguments("LZ4 in Parquet", Samples.resource("written/lz4-hadoop.parquet")),
                        arguments("ragged NetCDF", CfConventionsTest.indexed()),
                        arguments("zstd in NetCDF", Samples.resource("netcdf/zstd.nc")),
                        arguments(
                                "yearbook",
                                (YearbookTest.page("Flow in 2003", 2003) + YearbookTest.page("Flow in 2004", 2004))
                                        .getBytes(UTF_8)),
                        arguments("xlsx", Samples.resource("written/calc.xlsx")),
                        arguments("classic NetCDF", Samples.resource("netcdf/classic.nc")),
                        arguments("64-bit NetCDF", Samples.resource("netcdf/data64.nc")),
                        arguments("chunked NetCDF", Samples.resource("netcdf/chunks.nc")),
                        arguments("stations in NetCDF", Samples.resource("netcdf/stations.nc")),
                        arguments("NetCDF without checksums", Samples.resource("netcdf/hdf5-earliest.nc")),
                        arguments("NetCDF of HDF5 1.10", Samples.resource("netcdf/hdf5-1.10.nc")),
                        arguments("sample", Samples.portPirie()),
                        arguments("series", series.getBytes(UTF_8)),
                        arguments("table", table.getBytes(UTF_8)),
                        arguments("spaced", spaced.getBytes(UTF_8)),
                        arguments("UTF-16", series.getBytes(StandardCharsets.UTF_16)),
                        arguments("gzip", Synthetic.gzip(Samples.portPirie())),
                        arguments("zip", Containers.zip("a.csv", sample)),
                        arguments("workbook", Containers.workbook("Data", sample)),
                        arguments("plain Parquet", Samples.resource("parquet/uncompressed.parquet")),
                        arguments("snappy Parquet", Samples.resource("parquet/snappy.parquet")),
                        arguments("zstd Parquet", Samples.resource("parquet/zstd.parquet")),
                        arguments(
                                "JSON",
                                Json.write(request(
                                        "series", Synthetic.series("1950", "P1Y", Samples.portPirieLevels()))))));
    }

    /** Damage to a zip seldom gets past its checksums to the parser, so this damages one of a workbook's parts within it. */
    private static byte[] mutatePart(byte[] workbook, SplittableRandom random) {
        List<Object> members = new ArrayList<>();
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(workbook))) {
            for (ZipEntry entry; (entry = zip.getNextEntry()) != null; ) {
                if (entry.getName().matches("content.xml|xl/(?!theme).*")) {
                    members.addAll(List.of(entry.getName(), zip.readAllBytes()));
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        int part = 1 + 2 * random.nextInt(members.size() / 2);
        members.set(part, mutate((byte[]) members.get(part), random));
        return Containers.zip(members.toArray());
    }

    /** Puts a length or an address out of range, where a binary format keeps those: near its start or its end. */
    private static byte[] overwriteNumber(byte[] file, SplittableRandom random) {
        int offset = random.nextInt(Math.min(file.length - 4, 400 << random.nextInt(7)));
        int number = new int[] {
                    0, 1, -1, 1 << 20, 1 << 28, Integer.MAX_VALUE, Integer.MIN_VALUE, random.nextInt(file.length)
                }
                [random.nextInt(8)];
        return ByteBuffer.wrap(file.clone())
                .order(random.nextBoolean() ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .putInt(random.nextInt(4) > 0 ? offset & ~3 : file.length - 4 - offset, number)
                .array();
    }

    private static byte[] mutate(byte[] file, SplittableRandom random) {
        int at = random.nextInt(file.length);
        int from = random.nextInt(file.length);
        String text = new String(file, ISO_8859_1);
        String marks = ",;.\t\n\r \"-:/0199eE#T+()";
        String changed = switch (random.nextInt(5)) {
            case 0 -> text.substring(0, at + 1);
            case 1 -> text.substring(0, at + 1) + text.substring(from);
            case 2 -> text.substring(0, at) + (char) random.nextInt(256) + text.substring(at + 1);
            case 3 -> text.substring(0, at) + marks.charAt(from % marks.length()) + text.substring(at + 1);
            default -> text.replace(text.charAt(at), marks.charAt(from % marks.length()));
        };
        return changed.getBytes(ISO_8859_1);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    @org.junit.jupiter.api.Timeout(300)
    void aDamagedFileGivesAResultOrAProblem(String kind, byte[] valid) {
        Engine engine = new Engine(256 << 20, 1, new Stores(null, null));
        Set<Integer> statuses = new TreeSet<>();
        for (int seed = 0; seed < Integer.getInteger("mutations", 250); seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            byte[] file = valid;
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                file = mutate(file, random);
            }
            if (kind.matches("ods|xlsx") && seed % 2 == 0) {
                file = mutatePart(valid, random);
            } else if (kind.matches("xls|.*(NetCDF|Parquet).*") && seed % 3 > 0) {
                file = overwriteNumber(valid, random);
            }
            String query = "minCoverage=0&resamples=10&returnPeriods=10"
                    + (seed % 10 == 0 ? "&format=html" : seed % 10 == 1 ? "&valueColumns=*" : "")
                    + (kind.matches("xlsx?|ods")
                            ? "&sheet=" + (2 + seed % 7)
                            : kind.startsWith("delta") && seed % 10 != 1 ? "&valueColumn=double" : "");
            long before = allocated();
            Reply reply = Calls.reply(
                    engine, kind.contains("NetCDF") && seed % 2 == 0 ? "/files/inspect" : "/files/fitGev", file, query);
            assertThat(allocated() - before)
                    .as("bytes allocated for %s, seed %d", kind, seed)
                    .isLessThan(MOST_ALLOCATED);
            // A refusal may quote a cell that overflows.
            assertThat(new String(reply.body(), UTF_8).replace("\\\"Infinity\\\"", ""))
                    .as("%s, seed %d", kind, seed)
                    .doesNotContain("\"NaN\"", "Infinity");
            statuses.add(reply.status());
        }
        assertThat(statuses).isSubsetOf(200, 400, 413, 422).containsAnyOf(400, 422);
    }
}
