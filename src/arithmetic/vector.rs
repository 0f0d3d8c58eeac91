//! The few vector instructions that the kernels are written in, for each instruction set.

use crate::runtime::max_vector_bits;

/// An instruction set that this processor has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Isa(Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
    #[cfg(target_arch = "aarch64")]
    Neon,
}

impl Isa {
    /// Those of this processor, from the slowest to the fastest.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let kinds = [
            (Kind::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Kind::Avx2, is_x86_feature_detected!("avx2")),
            #[cfg(target_arch = "x86_64")]
            (Kind::Avx512, is_x86_feature_detected!("avx512f")),
            #[cfg(target_arch = "aarch64")]
            (Kind::Neon, cfg!(target_feature = "neon")),
        ];
        kinds
            .into_iter()
            .filter(|kind| kind.1)
            .map(|kind| Self(kind.0))
    }

    /// The fastest that the environment allows.
    pub(crate) fn best() -> Self {
        Self::best_within(max_vector_bits().unwrap_or(u32::MAX))
    }

    pub(super) fn best_within(bits: u32) -> Self {
        let allowed = Self::available().filter(|isa| isa.bits() <= bits);
        allowed.last().unwrap_or(Self(Kind::Portable))
    }

    pub(super) fn bits(self) -> u32 {
        match self.0 {
            Kind::Portable => 64,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => 256,
            #[cfg(target_arch = "x86_64")]
            Kind::Avx512 => 512,
            #[cfg(target_arch = "aarch64")]
            Kind::Neon => 128,
        }
    }

    pub(super) fn kind(self) -> Kind {
        self.0
    }
}

/// Starts to move what lies at `address` into the cache, where the processor has an instruction for that. Any address
/// will do, since nothing is read.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE, and a prefetch never faults.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    _ = address;
}

/// `WIDTH` words of 64 bits. The portable implementation is the safe twin of the others.
///
/// Only the kernels name an implementation, and only after an [`Isa`] has shown that the processor has it.
pub(super) trait Vector: Copy {
    const WIDTH: usize;
    /// Whether sixteen of these fit in registers with room to spare.
    const HAS_MANY_REGISTERS: bool = false;
    fn load(words: &[u64]) -> Self;
    fn store(self, words: &mut [u64]);
    /// Each word from two numbers, the first in its low half.
    fn load_pairs(halves: &[u32]) -> Self;
    fn store_pairs(self, halves: &mut [u32]);
    fn splat(word: u64) -> Self;
    /// A vector whose words have `half` in their low half, and anything in their high half.
    fn splat_low(half: u32) -> Self;
    fn add(self, other: Self) -> Self;
    fn sub(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// The products of the low halves.
    fn mul_low(self, other: Self) -> Self;
    fn shift_right(self, bits: Self) -> Self;
    fn high_half(self) -> Self;
    fn to_high_half(self) -> Self;
    /// Subtracts `bound` where it is reached. Each difference must fit a signed word.
    fn fold(self, bound: Self) -> Self;
    fn is_zero(self) -> bool;
    fn and(self, other: Self) -> Self;
    fn shift_left(self, bits: Self) -> Self;
    /// [`mul_low`](Self::mul_low), hidden from the optimiser. For x86 that makes three products of one, when a factor
    /// comes from another pass of a loop.
    #[inline(always)]
    fn mul_low_verbatim(self, other: Self) -> Self {
        self.mul_low(other)
    }
}

impl Vector for u64 {
    const WIDTH: usize = 1;

    #[inline(always)]
    fn load(words: &[u64]) -> Self {
        words[0]
    }
    #[inline(always)]
    fn store(self, words: &mut [u64]) {
        words[0] = self;
    }
    #[inline(always)]
    fn load_pairs(halves: &[u32]) -> Self {
        u64::from(halves[0]) | u64::from(halves[1]) << 32
    }
    #[inline(always)]
    fn store_pairs(self, halves: &mut [u32]) {
        halves[0] = self as u32;
        halves[1] = (self >> 32) as u32;
    }
    #[inline(always)]
    fn splat(word: u64) -> Self {
        word
    }
    #[inline(always)]
    fn splat_low(half: u32) -> Self {
        half.into()
    }
    #[inline(always)]
    fn add(self, other: Self) -> Self {
        self + other
    }
    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self - other
    }
    #[inline(always)]
    fn or(self, other: Self) -> Self {
        self | other
    }
    #[inline(always)]
    fn mul_low(self, other: Self) -> Self {
        u64::from(self as u32) * u64::from(other as u32)
    }
    #[inline(always)]
    fn shift_right(self, bits: Self) -> Self {
        self >> bits
    }
    #[inline(always)]
    fn high_half(self) -> Self {
        self >> 32
    }
    #[inline(always)]
    fn to_high_half(self) -> Self {
        self << 32
    }
    #[inline(always)]
    fn fold(self, bound: Self) -> Self {
        self.min(self.wrapping_sub(bound))
    }
    #[inline(always)]
    fn is_zero(self) -> bool {
        self == 0
    }
    #[inline(always)]
    fn and(self, other: Self) -> Self {
        self & other
    }
    #[inline(always)]
    fn shift_left(self, bits: Self) -> Self {
        self << bits
    }
}

