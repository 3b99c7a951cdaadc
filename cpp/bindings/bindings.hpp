// What the parts of the Python module share. server/mimikopi/_core.pyi describes the module.
#pragma once

#include <pybind11/functional.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "kernels/kernels.hpp"

namespace mimikopi {

using Array = pybind11::array_t<float, pybind11::array::c_style | pybind11::array::forcecast>;

void BindStream(pybind11::module_& module);
void BindNetwork(pybind11::module_& module);
void BindDrums(pybind11::module_& module);
void BindPitch(pybind11::module_& module);
void BindParts(pybind11::module_& module);
void BindBeats(pybind11::module_& module);

}  // namespace mimikopi

// Any array becomes flat Floats, and Floats a flat array.
template <>
struct pybind11::detail::type_caster<mimikopi::Floats> {
  PYBIND11_TYPE_CASTER(mimikopi::Floats, const_name("numpy.ndarray"));

  bool load(handle source, bool /*convert*/) {
    const auto array = mimikopi::Array::ensure(source);
    if (!array) return false;
    value.assign(array.data(), array.data() + array.size());
    return true;
  }

  static handle cast(const mimikopi::Floats& values, return_value_policy /*policy*/,
                     handle /*parent*/) {
    return mimikopi::Array(static_cast<ssize_t>(values.size()), values.data()).release();
  }
};
