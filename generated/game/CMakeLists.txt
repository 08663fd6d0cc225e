# cmake -S . -B build -DBCSG=/path/to/bcsg, or without -D where bcsg is installed.
cmake_minimum_required(VERSION 3.14)
project(game C)

find_program(BCSG bcsg)

# target_bcsg_grammar(TARGET NAME.bcsg [OPTION...]) builds a grammar into a target, which can then
# include "NAME.h". The options go to `bcsg emit`.
function(target_bcsg_grammar target grammar)
    if(NOT BCSG)
        message(FATAL_ERROR "bcsg is not on PATH: name it with -DBCSG=...")
    endif()
    get_filename_component(grammar "${grammar}" ABSOLUTE)
    get_filename_component(name "${grammar}" NAME_WLE)
    set(folder "${CMAKE_CURRENT_BINARY_DIR}/${target}-grammars")
    add_custom_command(
        OUTPUT "${folder}/${name}.c" "${folder}/${name}.h"
        COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
        COMMAND "${BCSG}" emit "${grammar}" --standalone ${ARGN} -o "${folder}/${name}.c"
        DEPENDS "${grammar}" "${BCSG}"
        VERBATIM)
    target_sources(${target} PRIVATE "${folder}/${name}.c" "${folder}/${name}.h")
    target_include_directories(${target} PRIVATE "${folder}")
    target_link_libraries(${target} PRIVATE $<$<BOOL:${UNIX}>:m>)
endfunction()

set(GRAMMARS ../../grammars/grid CACHE STRING "The folder of dungeon.bcsg")
add_executable(game game.c)
target_bcsg_grammar(game "${GRAMMARS}/dungeon.bcsg" --no-output)
