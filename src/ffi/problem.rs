//! Problem files.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use super::arguments::{array, need, wraps};
use super::data::answer_lines;
use super::guard::create;
use super::ideal::pbw_ideal;
use super::job::pbw_job;
use super::options::{pbw_options, settings};
use super::status::pbw_status;
use crate::Problem;

/// What a problem file describes: an ideal or module, and perhaps variables to eliminate. It never changes.
pub struct pbw_problem(Problem);
wraps!(pbw_problem, Problem);

/// Releases a problem. NULL is allowed.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_problem_free(problem: Option<Box<pbw_problem>>) {
    drop(problem);
}

/// Reads the `len` bytes of a problem file, in UTF-8 or UTF-16. An error gives its line and column in the file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn pbw_problem_parse(
    data: *const u8,
    len: usize,
    options: Option<&pbw_options>,
    problem_out: Option<&mut MaybeUninit<Box<pbw_problem>>>,
) -> pbw_status {
    create(problem_out, || {
        // SAFETY: by the contract, `data` is NULL or holds `len` bytes.
        let data = unsafe { array("data", data, len) }?;
        Problem::parse(data, &settings(options))
    })
}

/// What pbw_warnings_in() says about the texts in the file, with lines and columns of the file.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_problem_warnings(
    problem: Option<&pbw_problem>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_lines(text_out, || Ok(need!(problem).warnings().to_vec()))
}

/// The ideal or module that the generators span, before any elimination.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_problem_ideal(
    problem: Option<&pbw_problem>,
    ideal_out: Option<&mut MaybeUninit<Box<pbw_ideal>>>,
) -> pbw_status {
    create(ideal_out, || Ok(need!(problem).ideal().clone()))
}

/// The variables to eliminate, each on a line that ends in a newline.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_problem_eliminate(
    problem: Option<&pbw_problem>,
    text_out: Option<&mut MaybeUninit<*mut c_char>>,
) -> pbw_status {
    answer_lines(text_out, || Ok(need!(problem).eliminate().to_vec()))
}

/// The job that the file asks for: the basis of the ideal, or of what elimination leaves of it.
#[unsafe(no_mangle)]
pub extern "C" fn pbw_problem_job(
    problem: Option<&pbw_problem>,
    job_out: Option<&mut MaybeUninit<Box<pbw_job>>>,
) -> pbw_status {
    create(job_out, || need!(problem).job())
}
