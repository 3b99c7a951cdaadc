// What DPF needs to know. Projects find the plug-in by its URI and ids, so those never change.
#pragma once

#ifdef MIMIKOPI_MONO
#define DISTRHO_PLUGIN_NAME "mimikopi mono"
#define DISTRHO_PLUGIN_URI "urn:mimikopi:plugin:mono"
#define DISTRHO_PLUGIN_UNIQUE_ID Mmk1
#define DISTRHO_PLUGIN_NUM_INPUTS 1
#else
#define DISTRHO_PLUGIN_NAME "mimikopi"
#define DISTRHO_PLUGIN_URI "urn:mimikopi:plugin"
#define DISTRHO_PLUGIN_UNIQUE_ID Mmkp
#define DISTRHO_PLUGIN_NUM_INPUTS 2
#endif
#define DISTRHO_PLUGIN_NUM_OUTPUTS DISTRHO_PLUGIN_NUM_INPUTS
#define DISTRHO_PLUGIN_BRAND "mimikopi"
#define DISTRHO_PLUGIN_BRAND_ID Mimi
// DPF would choose aumf, which Logic refuses unless it takes MIDI in.
#define DISTRHO_PLUGIN_AU_TYPE aufx
#define DISTRHO_PLUGIN_CLAP_ID "mimikopi.plugin"

#define DISTRHO_PLUGIN_LV2_CATEGORY "lv2:AnalyserPlugin"
#define DISTRHO_PLUGIN_VST3_CATEGORIES "Fx|Analyzer"
#define DISTRHO_PLUGIN_CLAP_FEATURES "audio-effect", "analyzer", "stereo"

#define DISTRHO_PLUGIN_IS_RT_SAFE 1
#define DISTRHO_PLUGIN_WANT_LATENCY 1
#define DISTRHO_PLUGIN_WANT_MIDI_OUTPUT 1
#define DISTRHO_PLUGIN_WANT_STATE 1
#define DISTRHO_PLUGIN_WANT_FULL_STATE 1
#define DISTRHO_PLUGIN_WANT_TIMEPOS 1

#define DISTRHO_PLUGIN_HAS_UI 1
#define DISTRHO_PLUGIN_WANT_DIRECT_ACCESS 1
#define DISTRHO_UI_USE_NANOVG 1
#define DISTRHO_UI_DEFAULT_WIDTH 600
#define DISTRHO_UI_DEFAULT_HEIGHT 430
