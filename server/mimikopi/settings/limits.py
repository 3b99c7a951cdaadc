"""How much the daemon takes on. docs/daemon.md states each of these."""

STREAMS = 32
JOBS = 64
CLIENTS = 128
# Each instance of the plug-in takes one, and the page and a /panic must still get in.
TCP_CONNECTIONS = 2 * STREAMS
NAME_BYTES = 48

TCP_PACKET_BYTES = 1 << 20
MESSAGES_IN_PACKET = 256
BUNDLE_DEPTH = 8
ARGUMENTS = 256
TEXT_BYTES = 4096
WAITING_COMMANDS = 4096

# Under Max's default of 5096 bytes and macOS's of 9216, with room for a path of full length.
REPLY_BYTES = 4608
UNREAD_TCP_BYTES = 1 << 20

SETUP_BYTES = 64 << 20
UPLOAD_BYTES = 256 << 20
UPLOADS = 32

KEPT_TAKES = 100

# Of a take that is opened again; docs/files.md states these.
TAKE_BYTES = 64 << 20
TAKE_NOTES = 500_000  # and as many hits, and chords
TAKE_BEATS = 1_000_000
TAKE_PARTS = 64
