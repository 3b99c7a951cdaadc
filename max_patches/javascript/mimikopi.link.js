// The slow half of [mimikopi]: finds the daemon, keeps one stream open and remembers its
// settings. Audio, hits and notes go through the patcher, since scripts run at low priority.
// ECMAScript 5, which is all that [js] knows.

inlets = 1;
outlets = 1;

var TICKS_UNTIL_GONE = 5;
var TICKS_TO_OPEN = 20;
// For each event and state: the next state, and what to do. Any other pair changes nothing.
var RULES = {
  want: { idle: ["fresh", poll] },
  restart: { opening: ["fresh", poll], open: ["fresh", poll], lost: ["fresh", poll] },
  found: { fresh: ["opening", replaceStream], lost: ["open", replaySettings] },
  missing: {
    fresh: ["opening", openStream],
    open: ["opening", openStream],
    lost: ["opening", openStream]
  },
  opened: { opening: ["open", replaySettings], lost: ["open", replaySettings] },
  refused: { opening: ["failed"] },
  gone: { opening: ["lost"], open: ["lost"], failed: ["lost"] },
  close: {
    fresh: ["idle"],
    failed: ["idle"],
    opening: ["idle", closeStream],
    open: ["idle", closeStream],
    lost: ["idle", closeStream]
  }
};

var streamName = "max-" + Math.floor(Math.random() * 1e9);
var streamWords = []; // MODE SOURCE KEY VALUE...
var rateWords = [];
var resumeWords = []; // once it has been open, each new stream carries on from the last
var settings = [];
var state = "idle";
var connected = -1;
var activity = "";
var replyPort = 0;
var silentTicks = 0;
var ticksInState = 0;
var heldNotes = {};

// From the patcher, twice a second.
function tick() {
  if (!replyPort) {
    chooseReplyPort(); // the box's arguments may be yet to come, so nothing is sent
    return;
  }
  if (++silentTicks % TICKS_UNTIL_GONE === 0) {
    happen("gone");
    setConnected(0);
    chooseReplyPort(); // another program may have had the last one
  }
  if (state === "opening" && ++ticksInState > TICKS_TO_OPEN) happen("gone");
  poll();
}

// Whatever the inlet is sent, but for audio.
function command(word) {
  var words = arrayfromargs(arguments).slice(1);
  if (words[0] === "bang") words = []; // what [route] makes of a message without arguments
  switch (word) {
    case "open":
      begin(words);
      break;
    case "listen":
      begin(words.length ? [words[0], "osc"].concat(words.slice(1)) : []);
      break;
    case "close":
      happen("close");
      break;
    case "set":
      remember(words);
      break;
    case "rate":
      if (words[0] > 0 && words[0] !== rateWords[1]) {
        rateWords = ["rate", words[0]];
        happen("restart");
      }
      break;
    case "flush":
      releaseNotes();
      break;
    case "transcribe":
    case "render":
    case "cancel":
      toDaemon(word, [streamName + "-file"].concat(words));
      break;
    case "devices":
    case "panic":
      toDaemon(word, []);
      break;
    default:
      toStream(word, words);
  }
}

// Whatever the daemon sends, but for hits, notes and their expression.
function reply(address) {
  var kind = address.slice(1);
  var words = arrayfromargs(arguments).slice(kind === "device" ? 1 : 2);
  silentTicks = 0;
  setConnected(1);
  if (kind === "status") happen("found");
  if (kind === "status" && state === "open" && words[6] === "activity") setActivity(words[7]);
  if (kind === "error" && words[0] === "status") happen("missing");
  if (kind === "welcome" || kind === "status" || words[0] === "status") return;

  if (kind === "done" && words[0] === "open") happen("opened");
  if (kind === "error" && words[0] === "open") happen("refused");
  if (kind === "done" && streamWords[0] === "parts" && /^(open|set)$/.test(words[0])) {
    toStream("get", ["part"]);
  }
  if (kind === "done" && streamWords[0] === "song") assignChannels(["voice", "bass"]);
  if (kind === "value" && words[0] === "part") assignChannels(words.slice(1));
  if (kind === "error" || kind === "warning") error("mimikopi: " + words[words.length - 1] + "\n");
  outlet(0, ["status", kind].concat(words));
}

// A copy of each note, so that none hangs when the daemon goes.
function played(key, velocity, channel) {
  if (velocity) heldNotes[[key, channel]] = [key, 0, channel];
  else delete heldNotes[[key, channel]];
}

function begin(words) {
  happen("close");
  if (words.length) {
    // Settings sent while the patcher loads come before its arguments do.
    if (streamWords.length) settings = [];
    streamWords = [];
    resumeWords = [];
  }
  for (var i = 0; i < words.length; i++) {
    if (words[i] === "name") streamName = words[++i];
    else if (words[i] === "host" || words[i] === "port") outlet(0, "daemon", words[i], words[++i]);
    else streamWords.push(words[i]);
  }
  outlet(0, "header", "set", "/audio", streamName);
  assignChannels([]);
  if (streamWords.length) happen("want");
}

function remember(words) {
  settings = settings.filter(function (earlier) {
    return earlier[0] !== words[0];
  });
  settings.push(words);
  if (state === "open") toStream("set", words);
}

function happen(event) {
  var rule = RULES[event][state];
  if (!rule) return;
  var wasOpen = state === "open";
  state = rule[0];
  ticksInState = 0;
  if (rule[1]) rule[1]();
  if (wasOpen === (state === "open")) return;
  outlet(0, "gate", wasOpen ? 0 : 1);
  if (wasOpen) releaseNotes();
  if (wasOpen) setActivity("closed");
  outlet(0, "status", "open", wasOpen ? 0 : 1);
}

function setActivity(now) {
  if (now !== activity) outlet(0, "status", "activity", now);
  activity = now;
}

function setConnected(now) {
  if (now === connected) return;
  connected = now;
  if (!now) post('mimikopi: no daemon answers; start one with "mimikopi serve"\n');
  outlet(0, "status", "connected", now);
}

// [udpsend] cannot hear replies, and a port serves one [udpreceive], so each copy picks its own.
function chooseReplyPort() {
  replyPort = 20000 + Math.floor(Math.random() * 12000);
  outlet(0, "receiver", "port", replyPort);
}

function poll() {
  if (!replyPort) chooseReplyPort();
  toDaemon("hello", [replyPort]);
  if (state !== "idle") toStream("status", []);
}

function openStream() {
  toStream("open", streamWords.concat(rateWords, resumeWords));
}

function closeStream() {
  toStream("close", []);
}

function replaceStream() {
  closeStream();
  openStream();
}

function replaySettings() {
  resumeWords = ["resume", 1];
  for (var i = 0; i < settings.length; i++) toStream("set", settings[i]);
}

// Parts take channels in the order in which they were named; the tenth is the drums'.
function assignChannels(parts) {
  outlet(0, "channels", "clear");
  outlet(0, "channels", "store", "melody", 1);
  outlet(0, "channels", "store", "notes", 1);
  outlet(0, "channels", "store", "accompaniment", 2);
  for (var i = 0; i < Math.min(parts.length, 15); i++) {
    outlet(0, "channels", "store", parts[i], i < 9 ? i + 1 : i + 2);
  }
}

function releaseNotes() {
  var notes = heldNotes;
  heldNotes = {};
  for (var each in notes) outlet(0, ["release"].concat(notes[each]));
}

function toStream(word, words) {
  toDaemon(word, [streamName].concat(words));
}

function toDaemon(word, words) {
  outlet(0, ["daemon", "/" + word].concat(words));
}
