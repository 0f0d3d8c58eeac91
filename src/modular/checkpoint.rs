//! Finished work on disk: one file for each record, named after its key.
//!
//! A file appears under its name only when it is whole, and is never changed. Files are not synced: what a power
//! failure tears fails its checksum, and is computed again.

use std::fs;
use std::path::{Path, PathBuf};

use super::format::{Body, Key, Record, decode, encode};
use crate::error::{Error, ErrorKind, Result};
use crate::runtime::Context;

pub(super) struct Checkpoint<'a>(pub(super) &'a Path);

impl Checkpoint<'_> {
    /// The records that were saved for `key`. Files that cannot serve are named in `warnings`.
    pub(super) fn load(&self, context: &Context, key: Key, warnings: &mut Vec<String>) -> Result<Vec<Record>> {
        let files = self.files()?.into_iter().filter(|file| file.0 == key);
        let loaded = context.map(files, |(_, path)| {
            let bytes = fs::read(&path).map_err(|error| error.to_string());
            let records = bytes.and_then(|bytes| match decode(&bytes) {
                Ok((stored, Body::Results(records))) if stored == key => Ok(records),
                Ok(_) => Err("it belongs to another problem".into()),
                Err(error) => Err(error.to_string()),
            });
            Ok(records.map_err(|cause| format!("ignored the checkpoint file {}: {cause}", path.display())))
        })?;
        Ok(loaded.into_iter().flat_map(|file| file.map_err(|warning| warnings.push(warning))).flatten().collect())
    }

    /// A warning about the files whose key is not among `own`.
    pub(super) fn strangers(&self, own: &[Key]) -> Result<Option<String>> {
        let count = self.files()?.iter().filter(|file| !own.contains(&file.0)).count();
        let place = self.0.display();
        Ok((count > 0).then(|| format!("ignored {count} files in {place} from another problem or verification level")))
    }

    pub(super) fn save(&self, key: Key, record: &Record) -> Result<()> {
        let name = match record {
            Record::Image(image) => format!("{key:032x}-image-{}-{}", image.primes[0], image.primes.len()),
            Record::Verdict { share, .. } => format!("{key:032x}-test-{share}"),
            Record::Unfit(_) => return Ok(()),
        };
        let draft = self.0.join(
            format!("{name}.{}.{:?}.draft", std::process::id(), std::thread::current().id()).replace(['(', ')'], ""),
        );
        let written = fs::write(&draft, encode(key, &Body::Results(vec![record])));
        written.and_then(|()| fs::rename(&draft, self.0.join(name + ".pbw"))).map_err(|error| {
            _ = fs::remove_file(&draft);
            self.failure("write to", &error)
        })
    }

    /// Makes the folder, and finds out now rather than after the first image whether it can be written to.
    pub(super) fn prepare(&self) -> Result<()> {
        fs::create_dir_all(self.0).map_err(|error| self.failure("create", &error))?;
        let probe = self.0.join(format!("{}.draft", std::process::id()));
        let written = fs::write(&probe, []);
        _ = fs::remove_file(&probe);
        written.map_err(|error| self.failure("write to", &error))
    }

    fn files(&self) -> Result<Vec<(Key, PathBuf)>> {
        let entries = fs::read_dir(self.0).map_err(|error| self.failure("read", &error))?;
        let keyed = |path: PathBuf| {
            let name = path.file_name()?.to_str()?.strip_suffix(".pbw")?;
            Some((Key::from_str_radix(name.get(..32)?, 16).ok()?, path))
        };
        let mut files: Vec<_> = entries.flatten().filter_map(|entry| keyed(entry.path())).collect();
        files.sort();
        Ok(files)
    }

    fn failure(&self, action: &str, error: &std::io::Error) -> Error {
        Error::new(ErrorKind::Io, format!("cannot {action} the checkpoint folder {}: {error}", self.0.display()))
    }
}
