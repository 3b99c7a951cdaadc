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

#include "realtime/audio_ring.hpp"
#include "realtime/bindings.hpp"
#include "realtime/capture.hpp"
#include "realtime/jack_midi.hpp"
#include "realtime/jack_watch.hpp"
#include "realtime/listener.hpp"

namespace py = pybind11;
using mimikopi::realtime::AudioRing;
using mimikopi::realtime::DeviceCapture;
using mimikopi::realtime::FromAddress;
using mimikopi::realtime::JackCapture;
using mimikopi::realtime::JackMidiSender;
using mimikopi::realtime::JackPortGetBuffer;
using mimikopi::realtime::JackWatch;
using mimikopi::realtime::Listener;
using mimikopi::realtime::MidiQueue;

namespace {

template <typename Pointer>
uintptr_t ToAddress(Pointer pointer) {
  return reinterpret_cast<uintptr_t>(pointer);
}

template <typename Callback>
py::class_<Callback> BindCallback(py::module_& module, const char* name) {
  return py::class_<Callback>(module, name)
      .def_property_readonly("callback",
                             [](const Callback&) { return ToAddress(&Callback::Process); })
      .def_property_readonly("context", [](Callback& self) { return ToAddress(&self); });
}

// Interleaved float32 in this machine's byte order.
void WriteBytes(AudioRing& ring, std::string_view bytes) {
  const size_t channels = ring.channels();
  ring.Write(bytes.size() / (sizeof(float) * channels), [&](size_t frame, size_t channel) {
    float sample = 0;
    std::memcpy(&sample, &bytes[(frame * channels + channel) * sizeof(float)], sizeof(float));
    return sample;
  });
}

// One call for each block: it waits, reads, and tells of a backlog.
py::object Take(AudioRing& ring, size_t most_frames, size_t backlog_limit_frames, double timeout_s,
                int64_t wanted_frames, uintptr_t listener) {
  const auto is_behind = [&] {
    return ring.overflowed() || ring.waiting_frames() > backlog_limit_frames;
  };
  thread_local std::vector<float> block;
  const auto read = [&](size_t wanted) {
    wanted = std::min(wanted, most_frames);
    if (ring.waiting_frames() < wanted) ring.WaitFor(wanted, timeout_s);
    const size_t frames = is_behind() ? 0 : std::min(ring.waiting_frames(), most_frames);
    block.resize(block.size() + frames * ring.channels());
    ring.Read(block.data() + block.size() - frames * ring.channels(), frames);
    most_frames -= frames;
    return frames >= wanted && most_frames > 0 && !ring.TakeInterruption();
  };
  {
    const py::gil_scoped_release release;
    Gather(block, static_cast<int64_t>(ring.channels()), std::max<int64_t>(wanted_frames, 1),
           FromAddress<Listener*>(listener), read);
  }
  if (block.empty()) return is_behind() ? py::object(py::int_(ring.Discard())) : py::none();
  return py::array_t<float>({block.size() / ring.channels(), ring.channels()}, block.data());
}

}  // namespace

PYBIND11_MODULE(_realtime, module) {
  mimikopi::realtime::BindOsc(module);
  py::class_<AudioRing>(module, "AudioRing")
      .def(py::init([](size_t capacity_frames, size_t channels) {
        if (capacity_frames == 0 || channels == 0) throw py::value_error("the ring has no room");
        return std::make_unique<AudioRing>(capacity_frames, channels);
      }))
      .def_property_readonly("written_frames", &AudioRing::written_frames)
      .def_property_readonly("read_frames", &AudioRing::read_frames)
      .def("write", &WriteBytes)
      .def("take", &Take, py::arg(), py::arg(), py::arg(), py::arg("wanted_frames") = 1,
           py::arg("listener") = 0)
      .def("wake", &AudioRing::Interrupt);

  py::class_<JackWatch>(module, "JackWatch")
      .def(py::init<>())
      .def_property_readonly("context", [](JackWatch& self) { return ToAddress(&self); })
      .def_property_readonly("gone", [](const JackWatch& self) { return self.gone.load(); })
      .def_property_readonly("xruns", [](const JackWatch& self) { return self.xruns.load(); });
  module.attr("JACK_ON_SHUTDOWN") = ToAddress(&JackWatch::OnShutdown);
  module.attr("JACK_ON_XRUN") = ToAddress(&JackWatch::OnXrun);
  module.attr("JACK_ON_MESSAGE") = ToAddress(&JackWatch::OnMessage);

  BindCallback<JackCapture>(module, "JackCapture")
      .def(py::init([](AudioRing& ring, uintptr_t get_buffer, const py::list& addresses) {
             if (addresses.size() != ring.channels()) throw py::value_error("one port a channel");
             std::vector<void*> ports;
             for (const auto& port : addresses) {
               ports.push_back(FromAddress<void*>(port.cast<uintptr_t>()));
             }
             return std::make_unique<JackCapture>(ring, FromAddress<JackPortGetBuffer>(get_buffer),
                                                  std::move(ports));
           }),
           py::keep_alive<1, 2>());

  BindCallback<DeviceCapture>(module, "DeviceCapture")
      .def(py::init<AudioRing&, size_t, size_t>(), py::keep_alive<1, 2>())
      .def_property_readonly("overruns", &DeviceCapture::overruns);

  module.def("now_s", mimikopi::realtime::NowS);
  py::class_<MidiQueue>(module, "MidiQueue")
      .def(py::init<>())
      .def_property_readonly("waiting", &MidiQueue::waiting)
      .def_property_readonly("next_due_s", &MidiQueue::next_due_s)
      .def("hurry", &MidiQueue::Hurry)
      .def("send",
           [](MidiQueue& queue, std::string_view bytes, double time_s) {
             return queue.Send(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size(),
                               time_s);
           })
      .def("take", [](MidiQueue& queue, double until_s) {
        py::list due;
        queue.Take(until_s, [&due](const MidiQueue::Message& message) {
          due.append(py::bytes(reinterpret_cast<const char*>(message.data.data()), message.size));
          return true;
        });
        return due;
      });

  BindCallback<JackMidiSender>(module, "JackMidiSender")
      .def(py::init([](MidiQueue& queue, double rate_hz, uintptr_t get_buffer,
                       uintptr_t clear_buffer, uintptr_t event_write, uintptr_t port) {
             return std::make_unique<JackMidiSender>(
                 queue, rate_hz, FromAddress<JackPortGetBuffer>(get_buffer),
                 FromAddress<JackMidiSender::ClearBuffer>(clear_buffer),
                 FromAddress<JackMidiSender::EventWrite>(event_write), FromAddress<void*>(port));
           }),
           py::keep_alive<1, 2>());
}
