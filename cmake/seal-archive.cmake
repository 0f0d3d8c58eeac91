# A script for `cmake -P`: makes OUTPUT from cargo's static library INPUT, with only the pbw_* symbols left global.
#
# Every static library from Rust brings an allocator, a panic handler and a standard library under the same names. Two
# of them in one program clash, or else one silently serves both, and the memory limit needs our own allocator. So all
# objects are linked into one, in which those names are bound for good.
#
# It also takes COMPILER, AR and OBJCOPY, the folder WORK, and MACH_O for Apple's targets.

file(SHA1 "${INPUT}" input_hash)
if(EXISTS "${OUTPUT}" AND EXISTS "${WORK}/${input_hash}")
  return()
endif()
file(REMOVE_RECURSE "${WORK}" "${OUTPUT}")
file(MAKE_DIRECTORY "${WORK}")

# Runs a command, unless an earlier one has left a `failure`.
function(step)
  if(NOT failure)
    execute_process(COMMAND ${ARGV} WORKING_DIRECTORY "${WORK}" RESULT_VARIABLE status ERROR_VARIABLE errors)
    if(NOT status EQUAL 0)
      set(failure "${ARGV0} failed (${status}). ${errors}" PARENT_SCOPE)
    endif()
  endif()
endfunction()

set(link "${COMPILER}" -r -nostdlib -o pbw.o)
if(MACH_O)
  step(${link} "-Wl,-exported_symbol,_pbw_*" -Wl,-all_load "${INPUT}")
else()
  step(${link} -Wl,--whole-archive "${INPUT}" -Wl,--no-whole-archive)
  # A linker keeps one section group of each name, local or not. The bitcode would declare the global names again.
  step("${OBJCOPY}" --wildcard "--keep-global-symbol=pbw_*"
       --remove-section=.group --remove-section=.llvmbc --remove-section=.llvmcmd pbw.o)
endif()
step("${AR}" rcs "${OUTPUT}" pbw.o)
file(REMOVE "${WORK}/pbw.o")

if(failure)
  message(WARNING "libpbw.a keeps Rust's symbols global, and may clash with another Rust library: ${failure}")
  file(COPY_FILE "${INPUT}" "${OUTPUT}")
else()
  file(TOUCH "${WORK}/${input_hash}")
endif()
