//! The array interface of the C API, with arrays of just the promised lengths, so that a sanitizer sees any overrun.
//! An element that is accepted must survive the way out and in again, as arrays and as text.
#![no_main]

use std::ptr::null_mut;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use pbw_fuzz::*;

/// Mostly small, so that terms meet and most input is valid.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Number {
    Zero,
    One,
    Small(u8),
    Any(u64),
}

impl Number {
    fn value(self) -> u64 {
        match self {
            Self::Zero => 0,
            Self::One => 1,
            Self::Small(value) => value.into(),
            Self::Any(value) => value,
        }
    }
}

#[derive(Arbitrary, Debug)]
struct Term {
    exponents: [Number; 2],
    component: Number,
    sign: Number,
    fraction: [Vec<Number>; 2],
}

#[derive(Arbitrary, Debug)]
struct Input {
    field: u8,
    rank: Number,
    /// A length to falsify, and its false value.
    false_length: Option<(u8, Number)>,
    terms: Vec<Term>,
}

struct Arrays {
    exponents: Box<[u32]>,
    components: Box<[u32]>,
    signs: Box<[i8]>,
    lengths: Box<[usize]>,
    words: Box<[u64]>,
}

impl Arrays {
    fn new(
        Input {
            terms,
            false_length,
            ..
        }: &Input,
    ) -> Self {
        let mut lengths: Box<[usize]> = terms
            .iter()
            .flat_map(|term| &term.fraction)
            .map(Vec::len)
            .collect();
        if let Some((index, value)) = false_length
            && let Some(length) = lengths.get_mut(usize::from(*index))
        {
            *length = value.value() as usize;
        }
        Self {
            exponents: terms
                .iter()
                .flat_map(|term| term.exponents)
                .map(|exponent| exponent.value() as u32)
                .collect(),
            components: terms
                .iter()
                .map(|term| term.component.value() as u32)
                .collect(),
            signs: terms.iter().map(|term| term.sign.value() as i8).collect(),
            lengths,
            words: terms
                .iter()
                .flat_map(|term| term.fraction.iter().flatten())
                .map(|word| word.value())
                .collect(),
        }
    }

    /// The element, or null if it is refused.
    unsafe fn import(&self, algebra: Handle, rank: usize) -> Handle {
        let (
            Self {
                exponents,
                components,
                signs,
                lengths,
                words,
            },
            mut element,
        ) = (self, null_mut());
        #[rustfmt::skip]
        let status = unsafe {
            pbw_element_from_arrays(
                algebra, rank, signs.len(), words.len(), exponents.as_ptr(), components.as_ptr(), signs.as_ptr(),
                lengths.as_ptr(), words.as_ptr(), null_mut(), &mut element,
            )
        };
        assert!(status != INTERNAL && (status == OK) != element.is_null());
        element
    }

    /// The arrays of an element, given `missing` words less room than it needs.
    unsafe fn export(element: Handle, missing: usize) -> Option<Self> {
        let (mut terms, mut words) = (0, 0);
        assert_eq!(
            unsafe { pbw_element_size(element, &mut terms, &mut words) },
            OK
        );
        let mut arrays = Self {
            exponents: vec![0; 2 * terms].into(),
            components: vec![0; terms].into(),
            signs: vec![0; terms].into(),
            lengths: vec![0; 2 * terms].into(),
            words: vec![0; words.checked_sub(missing)?].into(),
        };
        let Self {
            exponents,
            components,
            signs,
            lengths,
            words,
        } = &mut arrays;
        #[rustfmt::skip]
        let status = unsafe {
            pbw_element_to_arrays(
                element, terms, words.len(), exponents.as_mut_ptr(), components.as_mut_ptr(), signs.as_mut_ptr(),
                lengths.as_mut_ptr(), words.as_mut_ptr(),
            )
        };
        assert_ne!(status, INTERNAL);
        (status == OK).then_some(arrays)
    }
}

// SAFETY: each array has the length that the header asks for, and each handle is freed once, after its last use.
fuzz_target!(|input: Input| unsafe {
    let characteristic = [0, 0, 2, 2_147_483_647][usize::from(input.field % 4)];
    let (algebra, rank) = (plane(characteristic), input.rank.value() as usize);
    let element = Arrays::new(&input).import(algebra, rank);
    if !element.is_null() {
        assert!(Arrays::export(element, 1).is_none());
        let mut copies = vec![
            Arrays::export(element, 0)
                .expect("there is room")
                .import(algebra, rank),
        ];
        // The text of a vector has all its zero entries, which would take nearly all of the time.
        if rank < 256 {
            let (mut text, mut parsed) = (null_mut(), null_mut());
            assert_eq!(pbw_element_to_text(element, null_mut(), &mut text), OK);
            assert_eq!(
                pbw_element_parse(algebra, text, null_mut(), &mut parsed),
                OK
            );
            pbw_string_free(text);
            copies.push(parsed);
        }
        for copy in copies {
            let mut equal = 0;
            assert_eq!(
                (pbw_element_equal(element, copy, &mut equal), equal),
                (OK, 1)
            );
            pbw_element_free(copy);
        }
    }
    pbw_element_free(element);
    pbw_algebra_free(algebra);
});
