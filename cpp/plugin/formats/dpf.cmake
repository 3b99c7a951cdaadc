# The patch to DPF: it copies DPF from DPF_DIR to DPF_COPY, and edits each format's wrapper there.
# An edit finds its place by a piece of text, and not by a diff's context, so that it fits both
# DPF 1.6 and the pinned commit. If that text is gone, the build stops.

file(COPY "${DPF_DIR}/" DESTINATION "${DPF_COPY}" NO_SOURCE_PERMISSIONS PATTERN .git EXCLUDE
     REGEX "/DistrhoPlugin(VST3|CLAP|LV2|AU)\\.cpp$" EXCLUDE)

macro(open_wrapper format)
  set(wrapper distrho/src/DistrhoPlugin${format}.cpp)
  file(READ "${DPF_DIR}/${wrapper}" source)
endmacro()

# An unchanged file keeps its date, and so is not compiled again.
function(close_wrapper)
  file(WRITE "${DPF_COPY}/${wrapper}.new" "${source}")
  configure_file("${DPF_COPY}/${wrapper}.new" "${DPF_COPY}/${wrapper}" COPYONLY)
endfunction()

# In `new`, @OLD@ stands for `old`. That must occur just once, unless EVERYWHERE follows.
function(edit old new)
  string(FIND "${source}" "${old}" first)
  string(FIND "${source}" "${old}" last REVERSE)
  if(first EQUAL -1 OR NOT (first EQUAL last OR ARGN STREQUAL "EVERYWHERE"))
    message(FATAL_ERROR "The patch to DPF no longer applies. ${DPF_DIR}/${wrapper} should have "
                        "this once:\n  ${old}")
  endif()
  string(REPLACE "@OLD@" "${old}" new "${new}")
  string(REPLACE "${old}" "${new}" source "${source}")
  set(source "${source}" PARENT_SCOPE)
endfunction()

set(host "mimikopi::plugin::HostOf(fPlugin.getInstancePointer())")

open_wrapper(VST3)
edit("#include <map>" "#include \"plugin/formats/vst3.hpp\"\n@OLD@")
# DPF's own reading of the transport divides by zero in a bar that is shorter than a quarter.
edit("if (v3_process_context* const ctx = data->ctx)"
     "mimikopi::plugin::Read(*data, ${host});\nif (v3_process_context* const ctx = nullptr)")
edit("| V3_PROCESS_CTX_NEED_TEMPO" "| V3_PROCESS_CTX_NEED_BAR_POSITION @OLD@")
edit("info->channel_count = 1;" "info->channel_count = 16;")
edit("event.type = V3_EVENT_NOTE_ON;" "@OLD@ event.note_on.note_id = -1;")
edit("event.type = V3_EVENT_NOTE_OFF;" "@OLD@ event.note_off.note_id = -1;")
# A host that takes no MIDI is not a full one, to which the notes would be offered for ever.
edit("DISTRHO_CUSTOM_SAFE_ASSERT_ONCE_RETURN(\"MIDI output unsupported\", fHostEventOutputHandle != nullptr, false);"
     "if (fHostEventOutputHandle == nullptr) return true;")
# Only an endless tail makes every host go on calling in silence.
edit("return processor->vst3->getTailSamples();" "return UINT32_MAX;")
# A new latency may be announced only on the host's main thread, so each call on that thread checks.
edit("v3_result setComponentHandler(" [[
    std::atomic<uint32_t> fAnnouncedLatency{0};
    void announceLatency()
    {
        const uint32_t latency = fPlugin.getLatency();
        if (fComponentHandler != nullptr && fAnnouncedLatency.exchange(latency) != latency)
            v3_cpp_obj(fComponentHandler)->restart_component(fComponentHandler, V3_RESTART_LATENCY_CHANGED);
    }
    @OLD@]])
edit("if (fComponentHandler != nullptr && flags != 0)" [[
    if (flags == V3_RESTART_LATENCY_CHANGED) announceLatency(); else @OLD@]])
edit("if (std::strcmp(msgid, \"idle\") == 0)" "announceLatency();\n@OLD@")
edit("restart_component(fComponentHandler, V3_RESTART_PARAM_VALUES_CHANGED);"
     "@OLD@\nannounceLatency();")
edit("DISTRHO_SAFE_ASSERT_UINT2_RETURN(rindex >= kVst3InternalParameterCount, rindex, kVst3InternalParameterCount, V3_INVALID_ARG);" [[
    @OLD@
    if (mimikopi::plugin::SetsLatency(rindex - kVst3InternalParameterCount))
        _setNormalizedPluginParameterValue(rindex - kVst3InternalParameterCount, normalized);
    announceLatency();]])
