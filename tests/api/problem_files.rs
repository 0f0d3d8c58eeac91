//! Problem files, as editors save them and as people mistype them.

use pbw::{ErrorKind, Options, Problem, Side};

const CLEAN: &str = r#"# Gröbner
field = "GF(7)"
variables = ["x", "Dx", "λ"]
order = "dp, c"
relations = ["Dx*x = x*Dx + 1"]
quotient = ["λ^2"]
side = "two-sided"
rank = 2
generators = [["Dx*x", "0"], ["1", "λ/2"]]
eliminate = ["λ"]
"#;

fn parse(bytes: impl AsRef<[u8]>) -> pbw::Result<Problem> {
    Problem::parse(bytes.as_ref(), &Options::new())
}

#[test]
fn every_key_arrives() {
    let problem = parse(CLEAN).unwrap();
    let (algebra, ideal) = (problem.algebra(), problem.ideal());
    assert_eq!(
        (algebra.characteristic(), algebra.order().as_str()),
        (7, "dp(3), c")
    );
    assert_eq!(algebra.quotient_generators()[0].to_string(), "λ^2");
    assert_eq!((ideal.side(), ideal.rank()), (Side::TwoSided, Some(2)));
    assert_eq!(
        ideal
            .generators()
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>(),
        ["[x*Dx + 1, 0]", "[1, 4*λ]"]
    );
    assert_eq!(problem.eliminate(), ["λ"]);
}

#[test]
fn encodings_blanks_and_letter_case_change_nothing() {
    let marked = format!("\u{feff}{}", CLEAN.replace('\n', "\r\n"));
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let variants = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        utf16(CLEAN, u16::to_be_bytes),
        marked
            .chars()
            .flat_map(|c| u32::from(c).to_le_bytes())
            .collect(),
        [b"# Gr\xf6bner in Latin-1\n", CLEAN.as_bytes()].concat(),
        CLEAN.replace('\n', "\r").into(),
        CLEAN
            .replace('\n', " \t\n\n")
            .replace(" = ", "\t=\t")
            .into(),
        CLEAN
            .replace("field", "Field")
            .replace("GF(7)", " gf( 7 )")
            .replace("rank", "RANK")
            .into(),
        CLEAN
            .replace("two-sided", "Two Sided")
            .replace("\"x\"", "' x '")
            .into(),
        CLEAN
            .replace("\"0\"", "0")
            .replace(r#"["1", "λ/2"]"#, "\"[1, 0.5λ]\"")
            .into(),
    ];
    let clean = parse(CLEAN).unwrap();
    for (index, variant) in variants.iter().enumerate() {
        let problem = parse(variant).unwrap_or_else(|error| panic!("variant {index}: {error}"));
        assert_eq!(
            problem.ideal().generators(),
            clean.ideal().generators(),
            "variant {index}"
        );
        assert_eq!(problem.ideal().side(), Side::TwoSided);
    }
    assert_eq!(
        parse(CLEAN.replace("GF(7)", "qq"))
            .unwrap()
            .algebra()
            .characteristic(),
        0
    );
}

#[test]
fn faults_are_placed_in_the_file() {
    let cases = [
        (
            "relations",
            "realtions",
            "did you mean 'relations'?",
            (5, 1),
        ),
        ("variables", "vars", "did you mean 'variables'?", (3, 1)),
        (
            "side =",
            "[colour]\nside =",
            "the keys are field, parameters, modulus, variables",
            (7, 2),
        ),
        ("side =", "Rank = 2\nside =", "given twice", (9, 1)),
        ("GF(7)", "GF(8)", "8 is not a prime", (2, 9)),
        ("GF(7)", "GF(0)", "unknown field", (2, 9)),
        ("\"Dx\", ", "\"D x\", ", "cannot name a variable", (3, 19)),
        ("dp, c", "dp, k", "unknown order k", (4, 14)),
        ("x*Dx + 1", "x*Dx + y", "unknown variable y", (5, 29)),
        ("x*Dx + 1", "x*Dx + x^3", "not admissible", (5, 14)),
        ("[\"λ^2\"]", "\"λ^2\"", "needs a list", (6, 12)),
        ("two-sided", "up", "unknown side", (7, 8)),
        ("rank = 2", "rank = 0", "at least 1", (8, 8)),
        (
            "rank = 2",
            "rank = 3",
            "has 2 entries, but the rank is 3",
            (9, 15),
        ),
        ("rank = 2", "", "needs the key 'rank'", (9, 15)),
        ("\"λ/2\"", "\"λ/2 + q\"", "unknown variable q", (9, 43)),
        (
            "\"λ/2\"",
            "\"\\u03bb\\t+\\n q\"",
            "unknown variable q",
            (9, 49),
        ),
        (
            "\"λ/2\"",
            "\"\"\"\n1 + \\\n  2 +\n q\"\"\"",
            "unknown variable q",
            (12, 2),
        ),
        ("\"λ/2\"", "'''\n1 +\n q'''", "unknown variable q", (11, 2)),
        ("\"λ/2\"", "0x10", "text in quotes", (9, 36)),
        (
            "\"λ/2\"",
            "\"2\u{fffd}x\"",
            "save the file as UTF-8",
            (9, 38),
        ),
        ("[\"λ\"]", "[\"y\"]", "unknown variable y", (10, 14)),
        ("# Gröbner", "```toml", "Markdown", (1, 8)),
        ("\"two-sided\"", "“left”", "typographic quotes", (7, 8)),
    ];
    for (old, new, cause, position) in cases {
        let error = parse(CLEAN.replace(old, new)).expect_err(new);
        assert!(error.message().contains(cause), "{new}: {error}");
        assert_eq!(error.position(), Some(position), "{new}: {error}");
    }
    assert_eq!(
        parse("").unwrap_err().message(),
        "the key 'variables' is missing"
    );
    assert_eq!(
        parse("variables = []").unwrap_err().message(),
        "the key 'generators' is missing"
    );
}

#[test]
fn huge_ranks_and_nesting_are_refused_even_on_a_small_stack() {
    let check = || {
        for rank in ["1_000_000_000", "99999999999999999999999"] {
            assert_eq!(
                parse(CLEAN.replace("rank = 2", &format!("rank = {rank}")))
                    .unwrap_err()
                    .kind(),
                ErrorKind::Limit
            );
        }
        for nested in [
            "[".repeat(100_000),
            "{a=".repeat(100_000),
            format!("{{{}b=1}}", "a.".repeat(100_000)),
        ] {
            assert_eq!(
                parse(format!("generators = {nested}")).unwrap_err().kind(),
                ErrorKind::Syntax
            );
        }
        let dotted = format!("{{{}b=", "a.".repeat(70));
        let tables = format!("generators = {}1{}", dotted.repeat(70), "}".repeat(70));
        assert_eq!(parse(tables).unwrap_err().kind(), ErrorKind::Syntax);
    };
    std::thread::Builder::new()
        .stack_size(256 << 10)
        .spawn(check)
        .unwrap()
        .join()
        .unwrap();
}
