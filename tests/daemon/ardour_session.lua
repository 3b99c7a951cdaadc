-- Records drums from the JACK port player:out_1 onto a track. Then plays that track through a bus
-- into the daemon, and records the MIDI that comes back.
local folder = os.getenv("SESSION")
local from_user = ARDOUR.TransportRequestSource.TRS_UI
local last = ARDOUR.PresentationInfo.max_order
local normal = ARDOUR.TrackMode.Normal

AudioEngine:set_backend("JACK", "ardour", "")
local session = create_session(folder, "show", 48000)

local function record(track, keep_rolling)
  local alone = PBD.GroupControlDisposition.NoGroup
  track:rec_enable_control():set_value(1, alone)
  session:goto_start(false)
  sleep(1)
  session:maybe_enable_record(false)
  session:request_roll(from_user)
  repeat sleep(0.1) until session:transport_sample() > 4800
  while keep_rolling() do sleep(0.1) end
  session:request_stop(false, false, from_user)
  sleep(1)
  track:rec_enable_control():set_value(0, alone)
end

local drums = session:new_audio_track(1, 1, nil, 1, "drums", last, normal, false):front()
drums:output():disconnect_all(nil)
drums:input():audio(0):connect("player:out_1")
record(drums, function()
  io.open(folder .. "/recording", "w"):close()
  return not io.open(folder .. "/played")
end)
drums:input():disconnect_all(nil)
local end_sample = session:transport_sample()

local bus_kind = ARDOUR.PresentationInfo.Flag.AudioBus
local bus = session:new_audio_route(1, 1, nil, 1, "to mimikopi", bus_kind, last):front()
drums:output():audio(0):connect(bus:input():audio(0):name())
bus:output():audio(0):connect("mimikopi-kit:in_1")

local one_midi = ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1)
local notes = session:new_midi_track(
  one_midi, one_midi, true, ARDOUR.PluginInfo(), nil, nil, 1, "notes", last, normal, false
):front()
notes:input():midi(0):connect("mimikopi:midi_out")
record(notes, function() return session:transport_sample() < end_sample end)

session:save_state("", false, false, false, false, false)
close_session()
quit()
