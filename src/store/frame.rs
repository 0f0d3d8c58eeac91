//! The frame around every stored body, which is the same in all versions.

use serde::Serialize;
use xxhash_rust::xxh3::xxh3_64;

use crate::error::{Error, ErrorKind, Result};
use crate::fingerprint::Fingerprint;

const MAGIC: [u8; 4] = *b"PBW\x1a";
const NEWEST_VERSION: u32 = 3;
/// The magic, the version, the length of the body and the key.
const HEADER: usize = 4 + 4 + 8 + 16;

/// The fingerprint of a program or a claim, which ties records to it.
pub(crate) type Key = Fingerprint;

/// A frame that is whole, and of a version that this release reads.
pub(super) struct Frame<'a> {
    pub(super) version: u32,
    pub(super) key: Key,
    pub(super) body: &'a [u8],
}

pub(super) fn corrupt(cause: &str) -> Error {
    Error::new(ErrorKind::Corrupt, format!("the stored bytes are {cause}"))
}

pub(super) fn wrap(version: u32, key: Key, body: &impl Serialize) -> Vec<u8> {
    wrap_after(version, key, &[], body)
}

/// The frame around a body whose `opening` is encoded already.
pub(super) fn wrap_after(version: u32, key: Key, opening: &[u8], rest: &impl Serialize) -> Vec<u8> {
    let start = [
        &MAGIC[..],
        &version.to_le_bytes(),
        &[0; 8],
        &key.to_le_bytes(),
        opening,
    ]
    .concat();
    let mut bytes = postcard::to_extend(rest, start).expect("writing to memory cannot fail");
    let length = (bytes.len() - HEADER) as u64;
    bytes[8..16].copy_from_slice(&length.to_le_bytes());
    bytes.extend(xxh3_64(&bytes).to_le_bytes());
    bytes
}

pub(super) fn unwrap(bytes: &[u8]) -> Result<Frame<'_>> {
    if !bytes.starts_with(&MAGIC[..bytes.len().min(MAGIC.len())]) {
        return Err(corrupt(
            "corrupt or not from libpbw: they do not start with its signature",
        ));
    }
    let Some((covered, checksum)) = bytes
        .split_last_chunk::<8>()
        .filter(|(covered, _)| covered.len() >= HEADER)
    else {
        return Err(corrupt("truncated"));
    };
    let version = little_endian(&bytes[4..8]);
    let length = little_endian(&bytes[8..16]);
    let frame = Frame {
        version: version as u32,
        key: little_endian(&bytes[16..HEADER]),
        body: &covered[HEADER..],
    };
    if version > NEWEST_VERSION.into() {
        let message = format!(
            "the stored bytes have the newer format version {version}; this release reads {NEWEST_VERSION}"
        );
        return Err(Error::new(ErrorKind::NewerVersion, message));
    }
    if length > frame.body.len() as u128 {
        return Err(corrupt("truncated"));
    }
    if xxh3_64(covered) != u64::from_le_bytes(*checksum) {
        return Err(corrupt("corrupt: their checksum is wrong"));
    }
    Ok(frame)
}

fn little_endian(bytes: &[u8]) -> u128 {
    bytes
        .iter()
        .rev()
        .fold(0, |number, &byte| number << 8 | u128::from(byte))
}
