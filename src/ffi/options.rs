//! Options, with the flag that cancels a call and the board that shows its progress.

use std::ffi::{c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::sync::Arc;
use std::time::Duration;

use super::arguments::{choice, constant, invalid, need, string};
use super::data::answer_text;
use super::guard::{answer, answer_pair, create, guard};
use super::report::{STAGES, pbw_stage};
use super::status::pbw_status;
use crate::runtime::Gauges;
use crate::{Cancellation, Options, Progress, Result, Verify};

/// How much of a result is checked over Q: one of the `PBW_VERIFY_` numbers.
pub type pbw_verify = c_int;

/// Compare the result with an independent run at a fresh prime.
pub const PBW_VERIFY_MODULAR: pbw_verify = 0;
/// Also run the final tests over Q. For graded input they are a proof.
pub const PBW_VERIFY_EXACT: pbw_verify = 1;
/// Prove the result, graded or not.
pub const PBW_VERIFY_CERTIFIED: pbw_verify = 2;

const LEVELS: &[(pbw_verify, Verify)] = &[
    (PBW_VERIFY_MODULAR, Verify::Modular),
    (PBW_VERIFY_EXACT, Verify::Exact),
    (PBW_VERIFY_CERTIFIED, Verify::Certified),
];

/// Hears that `done` of `total` units of `stage` are finished; `total` is 0 while it is unknown.
/// It may call pbw_options_cancel(). It must return: no `longjmp` and no exception may leave it.
pub type pbw_progress_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, stage: pbw_stage, done: u64, total: u64)>;

/// Threads, seed, verification level, limits and observers. None of them changes a basis.
pub struct pbw_options {
    settings: Options,
    cancellation: Cancellation,
    /// The last progress that was announced. It has no lock, which a signal handler or a forked child could find held.
    board: Arc<Gauges>,
}

impl pbw_options {
    fn observe(&mut self, callback: pbw_progress_callback, data: *mut c_void) {
        let board = self.board.clone();
        let data = data.expose_provenance();
        self.settings.progress = Some(Arc::new(move |progress: Progress| {
            board.set(progress);
            let stage = constant(STAGES, progress.stage);
            let done = progress.done;
            let total = progress.total;
            if let Some(callback) = callback {
                // SAFETY: whoever set the callback vouches for it and for its data.
                unsafe {
                    callback(
                        std::ptr::with_exposed_provenance_mut(data),
                        stage,
                        done,
                        total,
                    )
                };
            }
        }));
    }
}

impl From<Options> for pbw_options {
    fn from(settings: Options) -> Self {
        let cancellation = Cancellation::new();
        let mut options = Self {
            settings: settings.cancellation(cancellation.clone()),
            cancellation,
            board: Arc::default(),
        };
        options.observe(None, std::ptr::null_mut());
        options
    }
}

/// What a call runs under. NULL stands for the defaults.
pub(super) fn settings(options: Option<&pbw_options>) -> Options {
    options
        .map(|options| options.settings.clone())
        .unwrap_or_default()
}

/// Changes the options by a `value` that was checked.
fn set<T>(
    options: Option<&mut pbw_options>,
    value: impl FnOnce() -> Result<T>,
    change: impl FnOnce(&mut pbw_options, T),
) -> pbw_status {
    guard(|| {
        change(need!(options), value()?);
        Ok(())
    })
}

/// Makes the default options: all cores, seed 0, PBW_VERIFY_EXACT, and no limits.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_new(
    options_out: Option<&mut MaybeUninit<Box<pbw_options>>>,
) -> pbw_status {
    create(options_out, || Ok(Options::new()))
}

/// Releases options that no running call uses. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_free(options: Option<Box<pbw_options>>) {
    drop(options);
}

/// Computes on this many threads; 0 means one for each core. The threads end with the call that started them.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_set_threads(
    options: Option<&mut pbw_options>,
    threads: usize,
) -> pbw_status {
    set(
        options,
        || Ok(threads),
        |options, threads| options.settings.threads = threads,
    )
}

/// Seeds the choice of primes.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_set_seed(options: Option<&mut pbw_options>, seed: u64) -> pbw_status {
    set(
        options,
        || Ok(seed),
        |options, seed| options.settings.seed = seed,
    )
}

