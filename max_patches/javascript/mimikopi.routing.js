// Two menus for where the Max for Live device's MIDI goes, like a track's "MIDI To".
// Live keeps the choice in the Set.

inlets = 1;
outlets = 2; // the menu of tracks, and the menu of places within one

var PORT = "this_device midi_outputs 0";
var MENUS = [
  { choices: "available_routing_types", chosen: "routing_type" },
  { choices: "available_routing_channels", chosen: "routing_channel" }
];
var port = null;
var observers = [];
var refill = new Task(fillMenus, this);

// From [live.thisdevice]: before that, there is no Live API.
function bang() {
  port = new LiveAPI(null, PORT);
  observers = [];
  for (var i = 0; i < MENUS.length; i++) {
    observe(MENUS[i].choices);
    observe(MENUS[i].chosen);
  }
  fillMenus();
}

function choose(menu, index) {
  var choice = port && read(MENUS[menu].choices)[index];
  if (choice) port.set(MENUS[menu].chosen, choice);
}

function observe(property) {
  var observer = new LiveAPI(function () {
    refill.schedule(0); // the API may not be used from within a notification
  }, PORT);
  observer.property = property;
  observers.push(observer);
}

function read(property) {
  return JSON.parse(port.get(property))[property];
}

function fillMenus() {
  for (var menu = 0; menu < MENUS.length; menu++) {
    var choices = read(MENUS[menu].choices);
    var chosen = read(MENUS[menu].chosen);
    outlet(menu, "clear");
    for (var i = 0; i < choices.length; i++) {
      outlet(menu, "append", choices[i].display_name || "-");
      if (choices[i].identifier === chosen.identifier) outlet(menu, "set", i);
    }
  }
}
