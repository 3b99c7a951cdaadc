"""Every OSC address, declared once. Dispatch, usage errors and docs/osc.md come from here."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from mimikopi import events
from mimikopi.osc.packets import Atom, write_message

PROTOCOL = 1
DEFAULT_HOST = "127.0.0.1"
DEFAULT_PORT = 7770
DEFAULT_WEB_PORT = 7780
# The NAME in a reply that concerns no stream or job.
DAEMON = "-"


@dataclass(frozen=True)
class Form:
    """A message's address, its arguments as the manual shows them, and what it means."""

    address: str
    arguments: str
    help: str

    @property
    def usage(self) -> str:
        return f"{self.address} {self.arguments}".strip()


@dataclass(frozen=True)
class Command(Form):
    # The address of its last reply; empty if it has none.
    ends_with: str = "/done"

    @cached_property
    def word(self) -> str:
        """What /done and /error call it."""
        return self.address[1:]

    @cached_property
    def takes_name(self) -> bool:
        return self.arguments.startswith(("NAME", "[NAME"))

    @cached_property
    def fewest_arguments(self) -> int:
        return len(self.arguments.partition("[")[0].split())

    @cached_property
    def most_arguments(self) -> int | None:
        return None if "..." in self.arguments else len(self.arguments.split())


_COMMANDS = (
    Command(
        "/hello",
        "[REPLY_PORT]",
        "Answers `/welcome`. With a port, everything for this sender goes there from now on",
        "/welcome",
    ),
    Command("/bye", "", "Ends the sender's subscriptions and reply port. Its streams run on"),
    Command("/ping", "[TOKEN]", "Answers `/pong` at once", "/pong"),
    Command(
        "/open",
        "NAME MODE SOURCE [KEY VALUE]...",
        "Starts a stream. SOURCE is `osc`, `jack`, `device`, `device:<name>` or `file:<path>`",
    ),
    Command(
        "/audio",
        "NAME SEQUENCE SAMPLES...",
        "A block of interleaved samples, as numbers or as one blob of big-endian float32",
        "",
    ),
    Command(
        "/sync",
        "[TOKEN]",
        "Answers `/synced` once all audio that came before is analysed and its events are sent",
        "/synced",
    ),
    Command(
        "/skip",
        "NAME [FRAMES]",
        "For a jump or a gap in `/audio`: ends every note, moves the clock on by FRAMES, and "
        "listens afresh",
    ),
    Command(
        "/position",
        "NAME TEMPO METER QUARTERS",
        "Where a DAW stands at the next frame: quarter notes a minute, a meter such as `6/8`, and "
        "quarter notes since the bar line. The take gets this grid, unless `tempo` or `downbeat` "
        "is set",
    ),
    Command("/set", "NAME KEY VALUE...", "Changes one setting or several. An error changes none"),
    Command(
        "/get",
        "NAME [KEY]",
        "Answers `/value`. Without KEY: one for each setting and figure, and then `/done`",
    ),
    Command("/learn", "NAME LABEL", "Takes what is played from now on as examples of LABEL"),
    Command("/learn/stop", "NAME", "Stops learning, and goes back to transcribing"),
    Command("/forget", "NAME LABEL", "Drops what was learned as LABEL"),
    Command(
        "/save",
        "NAME PATH [MODE] [KEY VALUE]...",
        "Writes the take so far, also after `/close`; what was learned, to a `.kit` or "
        "`.instrument`; or the settings with what was learned, to a `.toml`. "
        "With MODE, the last take of that name and mode that was closed or cleared; `/get NAME "
        "earlier_takes` lists the modes. A take may be given "
        "[settings and a stretch of time](daemon.md#saving-a-take). Answers `/smf` or `/file`",
    ),
    Command("/clear", "NAME", "Begins a new take. The old one can still be saved or recovered"),
    Command("/tap", "NAME", "While [following](following.md): a beat is now"),
    Command("/downbeat", "NAME", "While following: the nearest beat is the first of its bar"),
    Command(
        "/load",
        "NAME PATH [KEY VALUE]...",
        "Takes the settings and learned sounds of a `.toml`, and then the settings given. "
        "If NAME is not open, it opens it",
    ),
    Command(
        "/calibrate",
        "NAME [SECONDS]",
        "Listens for 3 seconds, or SECONDS, while the player rests, and sets `gate` 6 dB above "
        "the loudest that it heard. Answers `/value`",
    ),
    Command("/close", "NAME", "Sends the last events, ends every note and writes any `output`"),
    Command(
        "/transcribe",
        "NAME MODE PATH [KEY VALUE]...",
        "Starts a file job: `/progress`, the events, `/value` for each figure, `/smf`. The key "
        "`output` names the file; without it, a new `.mid` is put beside the audio",
    ),
    Command(
        "/render",
        "NAME PATH [KEY VALUE]...",
        "As `/transcribe`, but from a `.json` or `.take`, with the "
        "[settings for writing](files.md#writing-a-take-again)",
    ),
    Command("/cancel", "NAME", "Stops a job or stream at once, ends every note, writes nothing"),
    Command("/subscribe", "NAME", "Sends this sender the events too, until the stream or job ends"),
    Command("/unsubscribe", "NAME", "Ends that subscription"),
    Command("/status", "[NAME]", "Answers `/status` for the daemon and for each stream and job"),
    Command("/devices", "", "Answers `/device` for each audio input, JACK port and MIDI output"),
    Command("/web", "[PORT]", "Serves the [control page](page.md); answers `/value - web URL`"),
    Command("/panic", "", "Ends every sounding note, over OSC and MIDI. Streams run on"),
)
COMMANDS = {command.address: command for command in _COMMANDS}

