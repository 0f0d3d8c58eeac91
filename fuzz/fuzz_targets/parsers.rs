//! Every reader of text. Whatever is accepted must print as text that reads back the same, and an error must point
//! into the input.
#![no_main]

use std::env;
use std::ffi::{CStr, CString, c_char, c_int};
use std::ptr::null_mut;
use std::sync::LazyLock;
use std::time::Duration;

use libfuzzer_sys::fuzz_target;
use pbw::{Algebra, Element, ErrorKind, Field, Options, Problem, Result};
use pbw_fuzz::*;

const VARIABLES: [&str; 5] = ["x", "y", "Dx", "e1", "λ(1)"];
const RELATIONS: [&str; 3] = [
    "Dx*x = x*Dx + 1",
    "e1*y = y*e1 - e1",
    "λ(1)*y = y*λ(1) + λ(1)",
];

fn hurried() -> Options {
    Options::new()
        .threads(1)
        .timeout(Duration::from_millis(10))
        .max_memory(256 << 20)
}

fn accepted<T>(result: Result<T>, input: &[u8]) -> Option<T> {
    let error = result.as_ref().err();
    assert_ne!(
        error.map(pbw::Error::kind),
        Some(ErrorKind::Internal),
        "{error:?}"
    );
    if let Some((line, column)) = error.and_then(pbw::Error::position) {
        assert!(
            line >= 1 && column >= 1 && line + column <= input.len() + 2,
            "{error:?}"
        );
    }
    result.ok()
}

/// Only the clock may keep printed text from reading back.
fn assert_same<T: PartialEq + std::fmt::Debug>(read: Result<T>, original: &T) {
    match read {
        Ok(read) => assert_eq!(read, *original),
        Err(error) => assert_eq!(error.kind(), ErrorKind::Timeout, "{error}"),
    }
}

fn check_element(element: &Element) {
    let printed = Element::to_strings(std::slice::from_ref(element), &hurried());
    assert_same(
        printed.and_then(|texts| element.algebra().parse(&texts[0], &hurried())),
        element,
    );
}

/// Over a number field, or else with an operator on the coefficients.
fn with_parameters(is_number_field: bool) -> Algebra {
    let options = Options::new();
    let (field, relations) = match is_number_field {
        true => (
            Field::new(0, &["q"])
                .unwrap()
                .with_modulus("q^3 - 2", &options)
                .unwrap(),
            ["y*x = q*x*y"],
        ),
        false => (Field::new(0, &["q", "a"]).unwrap(), ["y*a = q*a*y + 1"]),
    };
    Algebra::over(&field, &["x", "y"], "dp", &relations, &options).unwrap()
}

/// The element must also come back from the two polynomials by which its coefficients cross as arrays.
fn check_fractions(element: &Element) {
    check_element(element);
    let parts = element.to_fractions(&hurried());
    assert_same(
        parts.and_then(|(above, below)| {
            Element::from_fractions(element.algebra(), &above, &below, &hurried())
        }),
        element,
    );
}

fn check_algebra(algebra: &Algebra) {
    let (order, relations) = (algebra.order(), algebra.relations());
    let cover = algebra
        .quotient_generators()
        .first()
        .map_or(algebra, Element::algebra)
        .clone();
    assert_same(
        Algebra::over(
            &algebra.field(),
            algebra.variables(),
            &order,
            &relations,
            &hurried(),
        ),
        &cover,
    );
}

/// The reader and the printer of one form of term lists.
type Form = (
    unsafe extern "C" fn(Handle, usize, *const c_char, Handle, &mut Handle) -> c_int,
    unsafe extern "C" fn(Handle, Handle, &mut *mut c_char) -> c_int,
);
const DENSE: Form = (pbw_list_from_term_lists, pbw_list_to_term_lists);
const SPARSE: Form = (
    pbw_list_from_sparse_term_lists,
    pbw_list_to_sparse_term_lists,
);

/// The term lists that the library prints for those that it read, if it accepts them.
fn reprinted(text: &CStr, rank: usize, (read, print): Form) -> Option<CString> {
    let (algebra, mut list, mut printed) =
        (plane(if rank == 1 { 3 } else { 0 }), null_mut(), null_mut());
    // SAFETY: each handle is freed once, after its last use.
    unsafe {
        let status = read(algebra, rank, text.as_ptr(), null_mut(), &mut list);
        assert_ne!(status, INTERNAL);
        let text = (status == OK).then(|| {
            assert_eq!(print(list, null_mut(), &mut printed), OK);
            CStr::from_ptr(printed).to_owned()
        });
        pbw_string_free(printed);
        pbw_list_free(list);
        pbw_algebra_free(algebra);
        text
    }
}

fn check_term_lists(input: &[u8], rank: usize, form: Form) {
    if let Some(printed) = CString::new(input)
        .ok()
        .and_then(|text| reprinted(&text, rank, form))
    {
        assert_eq!(reprinted(&printed, rank, form), Some(printed));
    }
}

/// The reader for a first byte. `PBW_FUZZ_READERS` can list the only ones to choose from.
fn reader(byte: u8) -> u8 {
    static READERS: LazyLock<Vec<u8>> =
        LazyLock::new(|| env::var("PBW_FUZZ_READERS").unwrap_or_default().into());
    if READERS.is_empty() || READERS.contains(&byte) {
        byte
    } else {
        READERS[usize::from(byte) % READERS.len()]
    }
}

fuzz_target!(|data: &[u8]| {
    let Some((&first, input)) = data.split_first() else {
        return;
    };
    let choice = reader(first);
    let text = String::from_utf8_lossy(input);
    let lines: Vec<&str> = text.split(';').collect();
    assert!(
        Algebra::warnings_in(&text)
            .iter()
            .all(|warning| warning.starts_with("line ") && !warning.contains('\n'))
    );
    let defined = match choice {
        b'e' | b'p' => {
            let characteristic = if choice == b'p' { 3 } else { 0 };
            let algebra = Algebra::new(
                characteristic,
                &VARIABLES,
                "dp",
                &RELATIONS,
                &Options::new(),
            )
            .unwrap();
            return accepted(algebra.parse(&text, &hurried()), input)
                .iter()
                .for_each(check_element);
        }
        b'q' | b'n' => {
            let algebra = with_parameters(choice == b'n');
            return accepted(algebra.parse(&text, &hurried()), input)
                .iter()
                .for_each(check_fractions);
        }
        b'm' => Field::new(0, &["q"])
            .and_then(|field| field.with_modulus(&text, &hurried()))
            .and_then(|field| Algebra::over(&field, &["x"], "dp", &[""; 0], &hurried())),
        b'a' => Algebra::over(
            &Field::new(0, &["q", "a"]).unwrap(),
            &VARIABLES,
            "dp",
            &lines,
            &hurried(),
        ),
        b'3'..=b'5' => return check_term_lists(input, usize::from(choice - b'3'), SPARSE),
        b'0'..=b'2' => return check_term_lists(input, usize::from(choice - b'0'), DENSE),
        b'o' => Algebra::new(0, &VARIABLES, &text, &RELATIONS, &hurried()),
        b'r' => Algebra::new(0, &VARIABLES, "lp", &lines, &hurried()),
        b'v' => {
            Algebra::variables_in(&lines).and_then(|variables| Algebra::commutative(0, &variables))
        }
        _ => Problem::parse(input, &hurried()).map(|problem| {
            problem.ideal().generators().iter().for_each(check_element);
            problem.algebra().clone()
        }),
    };
    accepted(defined, input).iter().for_each(check_algebra);
});
