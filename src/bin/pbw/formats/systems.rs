//! Scripts for other systems. Each defines the elements as `result`, and a connection's `matrices`.
//!
//! The algebra comes first, if the system has it. Where it has not, the variables commute and stand for the standard
//! monomials, and a comment gives the relations.

use pbw::Options;

use super::description::{Description, Rule, entries, matrix_entries};
use super::spelling::{Token, plain_names, tokens};

/// The names that the scripts use themselves.
const OURS: &str =
    "result matrices pbwX pbwField pbwRing pbwAlgebra pbwQuotient pbwC pbwD pbwI pbwP";
const SINGULAR: &str = "NF IN and def deg det dim div for gcd gen int jet lead link list map mod not or \
    matrix ideal ord par poly proc res ring size std syz var";
const MACAULAY2: &str = "and do else for from gb id if ii in list new not oo of or pi then to try when xor \
    CC QQ RR ZZ GF Gamma zeta ideal map matrix";
const SAGE: &str = "and as def del for from if in is lambda matrix not or try with GF QQ";
const MAPLE: &str =
    "D I O Pi and by do fi for from gamma if in mod not od or to xor Beta Chi Ci Ei Li Psi Si Zeta";

/// The same ideal with names that are not `reserved`, and comments on what has changed.
fn renamed(ideal: &Description, is_reserved: impl Fn(&str) -> bool) -> (Description, Vec<String>) {
    let old = ideal.names();
    let new = plain_names(&old, |name| is_reserved(name) || listed(OURS, name));
    let respell = |text: &String| {
        let tokens = tokens(text, &old);
        let piece = |(index, token): (usize, &Token<'_>)| match *token {
            Token::Name(name) => new[name].clone(),
            // Singular would read the 2/3 in q^2/3 as one number.
            Token::Sign("/") if index > 1 && tokens[index - 2] == Token::Sign("^") => " /".into(),
            Token::Digits(own) | Token::Sign(own) => own.into(),
        };
        tokens.iter().enumerate().map(piece).collect::<String>()
    };
    let all = |texts: &[String]| texts.iter().map(respell).collect::<Vec<_>>();
    let changes = old
        .iter()
        .zip(&new)
        .filter(|(old, new)| old != new)
        .map(|(old, new)| format!("{new} stands for {old}"));
    let description = Description {
        parameters: all(&ideal.parameters),
        modulus: ideal.modulus.as_ref().map(respell),
        variables: all(&ideal.variables),
        relations: all(&ideal.relations),
        quotient: all(&ideal.quotient),
        generators: all(&ideal.generators),
        eliminate: Vec::new(),
        matrices: ideal
            .matrices
            .as_ref()
            .map(|matrices| matrices.iter().map(|rows| all(rows)).collect()),
        order: ideal.order.clone(),
        algebra: ideal.algebra.clone(),
        ..*ideal
    };
    (description, changes.collect())
}

