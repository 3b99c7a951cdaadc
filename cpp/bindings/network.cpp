#include "network/network.hpp"

#include "bindings/bindings.hpp"
#include "kernels/maths.hpp"
#include "network/thresholds.hpp"

namespace py = pybind11;

namespace mimikopi {
namespace {

// The outputs, and how many products were too large for 16 bits.
std::pair<Floats, int64_t> Infer(const std::shared_ptr<Weights>& weights, const Floats& features) {
  const py::gil_scoped_release released;
  Network network(weights, 1);
  const LayerShape& last = weights->layers().back().shape;
  const int size = weights->tensors()[0].positions * weights->tensors()[0].stride;
  Floats outputs;
  for (int frame = 0; (frame + 1) * size <= Size(features); ++frame) {
    std::copy_n(&features[frame * size], size, network.Push());
    network.Compute();
    for (int position = 0; position < last.positions; ++position) {
      const float* output = network.Output(frame, position);
      outputs.insert(outputs.end(), output, output + last.channels);
    }
  }
  return {outputs, network.unpacked_products()};
}

}  // namespace

void BindNetwork(py::module_& module) {
  py::class_<LayerShape>(module, "LayerShape")
      .def(py::init<int, int, int, std::vector<int>, std::vector<int>, int, bool, int, Floats,
                    Floats, int, Floats>());
  py::class_<NetworkShape>(module, "NetworkShape")
      .def(py::init<int, int, std::vector<LayerShape>, int, std::map<std::string, int>>());
  py::class_<Weights, std::shared_ptr<Weights>>(module, "Weights")
      .def(py::init<const NetworkShape&, float>());
  py::class_<Thresholds>(module, "Thresholds").def(py::init<std::map<std::string, float>>());
  module.def("infer", Infer);
}

}  // namespace mimikopi
