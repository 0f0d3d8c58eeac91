-- The part of pbw.h that the package uses. Parameters that receive results are left out of the lists of types.

sideLeft = 0
guaranteeProved = 2
verifyLevels = hashTable {"modular" => 0, "exact" => 1, "certified" => 2}
bFunctionMethods = hashTable {"automatic" => 0, "elimination" => 1, "annihilator" => 2, "initial ideal" => 3}

optionsNew = maker("pbw_options_new", {}, "options")
optionsSetThreads = procedure("pbw_options_set_threads", {voidstar, sizeT})
optionsSetSeed = procedure("pbw_options_set_seed", {voidstar, uint64})
optionsSetVerify = procedure("pbw_options_set_verify", {voidstar, int})
optionsSetTimeout = procedure("pbw_options_set_timeout", {voidstar, double})
optionsSetMaxMemory = procedure("pbw_options_set_max_memory", {voidstar, sizeT})
optionsSetCheckpoint = procedure("pbw_options_set_checkpoint", {voidstar, charstar})
optionsSetCatchInterrupt = procedure("pbw_options_set_catch_interrupt", {voidstar, int})

fieldNew = maker("pbw_field_new", {uint64, voidstar, sizeT, charstar, voidstar}, "field")
algebraFlattened = maker("pbw_algebra_flattened", {voidstar}, "algebra")
algebraOver = maker("pbw_algebra_over", {voidstar, voidstar, sizeT, charstar, voidstar, sizeT, voidstar}, "algebra")
algebraQuotient = maker("pbw_algebra_quotient", {voidstar, voidstar}, "algebra")

listFromTermLists = maker("pbw_list_from_term_lists", {voidstar, sizeT, charstar, voidstar}, "list")
listToTermLists = printer("pbw_list_to_term_lists", {voidstar, voidstar})
listFromFractions = maker("pbw_list_from_fractions", {voidstar, voidstar, voidstar, voidstar}, "list")
listToFractions = makers("pbw_list_to_fractions", {voidstar, voidstar}, {"list", "list"})
listLength = reader("pbw_list_len", {voidstar}, {sizeT})
listGet = maker("pbw_list_get", {voidstar, sizeT}, "element")

idealNew = maker("pbw_ideal_new", {voidstar, int, sizeT, voidstar}, "ideal")
idealKernel = makers("pbw_ideal_kernel", {voidstar, sizeT, voidstar}, {"list", null})
idealTransformation = makers("pbw_ideal_transformation", {voidstar, voidstar}, {"basis", "list"})
idealDivide = makers("pbw_ideal_divide", {voidstar, voidstar, voidstar}, {"list", "list", null})
idealOverFractions = maker("pbw_ideal_over_fractions", {voidstar, voidstar}, "ideal")
idealConnection = makers("pbw_ideal_connection", {voidstar, voidstar, voidstar}, {"list", "list", null})
idealWeightedBasis = makers("pbw_ideal_weighted_basis", {voidstar, voidstar, sizeT, voidstar}, {"list", null})
idealResolution = makers("pbw_ideal_resolution", {voidstar, sizeT, voidstar}, {"resolution", null})
idealHolonomicRank = reader("pbw_ideal_holonomic_rank", {voidstar, voidstar}, {int64, int})
idealGKZ = maker("pbw_ideal_gkz", {voidstar, voidstar, sizeT, voidstar, voidstar}, "ideal")
idealGenerators = maker("pbw_ideal_generators", {voidstar}, "list")
resolutionMap = maker("pbw_resolution_map", {voidstar, sizeT}, "list")
resolutionRanks = maker("pbw_resolution_ranks", {voidstar}, "integers")
noHandle = ffiPointerAddress nullPointer

jobGroebner = maker("pbw_job_groebner", {voidstar}, "job")
jobSyzygies = maker("pbw_job_syzygies", {voidstar}, "job")
jobColon = maker("pbw_job_colon", {voidstar, voidstar}, "job")
jobEliminate = maker("pbw_job_eliminate", {voidstar, voidstar, sizeT}, "job")
jobAnnihilator = maker("pbw_job_annihilator", {voidstar}, "job")
jobBernsteinSato = maker("pbw_job_bernstein_sato", {voidstar}, "job")
jobBFunction = maker("pbw_job_b_function", {voidstar, int, int}, "job")
jobWeightBFunction = maker("pbw_job_weight_b_function", {voidstar, voidstar, sizeT}, "job")
jobAnnihilatorOfPower = maker("pbw_job_annihilator_of_power", {voidstar, charstar, voidstar}, "job")
jobLocalBFunction = maker("pbw_job_local_b_function", {voidstar, voidstar, sizeT}, "job")
jobIdealBFunction = maker("pbw_job_ideal_b_function", {voidstar}, "job")
jobModuleBFunction = maker("pbw_job_module_b_function", {voidstar, voidstar, sizeT, voidstar, sizeT}, "job")
jobCharacteristicIdeal = maker("pbw_job_characteristic_ideal", {voidstar}, "job")
jobWeylClosure = maker("pbw_job_weyl_closure", {voidstar}, "job")
jobRestriction = maker("pbw_job_restriction", {voidstar, voidstar, sizeT}, "job")
jobIntegration = maker("pbw_job_integration", {voidstar, voidstar, sizeT}, "job")
jobRestrictionModule = maker("pbw_job_restriction_module", {voidstar, voidstar, sizeT}, "job")
jobIntegrationModule = maker("pbw_job_integration_module", {voidstar, voidstar, sizeT}, "job")
jobRun = maker("pbw_job_run", {voidstar, voidstar}, "basis")

basisElements = maker("pbw_basis_elements", {voidstar}, "list")
basisRank = reader("pbw_basis_rank", {voidstar}, {sizeT})
basisGuarantee = reader("pbw_basis_guarantee", {voidstar}, {int})
basisPrimesUsed = maker("pbw_basis_primes_used", {voidstar}, "integers")
basisPrimesRejected = maker("pbw_basis_primes_rejected", {voidstar}, "integers")
basisReused = reader("pbw_basis_reused", {voidstar}, {sizeT, sizeT})
basisWarningCount = reader("pbw_basis_warning_count", {voidstar}, {sizeT})
basisWarning = printer("pbw_basis_warning", {voidstar, sizeT})
guaranteeToText = memoize printer("pbw_guarantee_to_text", {int})
integersData = reader("pbw_integers_data", {voidstar}, {sizeT, sizeT}) -- The address is read as a number.
