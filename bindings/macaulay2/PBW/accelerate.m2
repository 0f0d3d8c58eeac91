-- The switch that sends Macaulay2's own noncommutative work to the library.
--
-- It replaces the method gb Matrix, on which syz, modulo, resolutions and the packages for D-modules rest, and those
-- packages' methods for b-functions. A replacement gives what the original would, or passes the call on to it.

-- The options are null while the switch is off. The last two entries count the calls that went each way.
switchState = new MutableHashTable from {"options" => null, "pairs" => 0, "libpbw" => 0, "Macaulay2" => 0}

countCall = side -> switchState#side = switchState#side + 1

-- Whether `check` ends without an error.
passes = check -> try (check(); true) else false

isSupportedRing = oncePerRing(R -> passes(() -> withIdeal(matrix {{0_R}}, jobOptions, identity)))

pbwAccelerate = method(Options => jobOptions ++ {PairLimit => null})
pbwAccelerate Boolean := o -> isOn -> (
    withHandles({}, () -> makeSettings o);
    switchState#"pairs" = trialPairs o;
    switchState#"options" = if isOn then sharedOptionsOf o;
    if not isOn then return;
    switchState#"libpbw" = switchState#"Macaulay2" = 0;
    serveBases();
    serveBFunctions())
installMethod(pbwAccelerate, o -> () -> hashTable apply({"libpbw", "Macaulay2"}, side -> side => switchState#side))
