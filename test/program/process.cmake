# One program hands over to another, which survives two interruptions and writes a file whose name no code page holds.
set(folder "${CMAKE_CURRENT_BINARY_DIR}/process")
set(name "肝臓 Läsion (2).txt")
file(REMOVE_RECURSE "${folder}")
file(MAKE_DIRECTORY "${folder}")

execute_process(COMMAND ${EMULATOR} "${PROBE}" NoSuchProgram "${name}" WORKING_DIRECTORY "${folder}" RESULT_VARIABLE absent)
execute_process(COMMAND ${EMULATOR} "${PROBE}" SecondProbe "${name}" WORKING_DIRECTORY "${folder}" RESULT_VARIABLE present)
file(GLOB written RELATIVE "${folder}" "${folder}/*")
if(NOT absent EQUAL 3 OR NOT present EQUAL 7 OR NOT written STREQUAL name)
  message(FATAL_ERROR "Expected the statuses 3 and 7 and the file ${name}, but got ${absent}, ${present} and '${written}'.")
endif()
