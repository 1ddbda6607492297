// Writes the synthetic Parquet files beside it. Needs npm's hyparquet-writer and the zstd command.
import { execFileSync } from 'node:child_process';
import { gzipSync } from 'node:zlib';
import { parquetWriteFile } from 'hyparquet-writer';

const days = [...Array(400).keys()];
const columnData = [
  { name: 'station', type: 'STRING', data: days.map(() => 'A') },
  { name: 'flow', type: 'DOUBLE', data: days.map((day) => (day === 7 ? null : (day * 37) % 101 / 4)) },
  { name: 'time', type: 'TIMESTAMP', data: days.map((day) => new Date(Date.UTC(1960, 0, 1 + day))) },
];
const compressors = { GZIP: gzipSync, ZSTD: (input) => execFileSync('zstd', ['-c'], { input }) };
for (const codec of ['UNCOMPRESSED', 'SNAPPY', 'GZIP', 'ZSTD']) {
  parquetWriteFile({ filename: `${codec.toLowerCase()}.parquet`, columnData, codec, compressors, rowGroupSize: 150 });
}
