add_compile_definitions(_GNU_SOURCE)
if(RTCTOOL_FUZZ)
  add_executable(fuzz fuzz/fuzz.c)
  target_link_libraries(fuzz PRIVATE core -fsanitize=fuzzer)
  return()
endif()

add_subdirectory(witness)

# Without cmocka the program still builds, but ctest must not pass.
find_library(CMOCKA_LIBRARY cmocka)
find_path(CMOCKA_HEADERS cmocka.h)
if(NOT CMOCKA_LIBRARY OR NOT CMOCKA_HEADERS)
  message(STATUS "cmocka is missing, so only the program is built, and ctest will fail")
  add_test(NAME "cmocka-is-missing:install-libcmocka-dev-and-run-cmake-again" COMMAND false)
  return()
endif()

set(RTCTOOL_EMULATOR "" CACHE STRING
  "The path of the qemu-user that runs this build's programs, if the kernel cannot")

# register(NAME COMMAND...). RTCTOOL_FAKE is set for every test, so that a mistake in one cannot
# reach this machine's RTC.
function(register name)
  # Plain ctest leaves out the suites that boot a machine; `ctest -C Emulated` runs them too.
  if(name MATCHES "^(guest|legacy)/")
    set(only CONFIGURATIONS Emulated)
  endif()
  add_test(NAME ${name} ${only} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900 SKIP_RETURN_CODE 77 ENVIRONMENT
    "RTCTOOL=$<TARGET_FILE:rtctool>;RTCTOOL_FAKE=/nonexistent;BUILD=${PROJECT_BINARY_DIR}")
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT "EMULATOR=${RTCTOOL_EMULATOR}")
endfunction()

file(GLOB unit_tests CONFIGURE_DEPENDS unit/test_*.c)
add_library(rig STATIC unit/rig.c)
target_link_libraries(rig PUBLIC core ${CMOCKA_LIBRARY})
foreach(source ${unit_tests})
  get_filename_component(program ${source} NAME_WE)
  string(REPLACE "test_" "unit/" name ${program})
  add_executable(${program} ${source})
  target_link_libraries(${program} PRIVATE rig)
  register(${name} ${RTCTOOL_EMULATOR} $<TARGET_FILE:${program}>)
endforeach()

# test_lean compares os/lean with libc, so here its functions get other names.
file(GLOB lean_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/os/lean/*.c)
add_library(lean OBJECT ${lean_sources})
target_include_directories(lean PRIVATE ${PROJECT_SOURCE_DIR}/src)
foreach(name strstr vsnprintf malloc calloc realloc free strtol strtoll strtoul strtoull
    getopt_long optarg optind)
  target_compile_definitions(lean PRIVATE ${name}=lean_${name})
endforeach()
target_compile_definitions(lean PRIVATE __divmoddi4=lean_divmod __udivmoddi4=lean_udivmod
  __divdi3=lean_div __udivdi3=lean_udiv __moddi3=lean_mod __umoddi3=lean_umod)
target_link_libraries(test_lean PRIVATE lean)

# The PC's code for IDE drives, with simulated ports.
add_executable(ata unit/ata.c ${PROJECT_SOURCE_DIR}/src/os/pc/ata.c)
target_link_libraries(ata PRIVATE rig)
register(unit/ata ${RTCTOOL_EMULATOR} $<TARGET_FILE:ata>)

# One chip of each kind.
add_executable(sweep unit/sweep.c unit/runner.c)
target_link_libraries(sweep PRIVATE rig)
foreach(chip mc146818 ds12887 ds12c887 ds1685 ds1689 ds17285)
  register(sweep/${chip} ${RTCTOOL_EMULATOR} $<TARGET_FILE:sweep> ${chip})
endforeach()

add_executable(window unit/window.c unit/runner.c)
target_link_libraries(window PRIVATE rig)
register(window/mc146818 ${RTCTOOL_EMULATOR} $<TARGET_FILE:window> mc146818)
register(window/generic ${RTCTOOL_EMULATOR} $<TARGET_FILE:window> generic other)
register(window/ds1687 ${RTCTOOL_EMULATOR} $<TARGET_FILE:window> ds1687 ff)

foreach(program romdump unlzh)
  add_executable(${program} rom/${program}.c)
  target_link_libraries(${program} PRIVATE core)
endforeach()
file(GLOB scripts CONFIGURE_DEPENDS cli/*.sh)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  register(cli/${name} sh ${script})
endforeach()

if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|i.86")
  add_executable(stopwatch guest/stopwatch.c)
  target_compile_definitions(stopwatch PRIVATE _FILE_OFFSET_BITS=64 _TIME_BITS=64)
  file(GLOB guest_cases CONFIGURE_DEPENDS guest/cases/*.sh)
  foreach(script ${guest_cases})
    get_filename_component(name ${script} NAME_WE)
    register(guest/${name} sh ${CMAKE_CURRENT_SOURCE_DIR}/guest/boot.sh ${script})
    set_tests_properties(guest/${name} PROPERTIES LABELS guest)
  endforeach()
endif()

# What runs on old PCs. ./dev legacy builds it, and runs these.
file(GLOB fat12_sources ${PROJECT_SOURCE_DIR}/src/os/pc/fat12*.c)
add_executable(fat12 legacy/fat12.c ${fat12_sources} ${PROJECT_SOURCE_DIR}/src/os/pc/volume.c)
target_link_libraries(fat12 PRIVATE core)
file(GLOB legacy_tests CONFIGURE_DEPENDS legacy/*.sh)
foreach(script ${legacy_tests})
  get_filename_component(name ${script} NAME_WE)
  register(legacy/${name} sh ${script})
  set_tests_properties(legacy/${name} PROPERTIES LABELS "once;legacy")
endforeach()

# The label `once` marks tests that do not depend on the build's flags. Only the default build runs them.
set_property(TEST cli/file-faults cli/install cli/stack cli/structure APPEND PROPERTY LABELS once)
if(guest_cases)
  set_property(TEST guest/race guest/differential guest/standins APPEND PROPERTY LABELS once)
  set_tests_properties(guest/race PROPERTIES PROCESSORS 2)
endif()
