//! Ready-made quantum algebras. Their `q` is the first parameter of the field, which may be a root of unity.

use super::{Algebra, Field};
use crate::error::{Error, ErrorKind, Result};
use crate::limits::MAX_VARIABLES;
use crate::runtime::Options;

/// A generator of U_q(sl3) that goes with a root, and the exponents of `q` by which `K1` and `K2` move past it.
const SL3_ROOTS: [(&str, [i32; 2]); 3] = [("1", [2, -1]), ("2", [-1, 2]), ("12", [1, 1])];

/// The relations of U_q(sl3) among its `E` and `F`, with `#` for `q`.
const SL3: [&str; 13] = [
    "E2*E1 = #*E1*E2 - #*E12",
    "E12*E1 = 1/#*E1*E12",
    "E12*E2 = #*E2*E12",
    "F2*F1 = #*F1*F2 + F12",
    "F12*F1 = 1/#*F1*F12",
    "F12*F2 = #*F2*F12",
    "[E1, F1] = (K1 - L1)/(# - 1/#)",
    "[E2, F2] = (K2 - L2)/(# - 1/#)",
    "[E12, F12] = (K1*K2 - L1*L2)/(# - 1/#)",
    "[E12, F1] = -E2*L1",
    "[E12, F2] = 1/#*E1*K2",
    "[E1, F12] = -#*F2*K1",
    "[E2, F12] = F1*L2",
];

impl Algebra {
    /// U_q(sl_n) for `n` = 2 or 3, with the order `dp`.
    ///
    /// For 2 the variables are `E, F, K, L`, with `K*E = q^2*E*K` and `E*F - F*E = (K - L)/(q - 1/q)`, modulo
    /// `K*L - 1`. For 3 they are `E1, E2, E12, F1, F2, F12, K1, K2, L1, L2`, with `E12 = E1*E2 - 1/q*E2*E1` and
    /// `F12 = F2*F1 - q*F1*F2`.
    pub fn quantum_sl(field: &Field, n: usize, options: &Options) -> Result<Self> {
        let (roots, tori, among_roots): (&[_], &[&str], &[&str]) = match n {
            2 => (&[("", [2, 0])], &[""], &["[E, F] = (K - L)/(# - 1/#)"]),
            3 => (&SL3_ROOTS, &["1", "2"], &SL3),
            _ => {
                return Err(Error::new(
                    ErrorKind::Unsupported,
                    format!("U_q(sl_n) is ready-made for n = 2 and 3, not {n}"),
                ));
            }
        };
        let of_roots = ["E", "F"]
            .into_iter()
            .flat_map(|letter| roots.iter().map(move |(root, _)| format!("{letter}{root}")));
        let of_tori = ["K", "L"]
            .into_iter()
            .flat_map(|letter| tori.iter().map(move |torus| format!("{letter}{torus}")));
        let mut relations: Vec<String> = among_roots.iter().map(ToString::to_string).collect();
        for (root, exponents) in roots {
            for (torus, exponent) in tori.iter().zip(exponents) {
                for (k, e, sign) in [("K", "E", 1), ("K", "F", -1), ("L", "E", -1), ("L", "F", 1)] {
                    relations.push(format!(
                        "{k}{torus}*{e}{root} = #^({})*{e}{root}*{k}{torus}",
                        sign * exponent
                    ));
                }
            }
        }
        let cover = with_q(
            field,
            &of_roots.chain(of_tori).collect::<Vec<_>>(),
            "dp",
            &relations,
            options,
        )?;
        let inverses = tori
            .iter()
            .map(|torus| cover.parse(&format!("K{torus}*L{torus} - 1"), options));
        cover.quotient(&inverses.collect::<Result<Vec<_>>>()?)
    }

    /// The quantum matrices with so many `rows` and `columns`, on `x1_1, x1_2, ..` with the order `Dp`.
    ///
    /// In each submatrix with the rows `a, b` and `c, d`: `b*a = 1/q*a*b`, and so along every row and column;
    /// `c*b = b*c`; and `d*a = a*d - (q - 1/q)*b*c`.
    pub fn quantum_matrices(
        field: &Field,
        rows: usize,
        columns: usize,
        options: &Options,
    ) -> Result<Self> {
        if rows.saturating_mul(columns) > MAX_VARIABLES {
            let message =
                format!("{rows} by {columns} variables exceed the limit of {MAX_VARIABLES}");
            return Err(Error::new(ErrorKind::Limit, message));
        }
        let places: Vec<(usize, usize)> = (0..rows * columns)
            .map(|index| (index / columns + 1, index % columns + 1))
            .collect();
        let name = |(row, column)| format!("x{row}_{column}");
        let mut relations = Vec::new();
        for (index, &(k, l)) in places.iter().enumerate() {
            for &(i, j) in places[..index].iter().filter(|&&(_, column)| column <= l) {
                let [a, b, c, d] = [(i, j), (i, l), (k, j), (k, l)].map(name);
                if i == k || j == l {
                    relations.push(format!("{d}*{a} = 1/#*{a}*{d}"));
                } else {
                    relations.push(format!("{d}*{a} = {a}*{d} - (# - 1/#)*{b}*{c}"));
                }
            }
        }
        with_q(
            field,
            &places.into_iter().map(name).collect::<Vec<_>>(),
            "Dp",
            &relations,
            options,
        )
    }
}

fn with_q(
    field: &Field,
    variables: &[String],
    order: &str,
    relations: &[String],
    options: &Options,
) -> Result<Algebra> {
    let missing = || {
        Error::new(
            ErrorKind::InvalidArgument,
            "a quantum algebra needs a field with a parameter for its q",
        )
    };
    let q = field.parameters().first().ok_or_else(missing)?;
    let relations: Vec<String> = relations
        .iter()
        .map(|relation| relation.replace('#', q))
        .collect();
    Algebra::over(field, variables, order, &relations, options)
}
