#include "bindings/bindings.hpp"
#include "pitch/survey.hpp"
#include "stream/head_start.hpp"
#include "stream/recorder.hpp"

namespace py = pybind11;

namespace mimikopi {
namespace {

py::list TakeEvents(Processor& processor) {
  py::list events;
  for (const Event& event : processor.events) {
    const auto sample = std::llround(std::max(event.time_s, 0.0) * processor.source().rate_hz);
    const auto row = processor.salience.begin();
    py::object values = event.kind == EventKind::kSalience
                            ? py::cast(std::vector<float>(row + event.index * kKeys,
                                                          row + (event.index + 1) * kKeys))
                            : py::cast(event.values);
    events.append(
        py::make_tuple(static_cast<int>(event.kind), event.index, sample, values, event.step));
  }
  processor.events.clear();
  processor.salience.clear();
  return events;
}

py::list Process(Processor& processor, const Array& block) {
  const py::ssize_t channels = block.ndim() == 2 ? block.shape(1) : 1;
  if (block.ndim() < 1 || block.ndim() > 2 || channels != processor.source().channels) {
    throw py::value_error("a block must be [frame, channel], with the stream's channels");
  }
  {
    const py::gil_scoped_release released;
    processor.Process(block.data(), block.shape(0));
  }
  return TakeEvents(processor);
}

py::list Flush(Processor& processor) {
  {
    const py::gil_scoped_release released;
    processor.Flush();
  }
  return TakeEvents(processor);
}

Floats Features(const FrontEndShape& shape, const Floats& samples, float least_peak_db) {
  FrontEnd front_end(shape, least_peak_db);
  AudioHistory audio(AudioHistory::kLongestAppend);
  Floats features;
  for (int at = 0; at + shape.hop <= Size(samples); at += shape.hop) {
    std::copy_n(&samples[at], shape.hop, audio.Append(shape.hop));
    front_end.Measure(audio, audio.end());
    features.resize(features.size() + front_end.size());
    front_end.WriteFeatures(&features[features.size() - front_end.size()]);
  }
  return features;
}

}  // namespace

void BindStream(py::module_& module) {
  py::class_<Source>(module, "Source")
      .def(py::init<>())
      .def_readwrite("rate_hz", &Source::rate_hz)
      .def_readwrite("channels", &Source::channels)
      .def_readwrite("least_peak_db", &Source::least_peak_db)
      .def_readwrite("tuning_cents", &Source::tuning_cents)
      .def_readwrite("is_file", &Source::is_file);
  py::class_<Options>(module, "Options")
      .def_readwrite("sensitivity", &Options::sensitivity)
      .def_readwrite("sound_sensitivities", &Options::sound_sensitivities)
      .def_readwrite("gate_db", &Options::gate_db)
      .def_readwrite("first_bend", &Options::first_bend)
      .def_readwrite("lookahead_s", &Options::lookahead_s)
      .def_readwrite("lowest_key", &Options::lowest_key)
      .def_readwrite("highest_key", &Options::highest_key)
      .def_readwrite("shortest_s", &Options::shortest_s)
      .def_readwrite("bends", &Options::bends)
      .def_readwrite("salience", &Options::salience)
      .def_readwrite("misses", &Options::misses);
  py::class_<ViewShape>(module, "ViewShape").def(py::init<Floats, Floats>());
  py::class_<FrontEndShape>(module, "FrontEndShape")
      .def(py::init<int, int, std::vector<ViewShape>, int, float, float>());
  py::class_<Processor>(module, "Processor")
      .def("process", Process)
      .def("flush", Flush)
      .def_readwrite("options", &Processor::options)
      .def_property_readonly("steps", &Processor::steps)
      .def_property_readonly("frames_until_due", &Processor::frames_until_due)
      .def_property_readonly("decision_period_s", &Processor::decision_period_s)
      .def_property_readonly("latency_s", &Processor::latency_s);
  py::class_<HeadStart>(module, "HeadStart")
      .def(py::init<int64_t>())
      .def("begin", &HeadStart::Begin)
      .def_property_readonly("busy_s", &HeadStart::busy_s)
      .def_property_readonly("last_frames", &HeadStart::last_frames)
      .def_property_readonly("listener", [](HeadStart& self) {
        return reinterpret_cast<uintptr_t>(static_cast<realtime::Listener*>(&self));
      });
  py::class_<Survey, Processor>(module, "Survey")
      .def(py::init<const Source&, const FrontEndShape&>())
      .def_property_readonly("peak_db", &Survey::peak_db)
      .def_property_readonly("tuning_cents", &Survey::tuning_cents);
  py::class_<Recorder, Processor>(module, "Recorder")
      .def(py::init<const Source&, int, int>())
      .def_property_readonly("samples", &Recorder::samples);
  module.def("features", Features);
  module.def("instruction_set", [] { return BestKernels().name; });
}

}  // namespace mimikopi

PYBIND11_MODULE(_core, module) {
  mimikopi::BindStream(module);
  mimikopi::BindNetwork(module);
  mimikopi::BindDrums(module);
  mimikopi::BindPitch(module);
  mimikopi::BindParts(module);
  mimikopi::BindBeats(module);
}
