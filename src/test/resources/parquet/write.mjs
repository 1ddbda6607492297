// Writes the synthetic Parquet files beside it. Needs npm's hyparquet-writer and the zstd and lz4 commands.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { parquetWriteFile } from 'hyparquet-writer';

const days = [...Array(400).keys()];
const columnData = [
  { name: 'station', type: 'STRING', data: days.map(() => 'A') },
  { name: 'flow', type: 'DOUBLE', data: days.map((day) => (day === 7 ? null : (day * 37) % 101 / 4)) },
  { name: 'time', type: 'TIMESTAMP', data: days.map((day) => new Date(Date.UTC(1960, 0, 1 + day))) },
];
// The one block of a legacy frame, after the frame's magic number and the block's length.
const lz4 = (input) => execFileSync('lz4', ['-l', '-c'], { input }).subarray(8);
const compressors = { GZIP: gzipSync, ZSTD: (input) => execFileSync('zstd', ['-c'], { input }), LZ4_RAW: lz4 };
for (const codec of ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD', 'LZ4_RAW']) {
  parquetWriteFile({ filename: `${codec.toLowerCase()}.parquet`, columnData, codec, compressors, rowGroupSize: 150 });
}
