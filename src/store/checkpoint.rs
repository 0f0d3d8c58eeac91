//! Finished work on disk: one file for each record, named after its key.
//!
//! A file appears under its name only when it is whole, so several runs can share a folder without locks. Files are not
//! synced: what a power failure tears fails its checksum, and is computed again.

use std::hash::{BuildHasher, RandomState};
use std::path::{Path, PathBuf};
use std::{fs, io, process};

use rustc_hash::FxHashSet;

use super::frame::Key;
use super::message::{Message, Record, Topic, encode_outcome};
use crate::error::{Error, ErrorKind, Result};
use crate::modular::Outcome;
use crate::proof::Verdict;
use crate::runtime::Context;

const FINISHED: &str = "pbw";
const DRAFT: &str = "draft";

/// What follows the key in the name of a file.
const IMAGE: &str = "image";
const TEST: &str = "test";

#[derive(Clone, Copy)]
pub(crate) struct Checkpoint<'a>(pub(crate) &'a Path);

impl Checkpoint<'_> {
    /// Makes the folder, clears away the drafts of `key` that killed runs have left, and finds out now rather than
    /// after the first image whether there is room to write.
    pub(crate) fn prepare(&self, key: Key) -> Result<()> {
        fs::create_dir_all(self.0).map_err(|error| self.failure("create", &error))?;
        for draft in self
            .files(DRAFT)?
            .iter()
            .filter(|path| key_in_name(path) == Some(key))
        {
            _ = fs::remove_file(draft);
        }
        self.write(key, b"probe", |draft| fs::remove_file(draft))
    }

    /// Hands the records that were saved for `topic` to `accept`, which says how much of each is new.
    /// Returns the sum of that, and a warning for each file that could not serve.
    pub(crate) fn load(
        &self,
        context: &Context,
        topic: Topic,
        mut accept: impl FnMut(Record) -> Result<usize>,
    ) -> Result<(usize, Vec<String>)> {
        let mut files = self.files(FINISHED)?;
        files.retain(|path| is_about(path, topic));
        let mut reused = 0;
        let mut warnings = Vec::new();
        // A few at a time: each image comes with a copy of its monomials, which `accept` drops.
        for files in files.chunks(context.threads()) {
            let contents = context.map(files, |path| Ok(read(path, topic.key())))?;
            for (path, records) in files.iter().zip(contents) {
                let cause =
                    match records.and_then(|records| records.into_iter().map(&mut accept).sum()) {
                        Ok(0) => "it is a duplicate of other files".into(),
                        Ok(new) => {
                            reused += new;
                            continue;
                        }
                        Err(error) if error.kind() == ErrorKind::OutOfMemory => return Err(error),
                        Err(error) => error.to_string(),
                    };
                warnings.push(format!(
                    "ignored the checkpoint file {}: {cause}",
                    path.display()
                ));
            }
        }
        Ok((reused, warnings))
    }

    /// The number of files for `topic`. A folder that is not there yet holds none.
    pub(crate) fn count(&self, topic: Topic) -> usize {
        let files = self.files(FINISHED).unwrap_or_default();
        files.iter().filter(|path| is_about(path, topic)).count()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.files(FINISHED).unwrap_or_default().is_empty()
    }

    /// A warning about the files whose key is not among `used`. A folder that cannot be listed costs no result.
    pub(crate) fn strangers(&self, used: &FxHashSet<Key>) -> Option<String> {
        let mut files = self.files(FINISHED).ok()?;
        files.retain(|path| key_in_name(path).is_none_or(|key| !used.contains(&key)));
        let (first, others) = files.split_first()?;
        let others = if others.is_empty() {
            String::new()
        } else {
            format!(" and {} more", others.len())
        };
        let cause = "named after another problem or verification level";
        Some(format!(
            "ignored the checkpoint file {}{others}: {cause}",
            first.display()
        ))
    }

    /// Saves an image. Primes that gave none are not worth a file.
    pub(crate) fn save_outcome(&self, key: Key, outcome: &Outcome) -> Result<()> {
        let image = match outcome {
            Outcome::Image(image) => image,
            Outcome::Interpolant(interpolant) => &interpolant.polynomials,
            Outcome::Unfit(_) => return Ok(()),
        };
        self.save(
            key,
            &format!("{IMAGE}-{}-{}", image.primes[0], image.primes.len()),
            &encode_outcome(key, outcome),
        )
    }

    pub(crate) fn save_verdict(&self, key: Key, verdict: Verdict) -> Result<()> {
        let bytes = Message::Results(vec![Record::Verdict(verdict)]).encode(key);
        self.save(key, &format!("{TEST}-{}", verdict.share), &bytes)
    }

    fn save(&self, key: Key, name: &str, bytes: &[u8]) -> Result<()> {
        self.write(key, bytes, |draft| {
            fs::rename(draft, self.path(key, name, FINISHED))
        })
    }

    /// Writes a draft, and hands it to `finish` once it is whole.
    fn write(
        &self,
        key: Key,
        bytes: &[u8],
        finish: impl FnOnce(&Path) -> io::Result<()>,
    ) -> Result<()> {
        // Process numbers repeat between machines, and a fork copies the random state, so it takes both.
        let draft = self.path(
            key,
            &format!("{:016x}", RandomState::new().hash_one(process::id())),
            DRAFT,
        );
        let written = check_file_size(bytes.len()).and_then(|()| fs::write(&draft, bytes));
        let finished = written.and_then(|()| match finish(&draft) {
            // Another run of the same problem has just started and cleared it away. That run will do this work too.
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(()),
            result => result,
        });
        finished.map_err(|error| {
            _ = fs::remove_file(&draft);
            self.failure("write to", &error)
        })
    }

    fn path(&self, key: Key, name: &str, extension: &str) -> PathBuf {
        self.0.join(format!("{key:032x}-{name}.{extension}"))
    }

    fn files(&self, extension: &str) -> Result<Vec<PathBuf>> {
        let paths = fs::read_dir(self.0)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = paths.map_err(|error| self.failure("read", &error))?;
        paths.retain(|path| path.extension().is_some_and(|found| found == extension));
        paths.sort();
        Ok(paths)
    }

    fn failure(&self, action: &str, error: &io::Error) -> Error {
        Error::new(
            ErrorKind::Io,
            format!(
                "cannot {action} the checkpoint folder {}: {error}",
                self.0.display()
            ),
        )
    }
}

