//! The stored format of tasks and results, which `docs/stored-format.md` describes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3Default, xxh3_64};

use super::Program;
use super::image::Image;
use super::run::Request;
use super::zero_test::Claim;
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::{Context, ensure_room};

const MAGIC: [u8; 4] = *b"PBW\x1a";
const VERSION: u32 = 1;
/// The magic, the version, the length of the body and the key.
const HEADER: usize = 4 + 4 + 8 + 16;
/// About how many times its stored size a body takes in memory, which is mostly due to its monomials.
const EXPANSION: usize = 6;

/// The fingerprint of a program or a claim, which ties records to it.
pub(super) type Key = u128;

/// A piece of finished work.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Record {
    Image(Image),
    /// Primes that gave no image.
    Unfit(Vec<u32>),
    /// The outcome of one share of the final tests.
    Verdict {
        plan: Key,
        share: usize,
        passed: bool,
    },
}

#[derive(Debug, Serialize, Deserialize)]
pub(super) enum Body<R = Record> {
    Results(Vec<R>),
    ImageTask { program: Arc<Program>, request: Request },
    TestTask { claim: Arc<Claim>, shares: Vec<usize> },
}

pub(super) fn key_of(value: &impl Serialize) -> Key {
    hash(value, &|| true).expect("nothing stops the hashing")
}

/// [`key_of`] for what may run to gigabytes.
pub(super) fn key_of_large(context: &Context, value: &impl Serialize) -> Result<Key> {
    let key = hash(value, &|| context.check().is_ok());
    context.check().map(|()| key.expect("a reason to stop is never withdrawn"))
}

fn hash(value: &impl Serialize, go_on: &dyn Fn() -> bool) -> Option<Key> {
    /// Hashes in blocks, since the serializer writes a few bytes at a time.
    struct Hashing<'a>(Xxh3Default, Vec<u8>, &'a dyn Fn() -> bool);

    impl postcard::ser_flavors::Flavor for Hashing<'_> {
        type Output = Key;

        fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
            self.try_extend(&[byte])
        }

        fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
            self.1.extend_from_slice(bytes);
            if self.1.len() >= 1 << 16 {
                self.0.update(&self.1);
                self.1.clear();
                if !self.2() {
                    return Err(postcard::Error::SerializeBufferFull);
                }
            }
            Ok(())
        }

        fn finalize(mut self) -> postcard::Result<Key> {
            self.0.update(&self.1);
            Ok(self.0.digest128())
        }
    }

    postcard::serialize_with_flavor(value, Hashing(Xxh3Default::new(), Vec::new(), go_on)).ok()
}

pub(super) fn encode(key: Key, body: &Body<&Record>) -> Vec<u8> {
    let header = [&MAGIC[..], &VERSION.to_le_bytes(), &[0; 8], &key.to_le_bytes()].concat();
    let mut bytes = postcard::to_extend(body, header).expect("writing to memory cannot fail");
    let length = (bytes.len() - HEADER) as u64;
    bytes[8..16].copy_from_slice(&length.to_le_bytes());
    bytes.extend(xxh3_64(&bytes).to_le_bytes());
    bytes
}

pub(super) fn decode(bytes: &[u8]) -> Result<(Key, Body)> {
    let corrupt = |cause: &str| Error::new(ErrorKind::Corrupt, format!("the stored bytes are {cause}"));
    if !bytes.starts_with(&MAGIC[..bytes.len().min(MAGIC.len())]) {
        return Err(corrupt("corrupt or not from libpbw: they do not start with its signature"));
    }
    let Some((covered, checksum)) = bytes.split_last_chunk::<8>().filter(|parts| parts.0.len() >= HEADER) else {
        return Err(corrupt("truncated"));
    };
    let field =
        |range: std::ops::Range<usize>| bytes[range].iter().rev().fold(0, |n: u128, &byte| n << 8 | u128::from(byte));
    let (version, length, key, body) = (field(4..8), field(8..16), field(16..HEADER), &covered[HEADER..]);
    if version > VERSION.into() {
        let message = format!("the stored bytes have the newer format version {version}; this release reads {VERSION}");
        return Err(Error::new(ErrorKind::NewerVersion, message));
    }
    if length > body.len() as u128 {
        return Err(corrupt("truncated"));
    }
    if xxh3_64(covered) != u64::from_le_bytes(*checksum) {
        return Err(corrupt("corrupt: their checksum is wrong"));
    }
    ensure_room(body.len().saturating_mul(EXPANSION))?;
    let is_whole = |record: &Record| match record {
        Record::Image(image) => {
            !image.primes.is_empty() && image.residues.len() == image.shape.terms() * image.primes.len()
        }
        _ => true,
    };
    match postcard::from_bytes(body) {
        Ok(Body::Results(records)) if !records.iter().all(is_whole) => Err(corrupt("corrupt: an image is incomplete")),
        Ok(body) => Ok((key, body)),
        Err(_) => Err(corrupt("corrupt: their content cannot be read")),
    }
}

/// Residues as one run of little-endian words, which is far quicker than a number at a time.
pub(super) mod words {
    use serde::{Deserialize, Deserializer, Serializer};

    pub(crate) fn serialize<S: Serializer>(words: &[u32], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(words.iter().map(|word| word.to_le_bytes()).collect::<Vec<_>>().as_flattened())
    }

    pub(crate) fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<u32>, D::Error> {
        let bytes = <&[u8]>::deserialize(deserializer)?;
        Ok(bytes.as_chunks().0.iter().map(|&word| u32::from_le_bytes(word)).collect())
    }
}
