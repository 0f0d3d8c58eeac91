-- The trial by which the switch leaves small calls of gb to Macaulay2.
--
-- The interpreter takes longer to carry a small matrix to the library and back than the engine takes for its basis. The
-- size of the input does not tell which calls are small, since four short operators can take hours. So the engine
-- starts, and may treat a few S-pairs.

importFrom_Core {"rawGBSetStop", "rawStartComputation", "rawStatus1"}

defaultPairs := 40

-- Syzygies take the library two computations, and are long to carry back. The engine finds them on its way.
syzygyFactor := 4

-- Coefficients can double in length with each pair, so the clock ends a trial too. This is far longer than the pairs
-- take otherwise: the count decides as a rule, and so gives the same route on every machine.
trialSeconds := 0.2

statusDone := 6

-- The S-pairs of a trial, for the options o of pbwAccelerate. Macaulay2 would obey no limit, and save nothing.
trialPairs = o -> (
    if o.PairLimit =!= null then checkedInteger("PairLimit", o.PairLimit, 0, 2^31 - 1)
    else if o.TimeLimit === infinity and o.MemoryLimit === infinity and o.Checkpoint === null then defaultPairs
    else 0)

-- Lets the engine go on until it has treated `count` pairs in all, and tells whether it has finished.
advance := (computation, count) -> (
    rawGBSetStop(computation, false, {}, -1, -1, count, -1, -1, false, {});
    rawStartComputation computation;
    rawStatus1 computation === statusDone)

-- Whether the engine finishes G, which gb has set up for m with the options o, within the trial.
finishesInTrial = (G, m, o, pairLimit) -> (
    most := if o.Syzygies then syzygyFactor * pairLimit else pairLimit;
    -- Each generator counts as a pair.
    if numColumns m > most then return false;
    deadline := cpuTime() + trialSeconds;
    for count from 1 to most do (
        if advance(raw G, count) then return true;
        if cpuTime() > deadline then break);
    false)