fn key_in_name(path: &Path) -> Option<Key> {
    Key::from_str_radix(path.file_name()?.to_str()?.get(..32)?, 16).ok()
}

/// Whether a file has the key of `topic`, and is not named as a record of the other kind.
fn is_about(path: &Path, topic: Topic) -> bool {
    let other_kind = match topic {
        Topic::Images(_) => TEST,
        Topic::Verdicts(_) => IMAGE,
    };
    let name = path.file_name().and_then(|name| name.to_str());
    let kind = name.and_then(|name| name.split('-').nth(1));
    key_in_name(path) == Some(topic.key()) && kind != Some(other_kind)
}

fn read(path: &Path, key: Key) -> Result<Vec<Record>> {
    let bytes = fs::read(path).map_err(|error| {
        let kind = if error.kind() == io::ErrorKind::OutOfMemory {
            ErrorKind::OutOfMemory
        } else {
            ErrorKind::Io
        };
        Error::new(kind, error.to_string())
    })?;
    match Message::decode(&bytes)? {
        (stored, Message::Results(records)) if stored == key => Ok(records),
        _ => Err(Error::new(
            ErrorKind::WrongProblem,
            "it holds no results of this problem",
        )),
    }
}

/// A write past `ulimit -f` would not just fail: it raises SIGXFSZ, which ends a host that does not expect it.
fn check_file_size(bytes: usize) -> io::Result<()> {
    let mut limit = libc::rlimit {
        rlim_cur: libc::RLIM_INFINITY,
        rlim_max: libc::RLIM_INFINITY,
    };
    // SAFETY: the pointer is valid for writing.
    unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &raw mut limit) };
    if bytes as libc::rlim_t > limit.rlim_cur {
        Err(io::Error::from_raw_os_error(libc::EFBIG))
    } else {
        Ok(())
    }
}