fn listed(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// Comments for a script in which the variables commute.
fn as_commutative(ideal: &Description) -> Vec<String> {
    let sequence = format!(
        "Read each monomial in the sequence {}, after its coefficient.",
        ideal.variables.join(", ")
    );
    let zeros = ideal.quotient.iter().map(|zero| format!("{zero} = 0"));
    (!ideal.relations.is_empty())
        .then_some(sequence)
        .into_iter()
        .chain(ideal.relations.clone())
        .chain(zeros)
        .collect()
}

fn commented(sign: &str, comments: Vec<String>, script: Vec<String>) -> Vec<String> {
    comments
        .into_iter()
        .map(|comment| format!("{sign} {comment}"))
        .chain(script)
        .collect()
}

/// The elements between two texts, one a line. `write` gets each entry of a vector, which stands between `brackets`.
fn listing(
    ideal: &Description,
    around: [&str; 2],
    brackets: [&str; 2],
    write: impl Fn(&str) -> String,
) -> String {
    let element = |text: &String| match entries(text) {
        Some(entries) => {
            format!(
                "\n  {}{}{}",
                brackets[0],
                entries.map(&write).collect::<Vec<_>>().join(", "),
                brackets[1]
            )
        }
        None => format!("\n  {}", write(text)),
    };
    format!(
        "{}{}{}",
        around[0],
        ideal
            .generators
            .iter()
            .map(element)
            .collect::<Vec<_>>()
            .join(","),
        around[1]
    )
}

/// The matrices of a connection between two texts. `write` gets the number of rows, and those in their `brackets`.
fn matrix_listing(
    ideal: &Description,
    around: [&str; 2],
    brackets: [&str; 2],
    write: impl Fn(usize, String) -> String,
) -> Option<String> {
    let row =
        |entries: &Vec<&str>| format!("\n    {}{}{}", brackets[0], entries.join(", "), brackets[1]);
    let matrix = |rows: &Vec<String>| {
        format!(
            "\n  {}",
            write(
                rows.len(),
                matrix_entries(rows)
                    .iter()
                    .map(row)
                    .collect::<Vec<_>>()
                    .join(",")
            )
        )
    };
    let matrices: Vec<String> = ideal.matrices.as_ref()?.iter().map(matrix).collect();
    Some(format!("{}{}{}", around[0], matrices.join(","), around[1]))
}

pub fn singular(ideal: &Description) -> Vec<String> {
    let (mut ideal, mut comments) = renamed(ideal, |name| listed(SINGULAR, name));
    if ideal.variables.is_empty() {
        comments.push("pbwX is only there because a ring needs a variable.".into());
        (ideal.variables, ideal.order) = (vec!["pbwX".into()], "dp".into());
    }
    let field = [
        vec![ideal.characteristic.to_string()],
        ideal.parameters.clone(),
    ]
    .concat()
    .join(", ");
    let mut script = vec![format!(
        "ring pbwRing = ({field}), ({}), ({});",
        ideal.variables.join(", "),
        ideal.order
    )];
    script.extend(
        ideal
            .modulus
            .iter()
            .map(|modulus| format!("minpoly = {modulus};")),
    );
    if ideal.has_operators {
        comments.extend(as_commutative(&ideal));
    } else {
        if !ideal.relations.is_empty() {
            let n = ideal.variables.len();
            script.push(format!(
                "matrix pbwC[{n}][{n}]; matrix pbwD[{n}][{n}]; poly pbwP;"
            ));
            script.push(format!(
                "for (int pbwI = 0; pbwI < {}; pbwI++) {{ pbwC[pbwI div {n} + 1, pbwI % {n} + 1] = 1; }}",
                n * n
            ));
            for rule in ideal.rules() {
                let at = format!("[rvar({}), rvar({})]", rule.earlier, rule.later);
                script.push(format!(
                    "pbwP = {}; pbwC{at} = leadcoef(pbwP); pbwD{at} = pbwP - lead(pbwP);",
                    rule.product
                ));
            }
            script.push("def pbwAlgebra = nc_algebra(pbwC, pbwD); setring pbwAlgebra;".into());
        }
        if !ideal.quotient.is_empty() {
            let basis = if ideal.relations.is_empty() {
                "std"
            } else {
                "twostd"
            };
            script.push(format!(
                "qring pbwQuotient = {basis}(ideal({}));",
                ideal.quotient.join(", ")
            ));
        }
    }
    let kind = if ideal.rank.is_some() {
        "module"
    } else {
        "ideal"
    };
    let head = format!(
        "{kind} result{}",
        if ideal.generators.is_empty() {
            ""
        } else {
            " ="
        }
    );
    script.push(listing(&ideal, [&head, ";"], ["[", "]"], str::to_string));
    script.extend(matrix_listing(
        &ideal,
        ["list matrices =", ";"],
        ["", ""],
        |size, rows| match size {
            // Singular has no empty matrix.
            0 => "list()".into(),
            _ => format!("matrix(ideal({rows}), {size}, {size})"),
        },
    ));
    commented("//", comments, script)
}

pub fn macaulay2(ideal: &Description) -> Vec<String> {
    let (ideal, mut comments) = renamed(ideal, |name| listed(MACAULAY2, name));
    let prime = if ideal.characteristic == 0 {
        "QQ".into()
    } else {
        format!("(ZZ/{})", ideal.characteristic)
    };
    let field = match (&ideal.modulus, ideal.parameters.join(", ")) {
        (_, names) if names.is_empty() => prime,
        (None, names) => format!("frac({prime}[{names}])"),
        (Some(modulus), name) => format!("(pbwP = QQ[{name}]; toField(pbwP/({modulus})))"),
    };
    let pair = |rule: Rule| {
        let is_weyl = rule.product == format!("{}*{} + 1", rule.earlier, rule.later);
        is_weyl.then(|| format!("{} => {}", rule.earlier, rule.later))
    };
    let pairs = ideal
        .rules()
        .map(pair)
        .collect::<Option<Vec<_>>>()
        .filter(|_| !ideal.has_operators);
    let n = ideal.variables.len();
    let skew = ideal
        .rules()
        .filter(|rule| rule.product == format!("-{}*{}", rule.earlier, rule.later))
        .count();
    let is_exterior = n > 0
        && skew == n * (n - 1) / 2
        && ideal
            .variables
            .iter()
            .all(|x| ideal.quotient.contains(&format!("{x}^2")));
    let kind = match pairs {
        _ if is_exterior => Some(", SkewCommutative => true".into()),
        Some(pairs) if pairs.is_empty() => Some(String::new()),
        Some(pairs) if ideal.quotient.is_empty() => {
            Some(format!(", WeylAlgebra => {{{}}}", pairs.join(", ")))
        }
        _ => None,
    };
    let mut script = vec![format!("pbwField = {field};")];
    script.push(format!(
        "pbwAlgebra = pbwField[{}{}];",
        ideal.variables.join(", "),
        kind.as_deref().unwrap_or("")
    ));
    match kind {
        None => comments.extend(as_commutative(&ideal)),
        Some(_) if ideal.quotient.is_empty() => {}
        Some(_) => script.push(format!(
            "pbwAlgebra = pbwAlgebra/ideal({});",
            ideal.quotient.join(", ")
        )),
    }
    comments.extend((!ideal.has_order("dp")).then(|| format!("The order was {}.", ideal.order)));
    let columns = |around| listing(&ideal, around, ["{", "}"], str::to_string);
    script.push(match ideal.rank {
        rank if ideal.generators.is_empty() => {
            format!(
                "result = map(pbwAlgebra^{}, pbwAlgebra^0, 0);",
                rank.unwrap_or(1)
            )
        }
        None => columns(["result = matrix(pbwAlgebra, {{", "}});"]),
        Some(_) => columns(["result = matrix(pbwAlgebra, transpose {", "});"]),
    });
    let matrix = |size, rows| match size {
        0 => "map(pbwField^0, pbwField^0, 0)".into(),
        _ => format!("matrix(pbwField, {{{rows}}})"),
    };
    script.extend(matrix_listing(
        &ideal,
        ["matrices = {", "};"],
        ["{", "}"],
        matrix,
    ));
    commented("--", comments, script)
}

pub fn sage(ideal: &Description, options: &Options) -> pbw::Result<Vec<String>> {
    let (ideal, mut comments) = renamed(ideal, |name| listed(SAGE, name));
    let (variables, parameters) = (ideal.variables.join(", "), ideal.parameters.join(", "));
    let mut script = match &ideal.modulus {
        _ if parameters.is_empty() => vec![format!("pbwField = {}", ideal.field())],
        None => vec![format!(
            "pbwField = PolynomialRing({}, '{parameters}').fraction_field()",
            ideal.field()
        )],
        Some(modulus) => {
            vec![
                format!("{parameters} = polygen(QQ)"),
                format!("pbwField = NumberField({modulus}, '{parameters}')"),
            ]
        }
    };
    script.extend((!parameters.is_empty()).then(|| format!("[{parameters}] = pbwField.gens()")));
    let kind = if ideal.relations.is_empty() || ideal.has_operators {
        "PolynomialRing"
    } else {
        "FreeAlgebra"
    };
    let take_variables = format!("[{variables}] = pbwAlgebra.gens()");
    script.extend([
        format!(
            "pbwAlgebra = {kind}(pbwField, {}, '{variables}')",
            ideal.variables.len()
        ),
        take_variables.clone(),
    ]);
    if kind == "FreeAlgebra" {
        let rules: Vec<String> = ideal
            .rules()
            .map(|rule| format!("{}*{}: {}", rule.later, rule.earlier, rule.product))
            .collect();
        let order = sage_order(&ideal, options)?;
        script.extend([
            format!(
                "pbwAlgebra = pbwAlgebra.g_algebra({{{}}}{order})",
                rules.join(", ")
            ),
            take_variables,
        ]);
        comments.extend(ideal.quotient.iter().map(|zero| format!("{zero} = 0")));
    } else {
        comments.extend(as_commutative(&ideal));
    }
    comments.extend((!ideal.has_order("dp")).then(|| format!("The order was {}.", ideal.order)));
    script.push(listing(&ideal, ["result = [", "]"], ["[", "]"], |text| {
        format!("pbwAlgebra({text})")
    }));
    let matrix = |_, rows| format!("matrix(pbwField, [{rows}])");
    script.extend(matrix_listing(
        &ideal,
        ["matrices = [", "]"],
        ["[", "]"],
        matrix,
    ));
    Ok(commented("#", comments, script))
}

/// The argument for an order under which Sage accepts the relations: the algebra's own, or else a weighted one.
fn sage_order(ideal: &Description, options: &Options) -> pbw::Result<String> {
    Ok(match (ideal.has_order("dp"), ideal.has_order("lp")) {
        (true, _) => String::new(),
        (_, true) => ", order='lex'".into(),
        _ => format!(
            ", order=TermOrder('wdegrevlex', {:?})",
            ideal.algebra.filtration_weights(options)?
        ),
    })
}

/// Comments for a system that gets no ring.
fn without_ring(ideal: &Description) -> Vec<String> {
    let prime = (ideal.characteristic > 0)
        .then(|| format!("The coefficients are modulo {}.", ideal.characteristic));
    prime
        .into_iter()
        .chain(ideal.modulus.iter().map(|modulus| format!("{modulus} = 0")))
        .chain(as_commutative(ideal))
        .collect()
}

pub fn maple(ideal: &Description) -> Vec<String> {
    let (ideal, changes) = renamed(ideal, |name| listed(MAPLE, name));
    let mut script = vec![listing(
        &ideal,
        ["result := [", "]:"],
        ["[", "]"],
        str::to_string,
    )];
    script.extend(matrix_listing(
        &ideal,
        ["matrices := [", "]:"],
        ["[", "]"],
        |_, rows| format!("Matrix([{rows}])"),
    ));
    commented("#", [changes, without_ring(&ideal)].concat(), script)
}

pub fn mathematica(ideal: &Description) -> Vec<String> {
    // Its own names start with a capital. Few of them are as short as these.
    let is_reserved = |name: &str| {
        let is_word = name.starts_with(|own: char| own.is_ascii_uppercase())
            && name.len() > 2
            && name.bytes().all(|own| own.is_ascii_alphabetic());
        is_word || listed("C D E I K N O Do Dt If Im In On Or Pi Re Tr Up", name)
    };
    let (ideal, changes) = renamed(ideal, is_reserved);
    // A product sign beside a bracket would end the comment.
    let comments = [changes, without_ring(&ideal)]
        .concat()
        .into_iter()
        .map(|own| format!("(* {} *)", own.replace('*', " ")));
    let result = listing(&ideal, ["result = {", "};"], ["{", "}"], str::to_string);
    let matrices = matrix_listing(&ideal, ["matrices = {", "};"], ["{", "}"], |_, rows| {
        format!("{{{rows}}}")
    });
    comments.chain([result]).chain(matrices).collect()
}
