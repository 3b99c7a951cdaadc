-- Records player:out_1, plays that through the plug-in with aligned timing, and records its MIDI.
-- With REOPEN, it opens that session again. It meets the test at each step, by files.
local folder = os.getenv("SESSION")
local from_user = ARDOUR.TransportRequestSource.TRS_UI
local last = ARDOUR.PresentationInfo.max_order
local normal = ARDOUR.TrackMode.Normal
local alone = PBD.GroupControlDisposition.NoGroup

local function meet(name)
  io.open(folder .. "/" .. name .. ".reached", "w"):close()
  repeat sleep(0.1) until io.open(folder .. "/" .. name .. ".go")
end

AudioEngine:set_backend("JACK", "ardour", "")
if os.getenv("REOPEN") then
  load_session(folder, "show")
  meet("reopened")
  close_session()
  quit()
  return
end
local session = create_session(folder, "show", 48000)
local map = Temporal.TempoMap.write_copy()
map:set_meter(Temporal.Meter(6, 8), Temporal.timepos_t(0))
Temporal.TempoMap.update(map)

local function record(track, keep_rolling)
  track:rec_enable_control():set_value(1, alone)
  session:goto_start(false)
  sleep(1)
  session:maybe_enable_record(false)
  session:request_roll(from_user)
  repeat sleep(0.1) until session:transport_sample() > 4800
  while keep_rolling() do sleep(0.1) end
  session:request_stop(false, false, from_user)
  sleep(2)
  track:rec_enable_control():set_value(0, alone)
end

local drums = session:new_audio_track(2, 2, nil, 1, "drums", last, normal, false):front()
for side = 0, 1 do drums:input():audio(side):connect("player:out_1") end
record(drums, function() meet("recording") end)
drums:input():disconnect_all(nil)
local end_sample = session:transport_sample()

local format = os.getenv("FORMAT")
local name = format == "LV2" and "urn:mimikopi:plugin" or "mimikopi"
local plugin = ARDOUR.LuaAPI.new_plugin(session, name, ARDOUR.PluginType[format], "")
drums:set_strict_io(false)
drums:add_processor_by_index(plugin, 0, nil, true)
ARDOUR.LuaAPI.set_processor_param(plugin, 3, 1) -- the timing, after latency, bypass and mode

local one_midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
local notes = session:new_midi_track(
  one_midi, one_midi, true, ARDOUR.PluginInfo(), nil, nil, 1, "notes", last, normal, false
):front()
notes:input():disconnect_all(nil)
notes:input():midi(0):connect(drums:output():midi(0):name())
meet("inserted")
record(notes, function() return session:transport_sample() < end_sample end)

session:save_state("", false, false, false, false, false)
close_session()
quit()