#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! instructions {
    ($($name:ident($($argument:tt)*) -> $result:ty = $body:expr;)*) => {$(
        #[inline(always)]
        fn $name($($argument)*) -> $result {
            // SAFETY: the processor has these instructions, as the trait's contract says; loads and stores
            // take their pointer from a slice that was just cut to the vector's width.
            unsafe { $body }
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;

    use super::Vector;

    macro_rules! verbatim_product {
        ($name:ident, $feature:literal, $vector:ty, $register:ident) => {
            #[inline]
            #[target_feature(enable = $feature)]
            fn $name(a: $vector, b: $vector) -> $vector {
                let product;
                // SAFETY: the instruction belongs to the function's feature, and touches only these registers.
                unsafe {
                    std::arch::asm!(
                        "vpmuludq {}, {}, {}",
                        lateout($register) product,
                        in($register) a,
                        in($register) b,
                        options(pure, nomem, nostack, preserves_flags),
                    );
                }
                product
            }
        };
    }
    verbatim_product!(verbatim_256, "avx2", __m256i, ymm_reg);
    verbatim_product!(verbatim_512, "avx512f", __m512i, zmm_reg);

    impl Vector for __m256i {
        const WIDTH: usize = 4;

        instructions! {
            load(words: &[u64]) -> Self = _mm256_loadu_si256(words[..4].as_ptr().cast());
            store(self, words: &mut [u64]) -> () = _mm256_storeu_si256(words[..4].as_mut_ptr().cast(), self);
            load_pairs(halves: &[u32]) -> Self = _mm256_loadu_si256(halves[..8].as_ptr().cast());
            store_pairs(self, halves: &mut [u32]) -> () = _mm256_storeu_si256(halves[..8].as_mut_ptr().cast(), self);
            splat(word: u64) -> Self = _mm256_set1_epi64x(word as i64);
            splat_low(half: u32) -> Self = _mm256_set1_epi32(half as i32);
            add(self, other: Self) -> Self = _mm256_add_epi64(self, other);
            sub(self, other: Self) -> Self = _mm256_sub_epi64(self, other);
            or(self, other: Self) -> Self = _mm256_or_si256(self, other);
            mul_low(self, other: Self) -> Self = _mm256_mul_epu32(self, other);
            shift_right(self, bits: Self) -> Self = _mm256_srlv_epi64(self, bits);
            high_half(self) -> Self = _mm256_srli_epi64::<32>(self);
            to_high_half(self) -> Self = _mm256_slli_epi64::<32>(self);
            fold(self, bound: Self) -> Self = {
                let difference = _mm256_castsi256_pd(_mm256_sub_epi64(self, bound));
                _mm256_castpd_si256(_mm256_blendv_pd(difference, _mm256_castsi256_pd(self), difference))
            };
            is_zero(self) -> bool = _mm256_testz_si256(self, self) == 1;
            and(self, other: Self) -> Self = _mm256_and_si256(self, other);
            shift_left(self, bits: Self) -> Self = _mm256_sllv_epi64(self, bits);
            mul_low_verbatim(self, other: Self) -> Self = verbatim_256(self, other);
        }
    }

    impl Vector for __m512i {
        const WIDTH: usize = 8;
        const HAS_MANY_REGISTERS: bool = true;

        instructions! {
            load(words: &[u64]) -> Self = _mm512_loadu_si512(words[..8].as_ptr().cast());
            store(self, words: &mut [u64]) -> () = _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), self);
            load_pairs(halves: &[u32]) -> Self = _mm512_loadu_si512(halves[..16].as_ptr().cast());
            store_pairs(self, halves: &mut [u32]) -> () = _mm512_storeu_si512(halves[..16].as_mut_ptr().cast(), self);
            splat(word: u64) -> Self = _mm512_set1_epi64(word as i64);
            splat_low(half: u32) -> Self = _mm512_set1_epi32(half as i32);
            add(self, other: Self) -> Self = _mm512_add_epi64(self, other);
            sub(self, other: Self) -> Self = _mm512_sub_epi64(self, other);
            or(self, other: Self) -> Self = _mm512_or_si512(self, other);
            mul_low(self, other: Self) -> Self = _mm512_mul_epu32(self, other);
            shift_right(self, bits: Self) -> Self = _mm512_srlv_epi64(self, bits);
            high_half(self) -> Self = _mm512_srli_epi64::<32>(self);
            to_high_half(self) -> Self = _mm512_slli_epi64::<32>(self);
            fold(self, bound: Self) -> Self = _mm512_min_epu64(self, _mm512_sub_epi64(self, bound));
            is_zero(self) -> bool = _mm512_test_epi64_mask(self, self) == 0;
            and(self, other: Self) -> Self = _mm512_and_si512(self, other);
            shift_left(self, bits: Self) -> Self = _mm512_sllv_epi64(self, bits);
            mul_low_verbatim(self, other: Self) -> Self = verbatim_512(self, other);
        }
    }
}

