// What the parts of mimikopi._realtime share. server/mimikopi/_realtime.pyi describes the module.
#pragma once

#include <pybind11/pybind11.h>

#include <cstdint>

namespace mimikopi::realtime {

template <typename Pointer>
Pointer FromAddress(uintptr_t address) {
  return reinterpret_cast<Pointer>(address);  // NOLINT(performance-no-int-to-ptr)
}

void BindOsc(pybind11::module_& module);

}  // namespace mimikopi::realtime
