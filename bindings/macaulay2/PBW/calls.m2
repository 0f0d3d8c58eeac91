-- Calling C: where the library is, how a status becomes an error, and who frees the handles.

-- A call through foreignFunction costs several times what a call of these does, and a small basis takes twenty calls.
importFrom_Core {"dlsym", "ffiCall", "ffiIntegerAddress", "ffiIntegerValue", "ffiPointerAddress", "ffiPointerValue",
    "ffiPrepCif", "ffiStringValue", "registerFinalizerForPointer"}

-- An installation has the link share/Macaulay2/PBW/libpbw, and this file in share/pbw/macaulay2/PBW or beside the link.
-- installPackage copies no links, so its copy in another prefix looks along the path.
library := (
    directories := join({currentFileDirectory | "../", currentFileDirectory | "../../../Macaulay2/"}, path);
    links := select(1, apply(directories, directory -> directory | "PBW/libpbw"), fileExists);
    if #links > 0 then openSharedLibrary("pbw", FileName => realpath first links)
    else try openSharedLibrary "pbw"
    else error "PBW: libpbw was not found; add share/Macaulay2/ of its installation to the path")

sizeT = ulong
sizeBits = 8 * size sizeT

errorMessage := foreignFunction(library, "pbw_error_message", charstar, void)
raiseSignal := foreignFunction("raise", int, int)
lastRefusal := 8 -- PBW_ERROR_LIMIT: the statuses up to it refuse the input
statusCancelled := 11
signalInterrupt := 2

-- Macaulay2 has no way to run code while an error unwinds. So each thread lists what it holds, and whatever an
-- interrupt leaves on that list is released by the thread's next computation.
threadVariable held
threadVariable variableSymbols

release := () -> while held =!= null do (
    (free, object, rest) := held;
    held = rest;
    free object)

hold := (free, object) -> (held = (free, object, held); object)

-- Runs `body`, and releases all handles that it made. Messages call the variables by `symbols`.
withHandles = (symbols, body) -> (
    release();
    variableSymbols = symbols;
    result := body();
    release();
    result)

-- A variable of Macaulay2 can have any subscript, so the library knows it by its index alone.
-- Parameters are numbered after the variables.
libraryName = i -> "v" | toString i | "v"

inUserTerms := message -> (
    for i to #variableSymbols - 1
    do message = demark(toString variableSymbols#i, separate("\\b" | libraryName i | "\\b", message));
    message)

threadVariable lastFailure

raiseFailure := (code, message) -> (
    -- The library caught the signal. Passing it on makes this an ordinary interrupt.
    if code == statusCancelled then raiseSignal signalInterrupt;
    error("PBW: ", message))

fail := code -> (
    lastFailure = (code, inUserTerms value errorMessage());
    release();
    raiseFailure lastFailure)

-- The value of `body`, or null if the library or this package refuses its input. A time limit, a fault of the
-- checkpoint and the like stay errors.
unlessRefused = body -> (
    lastFailure = null;
    try body() else if lastFailure =!= null and first lastFailure > lastRefusal then raiseFailure lastFailure)

-- The function from an argument of the C type T to its address. An argument for a pointer is an address already: a
-- handle is the address of the slot in which the library left it.
addressOf := T -> (
    if T === voidstar then identity
    else if T === charstar then ffiPointerAddress
    else if T === double then x -> address double x
    else (
        bits := 8 * size T;
        n -> ffiIntegerAddress(n, bits, T === int)))

-- An array of C strings. The collector cannot see what only C points to, so the strings are held as well.
stringArray = strings -> address charstarstar hold(identity, apply(strings, s -> charstar s))

integerArray = integers -> address (#integers * int64) integers

-- The call of a C function on a list of addresses. It gives the address of the result.
caller := (name, resultType, types) -> (
    (signature, code) := (ffiPrepCif(address resultType, address \ types), dlsym(library#0, name));
    addresses -> ffiCall(signature, code, 8, addresses))

-- The function of (arguments, slots) for a C function that returns a status, and fills `count` slots.
checkedCaller := (name, types, count) -> (
    call := caller(name, int, join(types, count : voidstar));
    converters := toSequence apply(types, addressOf);
    addressesOf := if all(types, T -> T === voidstar) then sequence
        else arguments -> apply(converters, sequence arguments, (convert, argument) -> convert argument);
    (arguments, slots) -> (
        code := ffiIntegerValue(call join({}, addressesOf arguments, apply(slots, ffiPointerAddress)), 32, true);
        if code != 0 then fail code))

-- A function that returns nothing but a status.
procedure = (name, types) -> (
    f := checkedCaller(name, types, 0);
    arguments -> f(arguments, ()))

-- A function whose last parameters receive integers of the types `results`.
reader = (name, types, results) -> (
    f := checkedCaller(name, types, #results);
    formats := toSequence apply(results, T -> (8 * size T, T === int or T === int64));
    newSlot := (bits, isSigned) -> ffiIntegerAddress(0, bits, isSigned);
    read := (slot, kind) -> ffiIntegerValue prepend(slot, kind);
    arguments -> (
        slots := apply(formats, newSlot);
        f(arguments, slots);
        unsequence apply(slots, formats, read)))

freer := memoize(kind -> (
    call := caller("pbw_" | kind | "_free", void, {voidstar});
    handle -> call {handle}))

-- A function whose last parameter receives a handle, which pbw_`kind`_free releases.
maker = (name, types, kind) -> (
    f := checkedCaller(name, types, 1);
    free := freer kind;
    arguments -> (
        -- The slot is held before it is filled, so that no interrupt falls between the two.
        slot := hold(free, ffiPointerAddress nullPointer);
        f(arguments, 1 : slot);
        slot))

-- As maker, for a sequence of handles. The kind null stands for an int that is received in place of a handle.
makers = (name, types, kinds) -> (
    f := checkedCaller(name, types, #kinds);
    frees := toSequence apply(kinds, kind -> if kind =!= null then freer kind);
    arguments -> (
        slots := apply(frees, free ->
            if free === null then ffiIntegerAddress(0, 32, true) else hold(free, ffiPointerAddress nullPointer));
        f(arguments, slots);
        apply(frees, slots, (free, slot) -> if free === null then ffiIntegerValue(slot, 32, true) else slot)))

-- The slots with the address and with the length of a pbw_integers.
integersData := (
    f := checkedCaller("pbw_integers_data", {voidstar}, 2);
    integers -> (
        slots := (ffiPointerAddress nullPointer, ffiIntegerAddress(0, sizeBits, false));
        f(integers, slots);
        slots))

integerCount = integers -> ffiIntegerValue(last integersData integers, sizeBits, false)

-- The first entry of a pbw_integers that is not empty.
firstInteger = integers -> ffiIntegerValue(ffiPointerValue first integersData integers, 64, true)

-- A function whose last parameter receives text.
printer = (name, types) -> (
    f := maker(name, types, "string");
    arguments -> ffiStringValue f arguments)

-- Lets the handle that was made last outlive its computation: the collector releases it.
keepLastHandle = () -> (
    (free, handle, rest) := held;
    held = rest;
    registerFinalizerForPointer(handle, pointer -> free ffiPointerAddress pointer, ffiPointerValue handle);
    handle)
