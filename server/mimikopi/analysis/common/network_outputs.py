"""What the networks' output channels mean; training reads this too.

Each network has a `live` output, which gives for every frame the probability that an onset lies
0 to AGES - 1 frames back or that none does, and a `far` output, which judges a frame further back.
All channels but the drum levels are logits. front_ends.py describes the inputs.
"""

# A live onset is a softmax over AGES + 1 channels: one for each age in frames, and last for none.
AGES = 6

# The `notes` and `melody` networks give these channels for each of the 88 keys.
LINES = ("notes", "tune", "voice", "bass")
# The far output speaks of the frame this far back (280 ms).
PITCH_FAR_FRAMES = 14
# Live: the onset's ages, and then whether the key sounded in the frame before.
PITCH_LIVE_SUSTAIN = AGES + 1
# Far: whether a note of the key begins in that frame, and whether one sounds.
PITCH_FAR_ONSET, PITCH_FAR_SUSTAIN = 0, 1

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
