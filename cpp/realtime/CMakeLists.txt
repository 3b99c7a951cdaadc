# The audio callbacks, and the way in for audio over OSC. The callbacks link against neither JACK
# nor PortAudio: Python hands them the addresses of the few functions that they call, so the module
# loads where those are absent.
find_package(Threads REQUIRED)
add_python_module(_realtime module.cpp osc/bindings.cpp osc/osc_input.cpp osc/socket_reader.cpp)
target_include_directories(_realtime PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(_realtime PRIVATE Threads::Threads $<$<BOOL:${WIN32}>:ws2_32>)
if(WIN32)
  target_compile_definitions(_realtime PRIVATE NOMINMAX)
endif()
install(TARGETS _realtime DESTINATION mimikopi)
