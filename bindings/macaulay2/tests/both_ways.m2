-- Tools for the tests that compare a routine with the switch off and on.

fromEnvironment = (name, default) -> if getenv name == "" then default else value getenv name
seed = fromEnvironment("PBW_TEST_SEED", 0)
rounds = default -> fromEnvironment("PBW_SWITCH_ROUNDS", default)

-- Macaulay2's own generator differs between versions, and its routines draw from it too.
state = seed
draw = n -> (
    state = (6364136223846793005 * state + 1442695040888963407) % 2^64;
    state // 2^33 % n)
pick = choices -> choices#(draw(#choices))

smallPolynomial = (R, count, top) -> (
    variables := gens(R, CoefficientRing => ZZ);
    sum(count, i -> pick {1, -1, 2, -4, 5} * product(1 + draw top, j -> pick append(variables, 1_R))))

-- An option that keeps a call of gb from the library, and changes nothing else.
hostOnly = PairLimit => 2^30

calls = new MutableHashTable

-- Makes the call that a case is about, and notes whether it reached the library. An error in it ends the view.
underTest = f -> (
    isServed = false;
    before := (pbwAccelerate())#"libpbw";
    result := try f() else throw {"error" => true};
    isServed = (pbwAccelerate())#"libpbw" > before;
    result)

-- `view` calls underTest, and lists what came of it as "name" => value. Both ways it must fail, or give the same.
-- The trial is left out most of the time, or else is so short that calls end on either side of it.
bothWays = (routine, label, view) -> (
    off := catch view();
    pbwAccelerate(true, PairLimit => pick {0, 0, 0, 4});
    on := catch view();
    pbwAccelerate false;
    expect(("seed", seed, routine, label, "off", off - set on, "on", on - set off), off === on);
    if not calls#?routine then calls#routine = {};
    calls#routine = append(calls#routine, isServed))

-- Agreement shows nothing if both sides failed, or if the library never ran.
expectMostServed = routines -> for routine in routines do (
    served := number(calls#routine, identity);
    expect((routine, "served", served, "of", #calls#routine), 2 * served > #calls#routine))
