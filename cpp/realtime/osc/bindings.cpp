#include "realtime/bindings.hpp"

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include "realtime/osc/socket_reader.hpp"

namespace py = pybind11;

namespace mimikopi::realtime {
namespace {

using WithoutGil = py::call_guard<py::gil_scoped_release>;

template <typename Work>
auto Released(Work work) {
  const py::gil_scoped_release release;
  return work();
}

py::object Take(OscInput& input, double timeout_s, int64_t wanted_frames, uintptr_t listener) {
  const auto [kind, frames] = Released(
      [&] { return input.Take(timeout_s, wanted_frames, FromAddress<Listener*>(listener)); });
  if (kind != OscInput::Kind::kAudio) return py::make_tuple(static_cast<int>(kind), frames);
  return py::array_t<float>({frames, input.channels()}, input.block().data());
}

py::object NextDatagram(SocketReader& reader) {
  const auto packet = Released([&] { return reader.NextDatagram(); });
  if (!packet) return py::none();
  const auto [host, port, is_ipv6, flow, scope] = reader.last_sender();
  const py::object sender =
      is_ipv6 ? py::object(py::make_tuple(host, port, flow, scope)) : py::make_tuple(host, port);
  return py::make_tuple(py::bytes(*packet), sender);
}

py::dict Counts(const BlockOrder::Counts& counts) {
  return py::dict(py::arg("lost_blocks") = counts.lost,
                  py::arg("repeated_blocks") = counts.repeated,
                  py::arg("reordered_blocks") = counts.reordered);
}

}  // namespace

void BindOsc(py::module_& module) {
  py::class_<OscInput, std::shared_ptr<OscInput>>(module, "OscInput")
      .def(py::init([](int rate_hz, int channels, double backlog_limit_s) {
        if (rate_hz < 4 || channels < 1) throw py::value_error("the input has no room");
        return std::make_shared<OscInput>(rate_hz, channels, backlog_limit_s);
      }))
      .def("receive", &OscInput::Receive)
      .def("wait_for_room", &OscInput::WaitForRoom, WithoutGil())
      .def("post", &OscInput::Post)
      .def("close", &OscInput::Close)
      .def("take", &Take)
      .def("counts", [](const OscInput& self) { return Counts(self.counts()); })
      .def_property_readonly("waiting_frames", &OscInput::waiting_frames)
      .def_property_readonly("silent_s", &OscInput::silent_s);

  py::class_<AudioRouter>(module, "AudioRouter")
      .def(py::init<>())
      .def("learn", &AudioRouter::Learn)
      .def("feed", &AudioRouter::Feed, WithoutGil());

  py::class_<SocketReader>(module, "SocketReader")
      .def(py::init<intptr_t, AudioRouter&>(), py::keep_alive<1, 3>())
      .def("next_datagram", &NextDatagram)
      .def("trust_last_sender", &SocketReader::TrustLastSender)
      .def("next_framed_bytes", [](SocketReader& self) {
        return py::bytes(Released([&] { return self.NextFramedBytes(); }));
      });
}

}  // namespace mimikopi::realtime
