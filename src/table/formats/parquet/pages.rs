//! Decompresses the pages of a column. The library's own Zstandard is in C, and so not for wasm, and
//! it reserves whatever size a page declares.

use std::io::Read;
use std::sync::Arc;

use bytes::Bytes;
use parquet::basic::{Compression, CompressionCodec};
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::ParquetError;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::serialized_reader::SerializedPageReader;

use crate::table::formats::container::damaged;
use crate::{Error, Result};

type Outcome<T> = std::result::Result<T, ParquetError>;

struct Pages {
    stored: SerializedPageReader<Bytes>,
    codec: CompressionCodec,
    /// The most bytes in a page.
    most: usize,
}

pub fn of(
    file: &Arc<Bytes>,
    chunk: &ColumnChunkMetaData,
    rows: usize,
) -> Result<Box<dyn PageReader>> {
    let codec = chunk.compression_codec();
    if matches!(codec, CompressionCodec::BROTLI | CompressionCodec::LZO) {
        let message = format!(
            "The Parquet file is compressed with {codec}, which Edgewise does not read. Save it with \
             Snappy, Zstandard, LZ4 or gzip."
        );
        return Err(Error::input("binary-file", message));
    }
    let start = chunk.dictionary_page_offset().unwrap_or(chunk.data_page_offset());
    if !(0..file.len() as i64).contains(&start)
        || !(0..file.len() as i64).contains(&chunk.compressed_size())
    {
        return Err(damaged("a column lies outside it"));
    }
    let plain = chunk
        .clone()
        .into_builder()
        .set_compression(Compression::UNCOMPRESSED)
        .build()
        .map_err(damaged)?;
    let stored = SerializedPageReader::new(file.clone(), &plain, rows, None).map_err(damaged)?;
    Ok(Box::new(Pages { stored, codec, most: chunk.uncompressed_size() as usize }))
}

impl Pages {
    fn decompressed(&self, packed: &[u8]) -> Option<Vec<u8>> {
        let whole = |stream: &mut dyn Read| {
            let mut bytes = Vec::new();
            stream.take(self.most as u64).read_to_end(&mut bytes).ok().map(|_| bytes)
        };
        // No byte of LZ4 stands for more than 255.
        let lz4 = |packed: &[u8]| {
            let mut bytes = vec![0; self.most.min(packed.len().saturating_mul(255))];
            let size = lz4_flex::block::decompress_into(packed, &mut bytes).ok()?;
            bytes.truncate(size);
            Some(bytes)
        };
        match self.codec {
            _ if packed.is_empty() => Some(Vec::new()),
            CompressionCodec::SNAPPY => (snap::raw::decompress_len(packed).ok()? <= self.most)
                .then(|| snap::raw::Decoder::new().decompress_vec(packed).ok())?,
            CompressionCodec::GZIP => whole(&mut flate2::bufread::MultiGzDecoder::new(packed)),
            CompressionCodec::ZSTD => {
                whole(&mut ruzstd::decoding::StreamingDecoder::new(packed).ok()?)
            }
            // Hadoop puts two lengths before the block.
            _ => lz4(packed).or_else(|| lz4(packed.get(8..)?)),
        }
    }
}

impl PageReader for Pages {
    fn get_next_page(&mut self) -> Outcome<Option<Page>> {
        let Some(mut page) = self.stored.get_next_page()? else { return Ok(None) };
        let fault = || ParquetError::General("a page is not valid".to_owned());
        let (buffer, levels) = match &mut page {
            Page::DataPageV2 { is_compressed: false, .. } => return Ok(Some(page)),
            Page::DataPageV2 { buf, def_levels_byte_len, rep_levels_byte_len, .. } => {
                (buf, def_levels_byte_len.saturating_add(*rep_levels_byte_len) as usize)
            }
            Page::DataPage { buf, .. } | Page::DictionaryPage { buf, .. } => (buf, 0),
        };
        if self.codec != CompressionCodec::UNCOMPRESSED {
            let (levels, packed) = buffer.split_at_checked(levels).ok_or_else(fault)?;
            *buffer = [levels, &self.decompressed(packed).ok_or_else(fault)?].concat().into();
        }
        match &page {
            Page::DictionaryPage { buf, num_values, .. }
                if *num_values as usize / 8 > buf.len() =>
            {
                Err(fault())
            }
            _ => Ok(Some(page)),
        }
    }

    fn peek_next_page(&mut self) -> Outcome<Option<PageMetadata>> {
        self.stored.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Outcome<()> {
        self.stored.skip_next_page()
    }
}

impl Iterator for Pages {
    type Item = Outcome<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
