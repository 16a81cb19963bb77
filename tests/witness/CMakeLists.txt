# rtctool with MAME behind --fake: the fake's bus is compiled again to call mame.c, and the linker
# takes that copy in place of the one in core. The same definitions turn model.h's declarations
# into mame.c's, so the compiler checks its signatures.
add_library(mame_bus OBJECT EXCLUDE_FROM_ALL mame.c ${PROJECT_SOURCE_DIR}/src/fake/fakebus.c)
target_compile_definitions(mame_bus PRIVATE
  fake_read=mame_read fake_write=mame_write fake_run=mame_run)
target_link_libraries(mame_bus PRIVATE core)

add_executable(rtctool-witness EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/src/main.c)
target_link_libraries(rtctool-witness PRIVATE mame_bus core)
