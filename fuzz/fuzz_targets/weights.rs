//! The functions of the C API that take arrays of integers: weights, shifts and the matrix of a GKZ system. Any length
//! and any entries must give a result or an error that is the caller's, and never an overflow.
#![no_main]

use std::ptr::{null, null_mut};

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use pbw_fuzz::*;

/// Mostly small, so that most input is valid.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Integer {
    Zero,
    One,
    Small(i8),
    PowerOfTwo(u8, bool),
    Any(i64),
}

impl Integer {
    fn value(self) -> i64 {
        match self {
            Self::Zero => 0,
            Self::One => 1,
            Self::Small(value) => value.into(),
            Self::PowerOfTwo(exponent, false) => 1 << (exponent % 64),
            Self::PowerOfTwo(exponent, true) => -1 << (exponent % 64),
            Self::Any(value) => value,
        }
    }
}

#[derive(Arbitrary, Debug)]
enum Function {
    WeightedBasis,
    HilbertSeries,
    ModuleBFunction,
    Gkz,
}

#[derive(Arbitrary, Debug)]
struct Input {
    function: Function,
    /// A module of rank 2 in place of an ideal, or two rows of a matrix in place of one.
    is_double: bool,
    weights: Vec<Integer>,
    shifts: Vec<Integer>,
}

/// New handles for the second Weyl algebra, and for a holonomic system in it.
unsafe fn system(is_module: bool) -> (Handle, Handle) {
    let (variables, operators) = (
        [c"x".as_ptr(), c"y".as_ptr()],
        [c"Dx".as_ptr(), c"Dy".as_ptr()],
    );
    let (rank, generators) = match is_module {
        true => (
            2,
            vec![
                c"[Dx, -1]",
                c"[-1, x*Dx]",
                c"[y*Dy - 2, 0]",
                c"[0, y*Dy - 2]",
            ],
        ),
        false => (0, vec![c"x*Dx + 2*y*Dy - 1", c"Dx^2 - Dy"]),
    };
    let generators: Vec<_> = generators
        .iter()
        .map(|generator| generator.as_ptr())
        .collect();
    let (mut algebra, mut ideal) = (null_mut(), null_mut());
    unsafe {
        assert_eq!(
            pbw_algebra_weyl(0, variables.as_ptr(), operators.as_ptr(), 2, &mut algebra),
            OK
        );
        let (texts, count) = (generators.as_ptr(), generators.len());
        assert_eq!(
            pbw_ideal_parse(algebra, LEFT, rank, texts, count, null_mut(), &mut ideal),
            OK
        );
    }
    (algebra, ideal)
}

// SAFETY: each array has the length that goes with it, and each handle is freed once, after its last use.
fuzz_target!(|input: Input| unsafe {
    let values = |integers: &[Integer]| {
        integers
            .iter()
            .map(|integer| integer.value())
            .collect::<Box<[i64]>>()
    };
    let (weights, shifts) = (values(&input.weights), values(&input.shifts));
    let start = |array: &[i64]| {
        if array.is_empty() {
            null()
        } else {
            array.as_ptr()
        }
    };
    let (w, w_count, s, s_count) = (start(&weights), weights.len(), start(&shifts), shifts.len());
    let ((algebra, ideal), options) = (system(input.is_double), hurried_options());
    let (mut first, mut second) = (null_mut(), null_mut());
    match input.function {
        Function::WeightedBasis => {
            succeeded(
                pbw_ideal_weighted_basis(ideal, w, w_count, options, &mut first, &mut 0),
                first,
            );
            pbw_list_free(first);
        }
        Function::HilbertSeries => {
            assert_eq!(pbw_ideal_groebner(ideal, null_mut(), &mut first), OK);
            succeeded(
                pbw_basis_hilbert_series(first, w, w_count, s, s_count, options, &mut second),
                second,
            );
            pbw_series_free(second);
            pbw_basis_free(first);
        }
        Function::ModuleBFunction => {
            if succeeded(
                pbw_job_module_b_function(ideal, w, w_count, s, s_count, &mut first),
                first,
            ) {
                succeeded(pbw_job_run(first, options, &mut second), second);
            }
            pbw_basis_free(second);
            pbw_job_free(first);
        }
        Function::Gkz => {
            let (beta, rows) = (
                [c"1/2".as_ptr(), c"3".as_ptr()],
                1 + usize::from(input.is_double),
            );
            assert_eq!(
                pbw_list_parse(algebra, beta.as_ptr(), rows, null_mut(), &mut first),
                OK
            );
            succeeded(
                pbw_ideal_gkz(algebra, w, w_count, first, options, &mut second),
                second,
            );
            pbw_ideal_free(second);
            pbw_list_free(first);
        }
    }
    pbw_options_free(options);
    pbw_ideal_free(ideal);
    pbw_algebra_free(algebra);
});
