//! Hashes that are the same on every machine and in every release, so that stored work can name what it belongs to.

use serde::Serialize;
use xxhash_rust::xxh3::Xxh3Default;

use crate::error::Result;
use crate::runtime::Context;

/// XXH3-128 of a value in the wire format of postcard.
pub(crate) type Fingerprint = u128;

/// The serializer writes a few bytes at a time, and they are hashed in blocks of this size.
const BLOCK: usize = 1 << 16;

/// The fingerprint of `value`. No type of the engine can be serialized, so none of them has a bearing on it.
pub(crate) fn fingerprint(value: &impl Serialize) -> Fingerprint {
    hash(value, &|| true).expect("nothing stops the hashing")
}

/// [`fingerprint`] for what may run to gigabytes.
pub(crate) fn fingerprint_of_large(
    context: &Context,
    value: &impl Serialize,
) -> Result<Fingerprint> {
    let hash = hash(value, &|| context.check().is_ok());
    context
        .check()
        .map(|()| hash.expect("a reason to stop is never withdrawn"))
}

fn hash(value: &impl Serialize, go_on: &dyn Fn() -> bool) -> Option<Fingerprint> {
    postcard::serialize_with_flavor(
        value,
        Hashing {
            hasher: Xxh3Default::new(),
            block: Vec::new(),
            go_on,
        },
    )
    .ok()
}

struct Hashing<'a> {
    hasher: Xxh3Default,
    block: Vec<u8>,
    go_on: &'a dyn Fn() -> bool,
}

impl postcard::ser_flavors::Flavor for Hashing<'_> {
    type Output = Fingerprint;

    fn try_push(&mut self, byte: u8) -> postcard::Result<()> {
        self.try_extend(&[byte])
    }

    fn try_extend(&mut self, bytes: &[u8]) -> postcard::Result<()> {
        self.block.extend_from_slice(bytes);
        if self.block.len() >= BLOCK {
            self.hasher.update(&self.block);
            self.block.clear();
            if !(self.go_on)() {
                return Err(postcard::Error::SerializeBufferFull);
            }
        }
        Ok(())
    }

    fn finalize(mut self) -> postcard::Result<Fingerprint> {
        self.hasher.update(&self.block);
        Ok(self.hasher.digest128())
    }
}
