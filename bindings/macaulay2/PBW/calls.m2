-- Calling C: where the library is, how a status becomes an error, and who frees the handles.

-- An installation has the link PBW/libpbw. installPackage copies no links, so its copy looks along the path too.
library := (
    directories := prepend(currentFileDirectory | "../", path);
    links := select(1, apply(directories, directory -> directory | "PBW/libpbw"), fileExists);
    if #links > 0 then openSharedLibrary("pbw", FileName => realpath first links)
    else try openSharedLibrary "pbw"
    else error "PBW: libpbw was not found; add share/Macaulay2/ of its installation to the path")

sizeT = ulong

errorMessage := foreignFunction(library, "pbw_error_message", charstar, void)
raiseSignal := foreignFunction("raise", int, int)
statusCancelled := 11
signalInterrupt := 2

-- Macaulay2 has no way to run code while an error unwinds. So each thread lists what it holds, and whatever an
-- interrupt leaves on that list is released by the thread's next computation.
threadVariable held
threadVariable variableNames

release := () -> while held =!= null do (
    (free, object, rest) := held;
    held = rest;
    free object)

hold := (free, object) -> (held = (free, object, held); object)

-- Runs `body`, and releases all handles that it made. Messages call the variables of the ring by `names`.
withHandles = (names, body) -> (
    release();
    variableNames = names;
    result := body();
    release();
    result)

-- A variable of Macaulay2 can have any subscript, so the library knows it by its index alone.
libraryName = i -> "v" | toString i | "v"

inUserTerms := message -> (
    scan(#variableNames, i -> message = demark(variableNames#i, separate("\\b" | libraryName i | "\\b", message)));
    message)

fail := code -> (
    message := value errorMessage();
    release();
    -- The library caught the signal. Passing it on makes this an ordinary interrupt.
    if code == statusCancelled then raiseSignal signalInterrupt;
    error("PBW: ", inUserTerms message))

-- An array of C strings. The collector cannot see what only C points to, so the strings are held as well.
stringArray = strings -> charstarstar hold(identity, apply(strings, s -> charstar s))

-- A function that returns nothing but a status.
procedure = (name, types) -> (
    f := foreignFunction(library, name, int, types);
    arguments -> if (code := value f arguments) != 0 then fail code)

-- A function whose last parameters receive numbers of the types `results`.
reader = (name, types, results) -> (
    f := procedure(name, join(types, #results : voidstar));
    arguments -> (
        slots := apply(toSequence results, T -> T if T === voidstar then nullPointer else 0);
        f join(sequence arguments, address \ slots);
        unsequence(value \ slots)))

-- A function whose last parameter receives a handle, which pbw_`kind`_free releases.
maker = (name, types, kind) -> (
    f := procedure(name, append(types, voidstar));
    free := foreignFunction(library, "pbw_" | kind | "_free", void, voidstar);
    arguments -> (
        -- The slot is held before it is filled, so that no interrupt falls between the two.
        slot := hold(free, voidstar nullPointer);
        f append(sequence arguments, address slot);
        slot))

-- A function whose last parameter receives text.
printer = (name, types) -> (
    f := maker(name, types, "string");
    arguments -> value charstar f arguments)