REPLIES = (
    Form("/done", "NAME COMMAND", "The command has been carried out"),
    Form("/error", "NAME COMMAND MESSAGE", "The command failed; the message says what to do"),
    Form("/welcome", "VERSION PROTOCOL", f"The program's version; PROTOCOL is {PROTOCOL}"),
    Form("/pong", "[TOKEN]", "The daemon is there"),
    Form("/synced", "[TOKEN]", "Everything before the `/sync` has been analysed"),
    Form("/value", "NAME KEY VALUE...", "A setting, or a figure about the take such as its tuning"),
    Form("/progress", "NAME FRACTION", "How far a job is, from 0 to 1"),
    Form("/smf", "NAME PATH", "A MIDI file was written"),
    Form("/file", "NAME PATH", "A file of another kind was written"),
    Form("/status", "NAME [KEY VALUE]...", "See [Status](#status)"),
    Form("/device", "KIND DEVICE CHANNELS", "KIND is `audio`, `jack` or `midi`"),
)

EVENTS = (
    Form("/hit", "NAME PIECE KEY VELOCITY TIME", "A drum hit"),
    Form("/mute", "NAME PIECE KEY TIME", "An open hi-hat stops ringing"),
    Form("/note", "NAME PART KEY VELOCITY TIME", "A note starts; velocity 0 ends it"),
    Form("/bend", "NAME PART KEY CENTS TIME", "A sounding note's distance from its key"),
    Form("/loudness", "NAME PART KEY VALUE TIME", "A sounding note's level, from 0 to 127"),
    Form(
        "/expression",
        "NAME PART KEY VIBRATO_HZ VIBRATO_CENTS TREMOLO_HZ TREMOLO_DB TIME",
        "A sounding note's vibrato and tremolo; zeros where there is none",
    ),
    Form(
        "/chord", "NAME LABEL TIME", "With `chords on`: such as `C:maj`, `A:min7`, or `N` for none"
    ),
    Form(
        "/beat",
        "NAME PLACE BPM TIME",
        "With `follow on`: a beat, sent before its TIME. PLACE counts from 1 in the bar, and is 0 "
        "while unknown. BPM counts quarter notes",
    ),
    Form("/cue", "NAME PLACE BPM WAIT_MS", "The same beat, with how long it is until then"),
    Form("/beat/stop", "NAME", "The player has stopped, and so has the count"),
    Form(
        "/midi",
        "NAME STATUS DATA1 DATA2 FRAME",
        "With `osc_midi on`: a MIDI message, and the frame of the audio where it belongs, which "
        "wraps to 0 at 2147483648",
    ),
    Form("/learned", "NAME LABEL COUNT", "One more example was heard"),
    Form("/level", "NAME DB", "With `level on`: the input's peak in dB full scale, every 50 ms"),
    Form(
        "/salience", "NAME VALUES...", "With `salience on`: the strength of keys 21 to 108, 0 to 1"
    ),
    Form("/warning", "NAME TEXT", "Something for the user to read; the stream or job goes on"),
    Form(
        "/state",
        "NAME STATE",
        "The source has gone (`waiting`), is back (`running`), or was a file and has `ended`",
    ),
)

