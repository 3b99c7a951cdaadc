# The DAW plug-in. It is a project of its own, so that the Python package needs none of this.
cmake_minimum_required(VERSION 3.18)
set(CMAKE_OSX_DEPLOYMENT_TARGET 11.0 CACHE STRING "")
# Else it would get whichever msvcp140.dll the host has loaded, and crash under an older one.
set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>")
project(mimikopi_plugin LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

find_path(DPF_DIR cmake/DPF-plugin.cmake PATHS /usr/share/dpf /usr/local/share/dpf
          NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH)
if(NOT DPF_DIR)
  include(FetchContent)
  # With a SOURCE_SUBDIR that does not exist, it is fetched and no more.
  FetchContent_Declare(dpf GIT_REPOSITORY https://github.com/DISTRHO/DPF.git
                       GIT_TAG 32ba6c1cb418e6a1d6d97c979e76c8ecab46fbc7 SOURCE_SUBDIR none)
  FetchContent_MakeAvailable(dpf)
  set(DPF_DIR ${dpf_SOURCE_DIR})
endif()
set(DPF_COPY ${PROJECT_BINARY_DIR}/dpf-patched)
include(formats/dpf.cmake)
add_subdirectory(${DPF_COPY} dpf)

# Hosts of these formats may refuse a stereo effect on a mono track.
set(MONO_FORMATS vst3)
if(APPLE AND COMMAND dpf__build_au)
  list(APPEND MONO_FORMATS au)
endif()
set(FORMATS ${MONO_FORMATS})
if(NOT CMAKE_CROSSCOMPILING) # an LV2's description is written by running it
  list(APPEND FORMATS lv2)
endif()
if(COMMAND dpf__build_clap)
  list(APPEND FORMATS clap)
endif()

find_package(Threads REQUIRED)
file(GLOB SOURCES CONFIGURE_DEPENDS audio/*.cpp daemon/*.cpp system/*.cpp)
add_library(client STATIC parameters.cpp ${SOURCES})
set_target_properties(client PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(client PUBLIC . ..)
target_compile_definitions(client PUBLIC $<$<BOOL:${WIN32}>:NOMINMAX>)
target_compile_options(client PRIVATE $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-Wall -Wextra>)
target_link_libraries(client PUBLIC Threads::Threads "$<$<BOOL:${WIN32}>:ws2_32;shell32;ole32;uuid>")
if(UNIX AND NOT APPLE)
  target_link_libraries(client PUBLIC xcb)
endif()

dpf_add_plugin(mimikopi MONOLITHIC TARGETS ${FORMATS} FILES_DSP plugin.cpp FILES_UI window/window.cpp)
target_link_libraries(mimikopi PUBLIC client)
dpf_add_plugin(mimikopi-mono TARGETS ${MONO_FORMATS} FILES_DSP plugin.cpp FILES_UI window/window.cpp)
target_link_libraries(mimikopi-mono PUBLIC client)
target_compile_definitions(mimikopi-mono PUBLIC MIMIKOPI_MONO)

# DPF 1.6 has the code for CLAP, but no rule to build it.
if(NOT COMMAND dpf__build_clap)
  dpf__add_module(mimikopi-clap)
  dpf__add_plugin_main(mimikopi-clap clap)
  dpf__add_ui_main(mimikopi-clap clap TRUE)
  dpf__set_module_export_list(mimikopi-clap clap)
  target_link_libraries(mimikopi-clap PRIVATE mimikopi-dsp mimikopi-ui)
  set_target_properties(mimikopi-clap PROPERTIES OUTPUT_NAME mimikopi PREFIX "" SUFFIX .clap
                        LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin/$<0:>)
endif()

if(TARGET mimikopi-lv2)
  add_custom_command(TARGET mimikopi-lv2 POST_BUILD COMMAND ${CMAKE_COMMAND}
                     -DTTL=${PROJECT_BINARY_DIR}/bin/mimikopi.lv2/mimikopi.ttl
                     -P ${PROJECT_SOURCE_DIR}/formats/lv2_description.cmake)
endif()
