# The audio callbacks. They link against neither JACK nor PortAudio: Python hands them the
# addresses of the few functions that they call, so the module loads where those are absent.
find_package(Threads REQUIRED)
add_python_module(_realtime module.cpp)
target_include_directories(_realtime PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(_realtime PRIVATE Threads::Threads)
install(TARGETS _realtime DESTINATION mimikopi)
