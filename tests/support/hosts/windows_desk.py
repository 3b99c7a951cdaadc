"""On Windows: shows the VST3's window at (0, 0), and bounces a bar from beat 2 with three clicks.

python -m support.hosts.windows_desk
"""

import ctypes

import numpy as np

from support.hosts.abi import memory
from support.hosts.deck import BLOCK_FRAMES, RATE_HZ, Place
from support.hosts.vst3 import Vst3
from support.plugin import built

if __name__ == "__main__":
    user, plugin = ctypes.windll.user32, Vst3(built("mimikopi.vst3"), has_window=True)
    visible_popup = ctypes.c_uint32(0x92000000)
    plugin.show_in(
        user.CreateWindowExW(0, "BUTTON", "", visible_popup, 0, 0, 600, 430, *[None] * 4)
    )
    for frame in range(RATE_HZ // 2, 3 * RATE_HZ, BLOCK_FRAMES):
        is_playing, block = frame < 2 * RATE_HZ, np.zeros((2, BLOCK_FRAMES), np.float32)
        block[:, :100] = is_playing and frame % (RATE_HZ // 2) == 0
        plugin.process(
            block, Place(is_playing, frame, 120, 4, 4, 2 * frame / RATE_HZ, 0), "offline"
        )
    message = ctypes.c_void_p(memory(64))
    while user.GetMessageW(message, None, 0, 0) > 0:
        user.DispatchMessageW(message)
