//! The functions of the C API that take arrays of names or of numbers as text. Any length and any entries must give a
//! result or an error that is the caller's.
#![no_main]

use std::ffi::{CString, c_char};
use std::ptr::{null, null_mut};

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use pbw_fuzz::*;

const NAMES: [&str; 7] = ["x", "y", "a", "Dx", "Dy", "S", "x(1)"];

/// Mostly a known name or a number, so that much input is valid.
#[derive(Arbitrary, Debug)]
enum Entry {
    Name(u8),
    Fraction(i8, u8),
    Any(CString),
    Null,
}

impl Entry {
    fn text(&self) -> Option<CString> {
        match self {
            Self::Name(index) => CString::new(NAMES[usize::from(*index) % NAMES.len()]).ok(),
            Self::Fraction(above, below) => CString::new(format!("{above}/{below}")).ok(),
            Self::Any(text) => Some(text.clone()),
            Self::Null => None,
        }
    }
}

#[derive(Arbitrary, Debug)]
enum Function {
    Field,
    RationalWeyl,
    RationalShift,
    DoubleShift,
    ForwardShift,
    Specialize,
    Substitute,
    ConnectionAt,
    LocalBFunction,
    Restriction,
    Integration,
}

#[derive(Arbitrary, Debug)]
struct Input {
    function: Function,
    characteristic: u8,
    /// An entry of each array. A function takes as many arrays as it needs.
    entries: Vec<[Entry; 3]>,
}

/// Asserts that a call has given a `result` just if it has succeeded, and frees that.
unsafe fn settle(status: i32, result: Handle, free: unsafe extern "C" fn(Handle)) {
    succeeded(status, result);
    unsafe { free(result) };
}

// SAFETY: each array has the length that goes with it, and each handle is freed once, after its last use.
fuzz_target!(|input: Input| unsafe {
    let texts = [0, 1, 2].map(|array| {
        input
            .entries
            .iter()
            .map(|own| own[array].text())
            .collect::<Vec<_>>()
    });
    let pointer = |text: &Option<CString>| text.as_ref().map_or(null(), |text| text.as_ptr());
    let arrays = texts
        .each_ref()
        .map(|texts| texts.iter().map(pointer).collect::<Box<[*const c_char]>>());
    let ([first, second, third], count) = (
        arrays.each_ref().map(|array| array.as_ptr()),
        input.entries.len(),
    );
    let characteristic = [0, 0, 2, 7, 32003, 4][usize::from(input.characteristic) % 6];

    let (coordinates, operators) = (
        [c"x".as_ptr(), c"y".as_ptr()],
        [c"Dx".as_ptr(), c"Dy".as_ptr()],
    );
    let (coordinates, operators) = (coordinates.as_ptr(), operators.as_ptr());
    let generators = [c"x*Dx^2 + Dx - y".as_ptr(), c"y*Dy - x*Dx".as_ptr()];
    let [
        mut field,
        mut algebra,
        mut ideal,
        mut element,
        mut result,
        mut other,
    ] = [null_mut(); 6];
    let (options, ring) = (hurried_options(), plane(0));
    assert_eq!(
        pbw_field_new(0, coordinates, 2, null(), null_mut(), &mut field),
        OK
    );
    let status = match input.function {
        Function::Restriction | Function::Integration => {
            pbw_algebra_weyl(0, coordinates, operators, 2, &mut algebra)
        }
        _ => pbw_algebra_rational_weyl(field, coordinates, operators, 2, &mut algebra),
    };
    assert_eq!(status, OK);
    assert_eq!(
        pbw_ideal_parse(
            algebra,
            LEFT,
            0,
            generators.as_ptr(),
            2,
            null_mut(),
            &mut ideal
        ),
        OK
    );
    let (parent, text) = match input.function {
        Function::LocalBFunction | Function::Restriction | Function::Integration => {
            (ring, c"x^2 - y^3")
        }
        _ => (algebra, c"x^2/(y - 1) + 1/2"),
    };
    assert_eq!(
        pbw_element_parse(parent, text.as_ptr(), null_mut(), &mut element),
        OK
    );

    let run = |status, job| {
        let mut basis = null_mut();
        if succeeded(status, job) {
            settle(pbw_job_run(job, options, &mut basis), basis, pbw_basis_free);
        }
        pbw_job_free(job);
    };
    let algebra_made = |status, made| settle(status, made, pbw_algebra_free);
    let element_made = |status, made| settle(status, made, pbw_element_free);
    match input.function {
        Function::Field => {
            let modulus = arrays[1].first().copied().unwrap_or(null());
            settle(
                pbw_field_new(characteristic, first, count, modulus, options, &mut result),
                result,
                pbw_field_free,
            );
        }
        Function::RationalWeyl => {
            algebra_made(
                pbw_algebra_rational_weyl(field, first, second, count, &mut result),
                result,
            );
        }
        Function::RationalShift => {
            algebra_made(
                pbw_algebra_rational_shift(field, first, second, count, &mut result),
                result,
            );
        }
        Function::DoubleShift => {
            algebra_made(
                pbw_algebra_double_shift(field, first, second, third, count, &mut result),
                result,
            );
        }
        Function::ForwardShift => {
            algebra_made(
                pbw_algebra_forward_shift(characteristic, first, second, count, &mut result),
                result,
            );
        }
        Function::Specialize => {
            element_made(
                pbw_element_specialize(element, first, second, count, options, &mut result),
                result,
            );
        }
        Function::Substitute => {
            if succeeded(
                pbw_list_parse(ring, second, count, options, &mut other),
                other,
            ) {
                element_made(
                    pbw_element_substitute(
                        element,
                        ring,
                        first,
                        count,
                        other,
                        options,
                        &mut result,
                    ),
                    result,
                );
            }
        }
        Function::ConnectionAt => {
            let (basis, rows) = (&mut result, &mut other);
            let status = pbw_ideal_connection_at(
                ideal,
                characteristic,
                first,
                second,
                count,
                options,
                basis,
                rows,
                &mut 0,
            );
            settle(status, result, pbw_list_free);
        }
        Function::LocalBFunction => run(
            pbw_job_local_b_function(element, first, count, &mut result),
            result,
        ),
        Function::Restriction => run(
            pbw_job_restriction(ideal, first, count, &mut result),
            result,
        ),
        Function::Integration => run(
            pbw_job_integration_module(ideal, first, count, &mut result),
            result,
        ),
    }
    pbw_list_free(other);
    pbw_element_free(element);
    pbw_ideal_free(ideal);
    pbw_algebra_free(algebra);
    pbw_algebra_free(ring);
    pbw_field_free(field);
    pbw_options_free(options);
});