/// NEON multiplies the halves of a register of four 32-bit numbers, so two registers of words make one vector.
#[cfg(target_arch = "aarch64")]
pub(super) type Neon = std::arch::aarch64::uint64x2x2_t;

#[cfg(target_arch = "aarch64")]
mod arm {
    use std::arch::aarch64::*;

    use super::{Neon, Vector};

    /// `body` for both registers of the named vectors.
    macro_rules! both {
        ($($vector:ident $(= $value:expr)?),* => $body:expr) => {{
            $($(let $vector = $value;)?)*
            uint64x2x2_t({ $(let $vector = $vector.0;)* $body }, { $(let $vector = $vector.1;)* $body })
        }};
    }

    impl Vector for Neon {
        const WIDTH: usize = 4;

        instructions! {
            load(words: &[u64]) -> Self = uint64x2x2_t(vld1q_u64(words[..2].as_ptr()), vld1q_u64(words[2..4].as_ptr()));
            store(self, words: &mut [u64]) -> () = {
                vst1q_u64(words[..2].as_mut_ptr(), self.0);
                vst1q_u64(words[2..4].as_mut_ptr(), self.1);
            };
            load_pairs(halves: &[u32]) -> Self = uint64x2x2_t(
                vreinterpretq_u64_u32(vld1q_u32(halves[..4].as_ptr())),
                vreinterpretq_u64_u32(vld1q_u32(halves[4..8].as_ptr())),
            );
            store_pairs(self, halves: &mut [u32]) -> () = {
                vst1q_u32(halves[..4].as_mut_ptr(), vreinterpretq_u32_u64(self.0));
                vst1q_u32(halves[4..8].as_mut_ptr(), vreinterpretq_u32_u64(self.1));
            };
            splat(word: u64) -> Self = uint64x2x2_t(vdupq_n_u64(word), vdupq_n_u64(word));
            splat_low(half: u32) -> Self = {
                let halves = vreinterpretq_u64_u32(vdupq_n_u32(half));
                uint64x2x2_t(halves, halves)
            };
            add(self, other: Self) -> Self = both!(this = self, other => vaddq_u64(this, other));
            sub(self, other: Self) -> Self = both!(this = self, other => vsubq_u64(this, other));
            or(self, other: Self) -> Self = both!(this = self, other => vorrq_u64(this, other));
            mul_low(self, other: Self) -> Self = {
                let a = vuzp1q_u32(vreinterpretq_u32_u64(self.0), vreinterpretq_u32_u64(self.1));
                let b = vuzp1q_u32(vreinterpretq_u32_u64(other.0), vreinterpretq_u32_u64(other.1));
                uint64x2x2_t(vmull_u32(vget_low_u32(a), vget_low_u32(b)), vmull_high_u32(a, b))
            };
            shift_right(self, bits: Self) -> Self =
                both!(this = self, bits => vshlq_u64(this, vnegq_s64(vreinterpretq_s64_u64(bits))));
            high_half(self) -> Self = both!(this = self => vshrq_n_u64::<32>(this));
            to_high_half(self) -> Self = both!(this = self => vshlq_n_u64::<32>(this));
            fold(self, bound: Self) -> Self =
                both!(this = self, bound => vsubq_u64(this, vandq_u64(vcgeq_u64(this, bound), bound)));
            is_zero(self) -> bool = vmaxvq_u32(vreinterpretq_u32_u64(vorrq_u64(self.0, self.1))) == 0;
            and(self, other: Self) -> Self = both!(this = self, other => vandq_u64(this, other));
            shift_left(self, bits: Self) -> Self = both!(this = self, bits => vshlq_u64(this, vreinterpretq_s64_u64(bits)));
        }
    }
}
