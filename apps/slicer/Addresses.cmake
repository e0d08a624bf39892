# The Extensions Index shows these. Whoever publishes the repository gives them.
set(EXTENSION_HOMEPAGE "" CACHE STRING "The address of the extension's README.md")
set(EXTENSION_ICONURL "" CACHE STRING "The address of ConvexGeodesic.png")
set(EXTENSION_SCREENSHOTURLS "" CACHE STRING "The address of Screenshot.png")

file(READ "${CMAKE_CURRENT_LIST_DIR}/ConvexGeodesic.json" entry)
string(JSON scm_url GET "${entry}" scm_url)
set(missing "")
foreach(name IN ITEMS scm_url EXTENSION_HOMEPAGE EXTENSION_ICONURL EXTENSION_SCREENSHOTURLS)
  if(NOT ${name})
    list(APPEND missing ${name})
  endif()
endforeach()

if(missing)
  list(JOIN missing ", " missing)
  string(CONCAT warning "The repository's public address is missing from: ${missing}. The package installs from its file, "
    "but cannot enter the Extensions Index. docs/viewer-and-slicer.md says what to set.")
  message(WARNING "${warning}")
  set(CPACK_PROJECT_CONFIG_FILE "${CMAKE_CURRENT_BINARY_DIR}/MissingAddress.cmake")
  file(WRITE "${CPACK_PROJECT_CONFIG_FILE}" "message(WARNING \"${warning}\")")
endif()
