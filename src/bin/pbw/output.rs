//! Standard output.

use std::fs::File;
use std::io::{self, Write};
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

use crate::failure::{Failure, Outcome};

/// Standard output without its search for line ends, and with a record of what was written, or why it was not.
pub struct Output {
    file: File,
    pub failure: Option<Failure>,
    pub bytes: u64,
    pub time: Duration,
}

impl Output {
    pub fn new() -> Outcome<Self> {
        let descriptor = io::stdout()
            .as_fd()
            .try_clone_to_owned()
            .map_err(|error| Failure::output(&error))?;
        Ok(Self {
            file: descriptor.into(),
            failure: None,
            bytes: 0,
            time: Duration::ZERO,
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let start = Instant::now();
        let written = match self.file.write(bytes) {
            Ok(written) => written,
            Err(error) => {
                self.failure = Some(Failure::output(&error));
                return Err(error);
            }
        };
        self.bytes += written as u64;
        self.time += start.elapsed();
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.file.flush()
    }
}
