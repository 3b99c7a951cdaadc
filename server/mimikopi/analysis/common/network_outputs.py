"""What the networks' output channels mean; training reads this too.

Each network has a `live` output, which gives for every frame the probability that an onset lies
0 to AGES - 1 frames back or that none does, and a `far` output, which judges a frame further back.
"""

AGES = 6

PITCH_FAR_FRAMES = 14
PITCH_LIVE_SUSTAIN = AGES + 1  # of the frame before
PITCH_FAR_ONSET, PITCH_FAR_SUSTAIN = 0, 1

DRUM_FAR_FRAMES = 42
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
DRUM_LEVEL_UNIT_DB = 20.0
