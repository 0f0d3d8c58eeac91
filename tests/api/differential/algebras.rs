//! The algebras that cases are drawn from. Their constants are units modulo every characteristic that is drawn.

pub struct Family {
    pub name: &'static str,
    /// One letter each.
    pub variables: &'static str,
    /// (later, earlier, scale, tail)
    pub relations: &'static [(char, char, &'static str, &'static str)],
    /// Generators of two-sided ideals to factor out; an empty list leaves the G-algebra.
    pub quotients: &'static [&'static [&'static str]],
    /// Sets of variables for which Singular finds an elimination order.
    pub eliminable: &'static [&'static str],
}

impl Family {
    pub fn relation_texts(&self) -> Vec<String> {
        let text = |(j, i, scale, tail): &(char, char, &str, &str)| {
            format!("{j}*{i} = {scale}*{i}*{j} + ({tail})")
        };
        self.relations.iter().map(text).collect()
    }
}

pub const FAMILIES: &[Family] = &[
    Family {
        name: "one variable",
        variables: "x",
        relations: &[],
        quotients: &[&[], &["x^4 - x"]],
        eliminable: &[],
    },
    Family {
        name: "commutative",
        variables: "xyz",
        relations: &[],
        quotients: &[&[], &["x*y - z", "z^2"]],
        eliminable: &["x", "z", "xy", "xz"],
    },
    Family {
        name: "first Weyl",
        variables: "xy",
        relations: &[('y', 'x', "1", "1")],
        quotients: &[&[]],
        eliminable: &["x", "y"],
    },
    Family {
        name: "second Weyl",
        variables: "xyzw",
        relations: &[('z', 'x', "1", "1"), ('w', 'y', "1", "1")],
        quotients: &[&[]],
        eliminable: &["x", "w", "zw", "xz"],
    },
    Family {
        name: "homogenized Weyl",
        variables: "xyz",
        relations: &[('y', 'x', "1", "z^2")],
        quotients: &[&[], &[], &["z^3"]],
        eliminable: &["x", "y", "xy"],
    },
    Family {
        name: "shift with a parameter",
        variables: "xyz",
        relations: &[('y', 'x', "1", "-y")],
        quotients: &[&[], &[], &["y^2"]],
        eliminable: &["x", "y", "z", "yz"],
    },
    Family {
        name: "quasi-commutative",
        variables: "xyz",
        relations: &[
            ('y', 'x', "5", "0"),
            ('z', 'x', "-1", "0"),
            ('z', 'y', "11/5", "0"),
        ],
        quotients: &[&[], &[], &["x*y*z", "y^3"]],
        eliminable: &["x", "y", "xz"],
    },
    Family {
        name: "quantum Weyl",
        variables: "xy",
        relations: &[('y', 'x', "5", "1")],
        quotients: &[&[]],
        eliminable: &["x", "y"],
    },
    Family {
        name: "Jordan plane",
        variables: "xy",
        relations: &[('y', 'x', "1", "y^2")],
        quotients: &[&[], &["y^3"]],
        eliminable: &["x"],
    },
    Family {
        name: "cubic tail",
        variables: "xy",
        relations: &[('y', 'x', "1", "y^3 - 1/5")],
        quotients: &[&[]],
        eliminable: &["x"],
    },
    Family {
        name: "Heisenberg",
        variables: "xyz",
        relations: &[('y', 'x', "1", "z")],
        quotients: &[&[], &[], &["z^2 - 1"]],
        eliminable: &["x", "xy", "yz"],
    },
    Family {
        name: "sl2",
        variables: "xyz",
        relations: &[
            ('y', 'x', "1", "-z"),
            ('z', 'x', "1", "2*x"),
            ('z', 'y', "1", "-2*y"),
        ],
        quotients: &[
            &[],
            &[],
            &["4*x*y + z^2 - 2*z - 8"],
            &["x^3", "y^3", "z^3 - 4*z"],
        ],
        eliminable: &["x", "y", "xy"],
    },
    Family {
        name: "so3",
        variables: "xyz",
        relations: &[
            ('y', 'x', "1", "-z"),
            ('z', 'x', "1", "y"),
            ('z', 'y', "1", "-x"),
        ],
        quotients: &[&[], &["x^2 + y^2 + z^2"]],
        eliminable: &["xy", "yz"],
    },
    Family {
        name: "quantum matrices",
        variables: "xyzw",
        relations: &[
            ('y', 'x', "5", "0"),
            ('z', 'x', "5", "0"),
            ('w', 'y', "5", "0"),
            ('w', 'z', "5", "0"),
            ('w', 'x', "1", "24/5*y*z"),
        ],
        quotients: &[&[], &["x*w - 1/5*y*z - 1"]],
        eliminable: &["x", "w", "xw", "xy"],
    },
    Family {
        name: "exterior",
        variables: "xyzw",
        relations: &[
            ('y', 'x', "-1", "0"),
            ('z', 'x', "-1", "0"),
            ('z', 'y', "-1", "0"),
            ('w', 'x', "-1", "0"),
            ('w', 'y', "-1", "0"),
            ('w', 'z', "-1", "0"),
        ],
        quotients: &[&["x^2", "y^2", "z^2", "w^2"]],
        eliminable: &["x", "yw"],
    },
    Family {
        name: "Clifford",
        variables: "xyz",
        relations: &[
            ('y', 'x', "-1", "1"),
            ('z', 'x', "-1", "0"),
            ('z', 'y', "-1", "5"),
        ],
        quotients: &[&["x^2", "y^2 - 1", "z^2"]],
        eliminable: &["x", "yz"],
    },
];
