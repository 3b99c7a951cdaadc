# What the build needs of Python: its packages' headers, and a way to make modules.

# UTF-8 on both sides, or Windows garbles a path such as C:\Users\José.
function(find_python_package name folder)
  execute_process(
    COMMAND "${Python_EXECUTABLE}" -X utf8 -c
            "import importlib.util as u; print(u.find_spec('${name}').submodule_search_locations[0])"
    OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE ENCODING UTF8 RESULT_VARIABLE failed)
  if(failed)
    message(FATAL_ERROR "${name} is not installed for ${Python_EXECUTABLE}")
  endif()
  file(TO_CMAKE_PATH "${found}" found)
  set(${folder} "${found}" PARENT_SCOPE)
endfunction()

if(MIMIKOPI_WINDOWS_PYTHON)
  # CMake cannot ask a Python that does not run here, so its files are named outright.
  find_python_package(pybind11 PYBIND11_DIR)
  file(GLOB PYTHON_DLL "${MIMIKOPI_WINDOWS_PYTHON}/python3??.dll")
  function(add_python_module name)
    add_library(${name} MODULE ${ARGN})
    set_target_properties(${name} PROPERTIES PREFIX "" SUFFIX .pyd)
    target_compile_definitions(${name} PRIVATE MS_WIN64)
    target_include_directories(${name} SYSTEM PRIVATE "${PYBIND11_DIR}/include"
                                                      "${MIMIKOPI_WINDOWS_PYTHON}/include")
    target_link_options(${name} PRIVATE -static)
    target_link_libraries(${name} PRIVATE "${PYTHON_DLL}")
  endfunction()
elseif(MIMIKOPI_BINDINGS)
  find_package(pybind11 CONFIG REQUIRED)
  function(add_python_module name)
    pybind11_add_module(${name} NO_EXTRAS ${ARGN})
  endfunction()
endif()