/// Sets the verification level.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_set_verify(
    options: Option<&mut pbw_options>,
    level: pbw_verify,
) -> pbw_status {
    set(
        options,
        || choice("verification level", LEVELS, level),
        |options, verify| options.settings.verify = verify,
    )
}

/// Stops each call after this many seconds, with PBW_ERROR_TIMEOUT. 0 and infinity mean no limit.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_set_timeout(
    options: Option<&mut pbw_options>,
    seconds: f64,
) -> pbw_status {
    let timeout = || match seconds {
        0.0 => Ok(None),
        0.0.. => Ok(Duration::try_from_secs_f64(seconds).ok()),
        _ => Err(invalid(format!("{seconds} seconds are not a time limit"))),
    };
    set(options, timeout, |options, timeout| {
        options.settings.timeout = timeout
    })
}

/// Stops a call that holds more than this many bytes, with PBW_ERROR_OUT_OF_MEMORY. 0 means no limit.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_set_max_memory(
    options: Option<&mut pbw_options>,
    bytes: usize,
) -> pbw_status {
    set(
        options,
        || Ok((bytes > 0).then_some(bytes)),
        |options, max_memory| options.settings.max_memory = max_memory,
    )
}

/// If `enable` is not 0, SIGINT stops a call with PBW_ERROR_CANCELLED. The process's own handler is set aside for the
/// length of the call, and does not see the signal.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_set_catch_interrupt(
    options: Option<&mut pbw_options>,
    enable: c_int,
) -> pbw_status {
    set(
        options,
        || Ok(enable != 0),
        |options, catch_interrupt| options.settings.catch_interrupt = catch_interrupt,
    )
}

/// Saves finished work in `directory`, and reuses what an earlier run of the same problem saved there.
/// NULL switches checkpoints off.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_options_set_checkpoint(
    options: Option<&mut pbw_options>,
    directory: *const c_char,
) -> pbw_status {
    let directory = || {
        if directory.is_null() {
            return Ok(None);
        }
        // SAFETY: by the contract, `directory` is a string.
        unsafe { string("directory", directory) }.map(Some)
    };
    set(options, directory, |options, directory| {
        options.settings.checkpoint = directory.map(Into::into)
    })
}

/// Has a long call run `callback` with `data` several times a second, on the calling thread. NULL removes the
/// callback. `data` must stay valid while these options, or a lifter or worker made with them, are in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_options_set_progress(
    options: Option<&mut pbw_options>,
    callback: pbw_progress_callback,
    data: *mut c_void,
) -> pbw_status {
    set(
        options,
        || Ok(callback),
        |options, callback| options.observe(callback, data),
    )
}

/// Stops every call that runs under these options, and every later one until pbw_options_reset(), with
/// PBW_ERROR_CANCELLED. Any thread, callback or signal handler may call this. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_cancel(options: Option<&pbw_options>) {
    if let Some(options) = options {
        options.cancellation.cancel();
    }
}

/// Undoes pbw_options_cancel(), and clears the progress that is shown. The settings stay. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_reset(options: Option<&pbw_options>) {
    if let Some(options) = options {
        options.cancellation.reset();
        options.board.set(Gauges::default().read());
    }
}

/// The stage that a call under these options last announced. Any thread may poll it while the call runs.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_stage(
    options: Option<&pbw_options>,
    stage_out: Option<&mut MaybeUninit<pbw_stage>>,
) -> pbw_status {
    answer(stage_out, || {
        Ok(constant(STAGES, need!(options).board.read().stage))
    })
}

/// The units of that stage that are finished, and its units in all, or 0 while those are unknown.
/// Any thread may poll them while the call runs.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_progress(
    options: Option<&pbw_options>,
    done_out: Option<&mut MaybeUninit<u64>>,
    total_out: Option<&mut MaybeUninit<u64>>,
) -> pbw_status {
    answer_pair(done_out, total_out, || {
        // The two may come from neighbouring announcements.
        let Progress { done, total, .. } = need!(options).board.read();
        Ok((if total == 0 { done } else { done.min(total) }, total))
    })
}

/// The last announcement in words, such as "step 1 of 3: first prime, degree 12, 340 pairs left". The wording is for
/// people, and may change. Any thread may poll it while the call runs, and so may the progress callback.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_options_progress_text(
    options: Option<&pbw_options>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_text(text_out, || Ok(need!(options).board.read().to_string()))
}
