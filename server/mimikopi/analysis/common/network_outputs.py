"""What the networks' output channels mean; training reads this too.

Each network has a `live` output, which gives for every frame the probability that an onset lies
0 to AGES - 1 frames back or that none does, and a `far` output, which judges a frame further back.
All channels but the drum levels are logits. front_ends.py describes the inputs.
"""

# A live drum onset is a softmax over AGES + 1 channels: each age in frames, and last none.
AGES = 6

# The pitch network speaks of four lines: every note; the tune, which is the bass only where that
# plays alone; a singer in front; and a bass. For each of the 88 keys, its far output gives each
# line's onset and then each line's sustain. Its live output gives AGES logits for the age of the
# key's last onset, then whether each line has had one so recently, and then whether each line
# sounded in the frame before.
LINES = ("notes", "tune", "voice", "bass")
# The far output speaks of the frame this far back (280 ms).
PITCH_FAR_FRAMES = 14

# The drum network's far output speaks of the frame this far back (336 ms).
DRUM_FAR_FRAMES = 42
# Onsets and levels are given for each family; a softmax within it then names the piece.
DRUM_FAMILIES = (
    ("kick",),
    ("snare", "sidestick", "clap"),
    ("tom_low", "tom_mid", "tom_high"),
    ("hihat_closed", "hihat_open"),
    ("ride", "crash"),
)
PIECES = tuple(piece for family in DRUM_FAMILIES for piece in family)
# Both drum outputs begin alike: which piece within its family, each family's level, whether
# an open hi-hat rings. Onsets follow: ages for each family (live), or one logit each (far).
DRUM_PIECE = slice(0, 11)
DRUM_LEVEL = slice(11, 16)
DRUM_RINGING = 16
DRUM_ONSETS = 17
# A level channel counts in units of this, relative to the recent peak.
DRUM_LEVEL_UNIT_DB = 20.0