STATUS_KEYS = {
    "version": "The daemon's version",
    "streams": "Open streams",
    "jobs": "File jobs, running or queued",
    "clients": "Senders that receive events or have named a reply port",
    "midi": "The MIDI port, or `none`",
    "web": "The control page's address, or `none`",
    "bad_packets": "Packets that were not OSC",
    "refused_packets": "Packets and connections from addresses that are not allowed",
    "mode": "The stream's or job's mode",
    "source": "The stream's source",
    "state": "`opening`, `running`, `waiting` or `ended`; for a job, `queued` or `running`",
    "activity": "`listening`, `learning`, `calibrating`, or `idle` while no audio arrives",
    "progress": "A job's fraction done",
    "time_s": "The stream's clock",
    "level_db": "The input's recent peak",
    "load": "Recent computing time for each second of audio; for the daemon, the sum",
    "delay_ms": "From a sound reaching the daemon to its note leaving: the median of the last 32 "
    "notes, plus the audio that waits to be analysed. Before the first note, `longest_delay_ms`",
    "longest_delay_ms": "The longest look-ahead, plus the audio that waits to be analysed",
    "dropped_s": "Audio that was skipped because the machine fell behind, or by `/skip`",
    "changes": "How often the settings or the learned sounds have changed, or a take has begun",
    "followed_bpm": "The tempo that is being followed, or 0",
    "due_frame": "A count of frames, modulo 2^31, at which the analyser decides",
    "due_every_ms": "How often it does, or 0 if unevenly. Audio in between can wait at the sender",
    "lost_blocks": "`/audio` blocks that did not come in time",
    "repeated_blocks": "`/audio` blocks that came twice, or after their place was filled",
    "reordered_blocks": "`/audio` blocks that were put back in order",
    "xruns": "Overruns that JACK or the sound device reported",
}


def event_message(name: Atom, event: events.Event, rate_hz: int) -> bytes:
    time_s = event.sample / rate_hz
    match event:
        case events.Hit():
            return write_message("/hit", name, event.piece, event.key, event.velocity, time_s)
        case events.Mute():
            return write_message("/mute", name, event.piece, event.key, time_s)
        case events.NoteOn():
            return write_message("/note", name, event.part, event.key, event.velocity, time_s)
        case events.NoteOff():
            return write_message("/note", name, event.part, event.key, 0, time_s)
        case events.Bend():
            return write_message("/bend", name, event.part, event.key, float(event.cents), time_s)
        case events.Loudness():
            return write_message("/loudness", name, event.part, event.key, event.value, time_s)
        case events.Expression():
            swings = event.vibrato_hz, event.vibrato_cents, event.tremolo_hz, event.tremolo_db
            return write_message(
                "/expression", name, event.part, event.key, *map(float, swings), time_s
            )
        case events.Chord():
            return write_message("/chord", name, event.label, time_s)
        case events.Salience():
            return write_message("/salience", name, *map(float, event.values))
        case events.Learned():
            return write_message("/learned", name, event.label, event.count)
        case events.Notice():
            return write_message("/warning", name, event.text)


def written_message(name: Atom, path: str) -> bytes:
    is_smf = path.lower().endswith((".mid", ".midi"))
    return write_message("/smf" if is_smf else "/file", name, path)
