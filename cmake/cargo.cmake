# The target pbw_artefacts: runs cargo, and puts what it made into lib/ and bin/ of the build tree.

if(PBW_PREBUILT_DIR)
  get_filename_component(artefacts "${PBW_PREBUILT_DIR}" ABSOLUTE BASE_DIR "${PROJECT_SOURCE_DIR}")
  set(compile "")
else()
  find_program(PBW_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin" DOC "The cargo command")
  if(NOT PBW_CARGO)
    message(FATAL_ERROR "cargo was not found: install Rust, or set PBW_CARGO or PBW_PREBUILT_DIR")
  endif()

  set(target_dir "${PROJECT_BINARY_DIR}/cargo")
  if(NOT "$ENV{CARGO_TARGET_DIR}" STREQUAL "")
    get_filename_component(target_dir "$ENV{CARGO_TARGET_DIR}" ABSOLUTE BASE_DIR "${PROJECT_SOURCE_DIR}")
  endif()
  set(PBW_CARGO_TARGET_DIR "${target_dir}" CACHE PATH "Where cargo builds")

  string(REGEX REPLACE "^dev$" debug profile_dir "${PBW_CARGO_PROFILE}")
  set(artefacts "${PBW_CARGO_TARGET_DIR}/${profile_dir}")
  set(compile COMMAND "${PBW_CARGO}" build --locked --package pbw --profile "${PBW_CARGO_PROFILE}"
                      --target-dir "${PBW_CARGO_TARGET_DIR}")
  if(PBW_CARGO_TARGET)
    set(artefacts "${PBW_CARGO_TARGET_DIR}/${PBW_CARGO_TARGET}/${profile_dir}")
    list(APPEND compile --target "${PBW_CARGO_TARGET}")
    if(CMAKE_CROSSCOMPILING)
      list(APPEND compile --config "target.${PBW_CARGO_TARGET}.linker='${CMAKE_C_COMPILER}'")
    endif()
  endif()
  if(NOT PBW_COMMAND)
    list(APPEND compile --lib --no-default-features --features capi)
  endif()
endif()

set(lib "${PROJECT_BINARY_DIR}/lib")
set(bin "${PROJECT_BINARY_DIR}/bin")
file(MAKE_DIRECTORY "${lib}" "${bin}")
file(CREATE_LINK "${PBW_REAL_NAME}" "${lib}/${PBW_SONAME}" SYMBOLIC)
file(CREATE_LINK "${PBW_SONAME}" "${lib}/${PBW_LINKER_NAME}" SYMBOLIC)

set(copy COMMAND "${CMAKE_COMMAND}" -E copy_if_different)
set(copies ${copy} "${artefacts}/${PBW_LINKER_NAME}" "${lib}/${PBW_REAL_NAME}")
set(seal COMMAND "${CMAKE_COMMAND}" "-DINPUT=${artefacts}/libpbw.a" "-DOUTPUT=${lib}/libpbw.a"
  "-DCOMPILER=${CMAKE_C_COMPILER}" "-DAR=${CMAKE_AR}" "-DOBJCOPY=${CMAKE_OBJCOPY}" "-DMACH_O=${APPLE}"
  "-DWORK=${PROJECT_BINARY_DIR}/sealing" -P "${CMAKE_CURRENT_LIST_DIR}/seal-archive.cmake")
set(products "${lib}/${PBW_REAL_NAME}" "${lib}/libpbw.a")
if(PBW_COMMAND)
  list(APPEND copies ${copy} "${artefacts}/pbw" "${bin}")
  list(APPEND products "${bin}/pbw")
endif()

# Cargo knows what is out of date, so it runs on every build.
add_custom_target(pbw_artefacts ALL ${compile} ${copies} ${seal}
  BYPRODUCTS ${products}
  WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
  USES_TERMINAL VERBATIM)
