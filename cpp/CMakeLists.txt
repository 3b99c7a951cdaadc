cmake_minimum_required(VERSION 3.18)
# Else the modules would get whichever msvcp140.dll is loaded already, and crash under an older one.
set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>")
project(mimikopi LANGUAGES CXX)

option(MIMIKOPI_BINDINGS "Build the Python modules" ON)
option(MIMIKOPI_TESTS "Build the core's own tests" OFF)
option(MIMIKOPI_ONE_KERNEL_SET "Leave out AVX2 and AVX-512" OFF)
option(MIMIKOPI_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
set(MIMIKOPI_WINDOWS_PYTHON "" CACHE PATH "The Windows Python for which MinGW cross-compiles")

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(MSVC)
  add_compile_options(/utf-8)
else()
  add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -fno-math-errno)
endif()
if(MIMIKOPI_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(MIMIKOPI_BINDINGS AND NOT MIMIKOPI_WINDOWS_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
else()
  find_package(Python REQUIRED COMPONENTS Interpreter)
endif()
include(python.cmake)
find_python_package(pythran PYTHRAN_DIR)
include_directories(${PROJECT_SOURCE_DIR})
include_directories(SYSTEM ${PYTHRAN_DIR})
# The kernels bring their own vectors, so every compiler can take the path that MSVC must.
add_compile_definitions(POCKETFFT_NO_MULTITHREADING POCKETFFT_NO_VECTORS)

file(GLOB_RECURSE SOURCES CONFIGURE_DEPENDS
     drums/*.cpp network/*.cpp parts/*.cpp pitch/*.cpp spectral/*.cpp stream/*.cpp)
add_library(core OBJECT ${SOURCES} kernels/dispatch.cpp)
set(OBJECTS $<TARGET_OBJECTS:core>)

# The kernels are compiled once for each instruction set. The plainest must be linked first,
# because the linker keeps the first copy of each inline function that they share.
macro(add_kernels set)
  add_library(kernels_${set} OBJECT kernels/kernels.cpp kernels/fft.cpp)
  target_compile_definitions(kernels_${set} PRIVATE MIMIKOPI_SET=${set} pocketfft=pocketfft_${set})
  # GCC 12 warns about its own AVX-512 headers.
  target_compile_options(kernels_${set} PRIVATE ${ARGN}
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized -Wno-maybe-uninitialized>)
  list(APPEND OBJECTS $<TARGET_OBJECTS:kernels_${set}>)
endmacro()
add_kernels(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES MATCHES "arm64"
   AND NOT MIMIKOPI_ONE_KERNEL_SET)
  target_compile_definitions(core PRIVATE MIMIKOPI_X86)
  if(MSVC)
    add_kernels(avx2 /arch:AVX2)
    add_kernels(avx512 /arch:AVX512)
  else()
    # MinGW does not align the stack for wide vectors.
    set(UNALIGNED $<$<BOOL:${MINGW}>:-Wa,-muse-unaligned-vector-move>)
    add_kernels(avx2 -mavx2 -mfma ${UNALIGNED})
    add_kernels(avx512 -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vnni -mfma
                ${UNALIGNED})
  endif()
endif()

if(MIMIKOPI_BINDINGS)
  file(GLOB BINDINGS CONFIGURE_DEPENDS bindings/*.cpp)
  add_python_module(_core ${BINDINGS} ${OBJECTS})
  # The bindings do no work of their own, and are most of the time that a build takes.
  target_compile_options(_core PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O1>)
  set_source_files_properties(bindings/beats.cpp PROPERTIES COMPILE_OPTIONS
                              $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-O3>) # but for the beats' windows
  install(TARGETS _core DESTINATION mimikopi)
  install(DIRECTORY ../max_patches/ DESTINATION mimikopi/patches)
  add_subdirectory(realtime)
endif()

if(MIMIKOPI_TESTS)
  file(GLOB TESTS CONFIGURE_DEPENDS ../tests/core/*.cpp)
  find_package(Threads REQUIRED)
  add_executable(core_tests ${TESTS} ${OBJECTS} realtime/osc/osc_input.cpp)
  target_link_libraries(core_tests PRIVATE Threads::Threads)
endif()