# After automation, the host brings this hidden parameter to its main thread, if it has changed.
# Ardour does so only while the window is open, but takes the news from its audio thread.
edit("fLastKnownLatency = latency;" "@OLD@
    fCachedParameterValues[kVst3InternalParameterLatency] = latency;
    if (${host}.is_ardour) announceLatency();")
close_wrapper()

open_wrapper(CLAP)
edit("#include \"clap/ext/state.h\"" "@OLD@\n#include \"plugin/formats/clap.hpp\"")
edit("void onMainThread()" "mimikopi::plugin::Host& mimikopiHost() { return ${host}; }\n@OLD@")
edit("if (const clap_event_transport_t* const transport = process->transport)" [[
    mimikopi::plugin::Read(*process, fPlugin.getSampleRate(), mimikopiHost());
    if (const clap_event_transport_t* const transport = nullptr)]])
edit("if (std::strcmp(id, CLAP_EXT_PARAMS) == 0)" [[
    static const mimikopi::plugin::ClapRender<PluginCLAP> render{};
    if (std::strcmp(id, "clap.render") == 0) return &render;
    @OLD@]])
# DPF takes a loop's event for broken MIDI, and prints that from the audio thread.
edit("case CLAP_EVENT_TRANSPORT:" "@OLD@ break;")
edit("fHostExtensions.latency->changed(fHost);"
     "if (fHostExtensions.latency != nullptr) @OLD@" EVERYWHERE)
close_wrapper()

open_wrapper(LV2)
edit("#include \"lv2/atom.h\"" "#include \"plugin/host.hpp\"\n@OLD@")
# The freewheel port follows the audio, the two of events, the latency and the parameters.
edit("void lv2_connect_port(const uint32_t port, void* const dataLocation)\n    {" "@OLD@
    if (port == DISTRHO_PLUGIN_NUM_INPUTS + DISTRHO_PLUGIN_NUM_OUTPUTS + 3 + fPlugin.getParameterCount())
        ${host}.freewheel_port = static_cast<const float*>(dataLocation);")
close_wrapper()

if(EXISTS "${DPF_DIR}/distrho/src/DistrhoPluginAU.cpp") # not in 1.6
  open_wrapper(AU)
  edit("#include <map>" "#include \"plugin/formats/au.hpp\"\n@OLD@")
  edit("if (fHostCallbackInfo.beatAndTempoProc != nullptr ||"
       "${host}.transport = mimikopi::plugin::TransportOf(fHostCallbackInfo);\nif (false) @OLD@")
  # A host gives its transport only if it may write this, and may give a shorter struct.
  edit("outDataSize = sizeof(HostCallbackInfo);\n            outWritable = false;"
       "outDataSize = sizeof(HostCallbackInfo); outWritable = true;")
  edit("&fHostCallbackInfo + usableDataSize"
       "reinterpret_cast<char*>(&fHostCallbackInfo) + usableDataSize")
  edit("case kAudioUnitProperty_CPULoad:" [[
      case kAudioUnitProperty_OfflineRender:
          outDataSize = sizeof(UInt32);
          outWritable = true;
          return inScope == kAudioUnitScope_Global ? OSStatus(noErr) : OSStatus(kAudioUnitErr_InvalidScope);
      @OLD@]])
  edit("*static_cast<CFPropertyListRef*>(outData) = retrieveClassInfo();" "@OLD@ return noErr;
      case kAudioUnitProperty_OfflineRender:
          *static_cast<UInt32*>(outData) = ${host}.is_offline();")
  edit("case kAudioUnitProperty_InPlaceProcessing:\n            // nothing to do" "
      case kAudioUnitProperty_OfflineRender:
          if (inDataSize != sizeof(UInt32)) return kAudioUnitErr_InvalidPropertyValue;
          ${host}.renders_offline = *static_cast<const UInt32*>(inData) != 0;
          return noErr;
      @OLD@")
  edit("void setLastRenderError(" [[
      uint32_t fAnnouncedLatency = 0;
      void announceLatency()
      {
          if (fAnnouncedLatency == fPlugin.getLatency())
              return;
          fAnnouncedLatency = fPlugin.getLatency();
          notifyPropertyListeners(kAudioUnitProperty_Latency, kAudioUnitScope_Global, 0);
      }
      @OLD@]])
  edit("fPlugin.setParameterValue(param, value);" "@OLD@ announceLatency();")
  edit("fPlugin.setParameterValue(inElement, value);" "@OLD@ announceLatency();")
  edit("restoreClassInfo(static_cast<CFDictionaryRef>(propList));" "@OLD@ announceLatency();")
  edit("DISTRHO_CUSTOM_SAFE_ASSERT_ONCE_RETURN(\"MIDI output unsupported\", fMidiOutput.midiOutputCallback != nullptr, false);"
       "if (fMidiOutput.midiOutputCallback == nullptr) return true;")
  # Packets follow each other without gaps; they are no array.
  edit("MIDIPacket& packet(fMidiOutputPackets.packets[fMidiOutputPackets.numPackets++]);" [[
      MIDIPacket* next = fMidiOutputPackets.packets;
      for (UInt32 i = 0; i < fMidiOutputPackets.numPackets; ++i) next = MIDIPacketNext(next);
      ++fMidiOutputPackets.numPackets;
      MIDIPacket& packet(*next);]])
  # Room for UTF-8, or a state with an accent in a label does not come back.
  edit("valueRefLen = CFStringGetLength(valueRef);" "valueRefLen = 3 * CFStringGetLength(valueRef);")
  close_wrapper()
endif()
