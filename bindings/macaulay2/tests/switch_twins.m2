-- Syzygies or a change matrix that the library refuses on first use come from Macaulay2.
debug PBW
W = QQ[x, Dx, WeylAlgebra => {x => Dx}]
m = matrix {{x*Dx - 1, Dx^3}}
pbwAccelerate(true, PairLimit => 0)
withChange = gb(fresh m, ChangeMatrix => true)
withSyzygies = gb(fresh m, Syzygies => true)
expect("served", (pbwAccelerate())#"libpbw" == 2)
pbwAccelerate false

-- From here on the library gets a rank past its limit.
refusals = 0
acceptingIdeal = withIdeal
withIdeal = (given, o, body) -> (
    refusals = refusals + 1;
    acceptingIdeal(map(W^70000, 1, {(0, 0) => x}), o, body))

expect("syzygies", image syz withChange == image syz fresh m)
expect("change matrix", entries(m * getChangeMatrix withSyzygies) == entries gens withSyzygies)
expect("quotient", entries(m * (m // withSyzygies)) == entries m)
expect("each was asked for once", refusals == 2)
