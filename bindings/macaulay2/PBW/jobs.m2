-- Running a job of the library: its options before, and its report after.

jobOptions = new OptionTable from {
    Threads => 0,
    Verify => null,
    Seed => 0,
    TimeLimit => infinity,
    MemoryLimit => infinity,
    Checkpoint => null}

-- Foreign integers wrap silently, so every number is checked here first.
checkedInteger = (name, n, least, most) -> (
    if instance(n, ZZ) and least <= n and n <= most then n
    else error("PBW: expected ", name, " to be an integer from ", toString least, " to ", toString most))

-- Other hosts write "initial ideal" as "initial-ideal", "initial_ideal" or "InitialIdeal".
letters := word -> replace("[-_ ]", "", toLower word)

checkedChoice = (name, choice, choices) -> (
    if choices#?choice then return choices#choice;
    if instance(choice, String)
    then for word in keys choices do if letters word == letters choice then return choices#word;
    error("PBW: expected ", name, " to be one of ", demark(", ", format \ sort keys choices)))

-- A limit as the library takes it, where 0 is no limit.
checkedLimit := (name, limit) -> (
    if limit === infinity then 0
    else if member(class limit, {ZZ, QQ, RR}) and limit > 0 and isFinite limit then limit
    else error("PBW: expected ", name, " to be a positive number or infinity"))

checkedDirectory := name -> (
    if not instance(name, String) or name == "" or member(0, ascii name)
    then error "PBW: expected Checkpoint to be the name of a directory";
    if match("\\A~/", name) then homeDirectory | substring(2, name) else name)

largestSize := 2^sizeBits - 1

makeSettings = o -> (
    settings := optionsNew();
    optionsSetCatchInterrupt(settings, 1);
    optionsSetThreads(settings, checkedInteger("Threads", o.Threads, 0, 2^16));
    if o.Verify =!= null then optionsSetVerify(settings, checkedChoice("Verify", o.Verify, verifyLevels));
    optionsSetSeed(settings, checkedInteger("Seed", o.Seed, 0, 2^64 - 1));
    optionsSetTimeout(settings, checkedLimit("TimeLimit", o.TimeLimit));
    optionsSetMaxMemory(settings, min(largestSize, ceiling(2^20 * checkedLimit("MemoryLimit", o.MemoryLimit))));
    if o.Checkpoint =!= null then optionsSetCheckpoint(settings, checkedDirectory o.Checkpoint);
    settings)

-- Most calls give no option, and share one handle.
defaultSettings := withHandles({}, () -> (makeSettings jobOptions; keepLastHandle()))
jobOptionNames := keys jobOptions

-- The options that all computations share, of those in o.
sharedOptionsOf = o -> new OptionTable from apply(jobOptionNames, name -> name => o#name)

settingsFor := o -> if all(jobOptionNames, name -> o#name === jobOptions#name) then defaultSettings else makeSettings o

threadVariable lastReport
threadVariable levelIsChosen
threadVariable fieldHasParameters

pbwReport = method()
installMethod(pbwReport, () -> lastReport)

-- Starts the report of a result, and tells a user who chose no level if it is not proved.
noteGuarantee = guarantee -> (
    if guarantee != guaranteeProved and not levelIsChosen
    then printerr "PBW: this result is highly probable, but not proved; for a proof, use Verify => \"certified\"";
    lastReport = hashTable {"guarantee" => guaranteeToText guarantee})

-- Makes the report of the basis B, and gives B.
noteBasis = B -> (
    scan(basisWarningCount B, i -> printerr("warning: PBW: ", basisWarning(B, i)));
    (images, shares) := basisReused B;
    lastReport = merge(noteGuarantee basisGuarantee B, hashTable {
        "primes used" => integerCount basisPrimesUsed B,
        "primes rejected" => integerCount basisPrimesRejected B,
        "images reused" => images,
        "tests reused" => shares}, last);
    B)

-- The contents of a list over the field of the running call.
contentsOf = (elements, settings) -> contentsOfList(elements, fieldHasParameters, settings)

-- Makes the report of the basis B, and gives the contents of its elements.
basisContents = (B, settings) -> contentsOf(basisElements noteBasis B, settings)

runJobToContents = (job, settings) -> basisContents(jobRun(job, settings), settings)

allSymbols := oncePerRing(R -> join(flatSymbols R, parameterSymbols R))

-- Gives body(A, columns, settings), for handles of the algebra, of the list of the columns of m, and of the options o.
-- The handles that `body` makes end with the call.
withColumns = (m, o, body) -> (
    R := ring m;
    checkRing R;
    lastReport = null;
    levelIsChosen = o.Verify =!= null;
    fieldHasParameters = hasParameters R;
    withHandles(allSymbols R, () -> (
        settings := settingsFor o;
        A := algebraOf(R, settings);
        body(A, listOfMatrix(A, m, settings), settings))))

-- Gives body(I, settings), for the handle of the left ideal or module that the columns of m span.
withIdeal = (m, o, body) -> withColumns(m, o, (A, columns, settings) ->
    body(idealNew(A, sideLeft, libraryRank m, columns), settings))
