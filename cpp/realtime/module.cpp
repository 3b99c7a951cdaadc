// mimikopi._realtime. Addresses cross as integers, because cffi holds the other end of each.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "realtime/audio_ring.h"
#include "realtime/capture.h"
#include "realtime/jack_midi.h"
#include "realtime/jack_watch.h"

namespace py = pybind11;
using mimikopi::realtime::AudioRing;
using mimikopi::realtime::DeviceCapture;
using mimikopi::realtime::JackCapture;
using mimikopi::realtime::JackMidiSender;
using mimikopi::realtime::JackPortGetBuffer;
using mimikopi::realtime::JackWatch;

namespace {

template <typename Pointer>
Pointer from_address(uintptr_t address) {
  return reinterpret_cast<Pointer>(address);  // NOLINT(performance-no-int-to-ptr)
}

template <typename Pointer>
uintptr_t to_address(Pointer pointer) {
  return reinterpret_cast<uintptr_t>(pointer);
}

template <typename Callback>
py::class_<Callback> bind_callback(py::module_& module, const char* name) {
  return py::class_<Callback>(module, name)
      .def_property_readonly("callback",
                             [](const Callback&) { return to_address(&Callback::process); })
      .def_property_readonly("context", [](Callback& self) { return to_address(&self); });
}

// Interleaved float32 in this machine's byte order.
void write_bytes(AudioRing& ring, std::string_view bytes) {
  const size_t channels = ring.channels();
  ring.write(bytes.size() / (sizeof(float) * channels), [&](size_t frame, size_t channel) {
    float sample = 0;
    std::memcpy(&sample, &bytes[(frame * channels + channel) * sizeof(float)], sizeof(float));
    return sample;
  });
}

// One call for each block: it waits, reads, and tells of a backlog.
py::object take(AudioRing& ring, size_t most_frames, size_t backlog_limit_frames,
                double timeout_s) {
  if (ring.waiting_frames() == 0 && !ring.overflowed()) {
    const py::gil_scoped_release release;
    ring.doorbell().wait(timeout_s);
  }
  if (ring.overflowed() || ring.waiting_frames() > backlog_limit_frames) {
    return py::int_(ring.discard());
  }
  const size_t frames = std::min(ring.waiting_frames(), most_frames);
  if (frames == 0) return py::none();
  py::array_t<float> block({frames, ring.channels()});
  ring.read(block.mutable_data(), frames);
  return std::move(block);
}

}  // namespace

PYBIND11_MODULE(_realtime, module) {
  py::class_<AudioRing>(module, "AudioRing")
      .def(py::init([](size_t capacity_frames, size_t channels) {
        if (capacity_frames == 0 || channels == 0) throw py::value_error("the ring has no room");
        return std::make_unique<AudioRing>(capacity_frames, channels);
      }))
      .def_property_readonly("written_frames", &AudioRing::written_frames)
      .def_property_readonly("read_frames", &AudioRing::read_frames)
      .def("write", &write_bytes)
      .def("take", &take)
      .def("wake", [](AudioRing& ring) { ring.doorbell().ring(); });

  py::class_<JackWatch>(module, "JackWatch")
      .def(py::init<>())
      .def_property_readonly("context", [](JackWatch& self) { return to_address(&self); })
      .def_property_readonly("gone", [](const JackWatch& self) { return self.gone.load(); })
      .def_property_readonly("xruns", [](const JackWatch& self) { return self.xruns.load(); });
  module.attr("JACK_ON_SHUTDOWN") = to_address(&JackWatch::on_shutdown);
  module.attr("JACK_ON_XRUN") = to_address(&JackWatch::on_xrun);
  module.attr("JACK_ON_MESSAGE") = to_address(&JackWatch::on_message);

  bind_callback<JackCapture>(module, "JackCapture")
      .def(py::init([](AudioRing& ring, uintptr_t get_buffer, const py::list& addresses) {
             if (addresses.size() != ring.channels()) throw py::value_error("one port a channel");
             std::vector<void*> ports;
             for (const auto& port : addresses) {
               ports.push_back(from_address<void*>(port.cast<uintptr_t>()));
             }
             return std::make_unique<JackCapture>(ring, from_address<JackPortGetBuffer>(get_buffer),
                                                  std::move(ports));
           }),
           py::keep_alive<1, 2>());

  bind_callback<DeviceCapture>(module, "DeviceCapture")
      .def(py::init<AudioRing&, size_t>(), py::keep_alive<1, 2>())
      .def_property_readonly("overruns", &DeviceCapture::overruns);

  bind_callback<JackMidiSender>(module, "JackMidiSender")
      .def(py::init(
          [](uintptr_t get_buffer, uintptr_t clear_buffer, uintptr_t event_write, uintptr_t port) {
            return std::make_unique<JackMidiSender>(
                from_address<JackPortGetBuffer>(get_buffer),
                from_address<JackMidiSender::ClearBuffer>(clear_buffer),
                from_address<JackMidiSender::EventWrite>(event_write), from_address<void*>(port));
          }))
      .def_property_readonly("waiting", &JackMidiSender::waiting)
      .def("send", [](JackMidiSender& sender, std::string_view bytes) {
        return sender.send(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size());
      });
}
