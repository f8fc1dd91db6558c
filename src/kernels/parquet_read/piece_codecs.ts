/** The codecs of `decompressPieces`, in the order of `Codec` in `native/parquet_read/pieces.zig`. */
export const PIECE_CODECS: readonly string[] = ["zstd", "snappy", "lz4_block"];
