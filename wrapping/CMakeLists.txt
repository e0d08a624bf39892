# ITK's Python wrapping of the filters. The convex_geodesic package is in python/.
itk_wrap_module(ConvexGeodesic)

# ITK 5 parses headers in the standard that it needs itself, and ours are C++17.
foreach(standard 11 14)
  set(CMAKE_CXX${standard}_STANDARD_COMPILE_OPTION "${CMAKE_CXX17_STANDARD_COMPILE_OPTION}")
  set(CMAKE_CXX${standard}_EXTENSION_COMPILE_OPTION "${CMAKE_CXX17_EXTENSION_COMPILE_OPTION}")
endforeach()

# The inputs, by the names that ITK's ITKM_ and ITKT_ variables give them: input_images_2 holds IUC2, IRGBUC2 and so on.
INTERSECTION(dimensions "2;3;4" "${ITK_WRAP_IMAGE_DIMS}")
UNIQUE(pixels "UC;${WRAP_ITK_SCALAR};${WRAP_ITK_RGB};${WRAP_ITK_RGBA}")
foreach(d IN LISTS dimensions)
  list(TRANSFORM pixels REPLACE "(.+)" "I\\1${d}" OUTPUT_VARIABLE input_images_${d})
  list(APPEND input_images_${d} VIF${d})
endforeach()

# Gives Python's help() the comment of the class that is being wrapped.
function(document swig_name)
  string(REPLACE "itk::" "itk" header "${WRAPPER_CLASS}.h")
  if(header MATCHES "Convex|Lifted")
    file(READ "${CMAKE_CURRENT_LIST_DIR}/../include/${header}" text)
    string(REGEX REPLACE ".*\\\\class [A-Za-z]+\n \\* \\\\brief " "" text "${text}")
    string(REGEX REPLACE "\\\\(sa|ingroup) .*" "" text "${text}")
    string(REGEX REPLACE "\n \\* ?" "\n" text "${text}")
    string(REGEX REPLACE "\\\\[a-z]+ ?" "" text "${text}")
    string(REPLACE "\"" "'" text "${text}")
    set(ITK_WRAP_PYTHON_SWIG_EXT "${ITK_WRAP_PYTHON_SWIG_EXT}%feature(\"docstring\") ${swig_name} \"${text}\"\n" PARENT_SCOPE)
  endif()
endfunction()

macro(wrap_from_to inputs output)
  foreach(input ${inputs})
    itk_wrap_template("${ITKM_${input}}${ITKM_${output}}" "${ITKT_${input}},${ITKT_${output}}")
    document("${WRAPPER_SWIG_NAME}${ITKM_${input}}${ITKM_${output}}")
  endforeach()
endmacro()

macro(wrap_to_masks)
  foreach(d IN LISTS dimensions)
    wrap_from_to("${input_images_${d}}" IUC${d})
    if(ITK_WRAP_unsigned_short) # for more than 255 labels, from the scalar images
      list(TRANSFORM WRAP_ITK_SCALAR REPLACE "(.+)" "I\\1${d}" OUTPUT_VARIABLE scalar_images)
      wrap_from_to("${scalar_images}" IUS${d})
    endif()
  endforeach()
endmacro()

set(WRAPPER_SUBMODULE_ORDER
  itkConvexGeodesicEnums
  itkConvexGeodesicState
  itkConvexGeodesicImageFilterBase
  itkConvexAnnotatedImageFilter
  itkConvexGeodesicDistanceImageFilter
)

# CastXML takes on GCC's macros, which in C++17 promise sized deallocation, but its own default is off.
set(castxml "${CASTXML_EXECUTABLE}")
set(CASTXML_EXECUTABLE "${castxml}" -fsized-deallocation)
itk_auto_load_submodules()
set(CASTXML_EXECUTABLE "${castxml}")

itk_end_wrap_module()

# The numerics are in the library. Optimising the many wrappers fully would take long and gain nothing.
if(TARGET ConvexGeodesicPython)
  set_target_properties(ConvexGeodesicPython PROPERTIES INTERPROCEDURAL_OPTIMIZATION_RELEASE OFF)
  target_compile_options(ConvexGeodesicPython PRIVATE "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang,AppleClang>>:-O1>")
endif()
