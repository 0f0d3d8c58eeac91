//! The part of `include/pbw.h` that the targets call.

use std::ffi::{c_char, c_int, c_void};
use std::ptr::{null, null_mut};

use pbw as _;

pub type Handle = *mut c_void;
type Texts = *const *const c_char;

#[rustfmt::skip]
unsafe extern "C" {
    pub fn pbw_algebra_new(
        characteristic: u64, variables: Texts, variable_count: usize, order: *const c_char,
        relations: Texts, relation_count: usize, options: Handle, algebra_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_element_from_arrays(
        algebra: Handle, rank: usize, term_count: usize, word_count: usize, exponents: *const u32,
        components: *const u32, signs: *const i8, lengths: *const usize, words: *const u64, options: Handle,
        element_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_element_to_arrays(
        element: Handle, term_count: usize, word_count: usize, exponents_out: *mut u32, components_out: *mut u32,
        signs_out: *mut i8, lengths_out: *mut usize, words_out: *mut u64,
    ) -> c_int;
    pub fn pbw_element_size(element: Handle, term_count_out: &mut usize, word_count_out: &mut usize) -> c_int;
    pub fn pbw_element_to_text(element: Handle, options: Handle, text_out: &mut *mut c_char) -> c_int;
    pub fn pbw_element_parse(algebra: Handle, text: *const c_char, options: Handle, element_out: &mut Handle) -> c_int;
    pub fn pbw_element_equal(element: Handle, other: Handle, equal_out: &mut c_int) -> c_int;
    pub fn pbw_list_from_term_lists(
        algebra: Handle, rank: usize, text: *const c_char, options: Handle, list_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_list_to_term_lists(list: Handle, options: Handle, text_out: &mut *mut c_char) -> c_int;
    pub fn pbw_list_from_sparse_term_lists(
        algebra: Handle, rank: usize, text: *const c_char, options: Handle, list_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_list_to_sparse_term_lists(list: Handle, options: Handle, text_out: &mut *mut c_char) -> c_int;
    pub fn pbw_algebra_weyl(
        characteristic: u64, variables: Texts, operators: Texts, count: usize,
        algebra_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_list_parse(
        algebra: Handle, texts: Texts, count: usize, options: Handle, list_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_ideal_parse(
        algebra: Handle, side: c_int, rank: usize, generators: Texts, count: usize, options: Handle,
        ideal_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_ideal_groebner(ideal: Handle, options: Handle, basis_out: &mut Handle) -> c_int;
    pub fn pbw_ideal_weighted_basis(
        ideal: Handle, weights: *const i64, count: usize, options: Handle, elements_out: &mut Handle,
        guarantee_out: &mut c_int,
    ) -> c_int;
    pub fn pbw_ideal_gkz(
        algebra: Handle, matrix: *const i64, count: usize, beta: Handle, options: Handle, ideal_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_basis_hilbert_series(
        basis: Handle, weights: *const i64, weight_count: usize, shifts: *const i64, shift_count: usize,
        options: Handle, series_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_job_module_b_function(
        ideal: Handle, weights: *const i64, count: usize, shifts: *const i64, rank: usize, job_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_field_new(
        characteristic: u64, parameters: Texts, count: usize, modulus: *const c_char, options: Handle,
        field_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_algebra_rational_weyl(
        field: Handle, parameters: Texts, operators: Texts, count: usize, algebra_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_algebra_rational_shift(
        field: Handle, parameters: Texts, operators: Texts, count: usize, algebra_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_algebra_double_shift(
        field: Handle, parameters: Texts, lowering: Texts, raising: Texts, count: usize, algebra_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_algebra_forward_shift(
        characteristic: u64, variables: Texts, operators: Texts, count: usize, algebra_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_element_specialize(
        element: Handle, parameters: Texts, values: Texts, count: usize, options: Handle, element_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_element_substitute(
        element: Handle, target: Handle, names: Texts, count: usize, images: Handle, options: Handle,
        element_out: &mut Handle,
    ) -> c_int;
    pub fn pbw_ideal_connection_at(
        ideal: Handle, characteristic: u64, parameters: Texts, values: Texts, count: usize, options: Handle,
        basis_out: &mut Handle, rows_out: &mut Handle, guarantee_out: &mut c_int,
    ) -> c_int;
    pub fn pbw_job_local_b_function(polynomial: Handle, point: Texts, count: usize, job_out: &mut Handle) -> c_int;
    pub fn pbw_job_restriction(ideal: Handle, along: Texts, count: usize, job_out: &mut Handle) -> c_int;
    pub fn pbw_job_integration_module(ideal: Handle, along: Texts, count: usize, job_out: &mut Handle) -> c_int;
    pub fn pbw_job_run(job: Handle, options: Handle, basis_out: &mut Handle) -> c_int;
    fn pbw_options_new(options_out: &mut Handle) -> c_int;
    fn pbw_options_set_threads(options: Handle, threads: usize) -> c_int;
    fn pbw_options_set_timeout(options: Handle, seconds: f64) -> c_int;
    fn pbw_options_set_max_memory(options: Handle, bytes: usize) -> c_int;
    pub fn pbw_options_free(options: Handle);
    pub fn pbw_field_free(field: Handle);
    pub fn pbw_job_free(job: Handle);
    pub fn pbw_basis_free(basis: Handle);
    pub fn pbw_series_free(series: Handle);
    pub fn pbw_ideal_free(ideal: Handle);
    pub fn pbw_list_free(list: Handle);
    pub fn pbw_element_free(element: Handle);
    pub fn pbw_algebra_free(algebra: Handle);
    pub fn pbw_string_free(text: *mut c_char);
}

pub const OK: c_int = 0;
pub const INTERNAL: c_int = 18;
pub const LEFT: c_int = 0;

/// Whether a call has succeeded. It must have given a `result` just then.
pub fn succeeded(status: c_int, result: Handle) -> bool {
    assert!(status != INTERNAL && (status == OK) != result.is_null());
    status == OK
}

/// A new handle for options that stop a call after 10 ms or 256 MiB.
pub fn hurried_options() -> Handle {
    let mut options = null_mut();
    // SAFETY: the handle is made before it is used.
    unsafe {
        assert_eq!(pbw_options_new(&mut options), OK);
        assert_eq!(pbw_options_set_threads(options, 1), OK);
        assert_eq!(pbw_options_set_timeout(options, 0.01), OK);
        assert_eq!(pbw_options_set_max_memory(options, 256 << 20), OK);
    }
    options
}

/// A new handle for the polynomial ring in x and y.
pub fn plane(characteristic: u64) -> Handle {
    let (variables, mut algebra) = ([c"x".as_ptr(), c"y".as_ptr()], null_mut());
    // SAFETY: there are two variables and no relations, and each text ends in a zero.
    let status = unsafe {
        pbw_algebra_new(
            characteristic,
            variables.as_ptr(),
            2,
            c"dp".as_ptr(),
            null(),
            0,
            null_mut(),
            &mut algebra,
        )
    };
    assert_eq!(status, OK);
    algebra
}
