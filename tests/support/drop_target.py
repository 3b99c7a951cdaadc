"""A window at (700, 0) that takes one dropped file, and prints its path.

    python -m support.drop_target

On X11 it is GTK's, as Ardour's and Reaper's are; on Windows, OLE's.
"""

import ctypes
import sys
from urllib.parse import unquote

from support.hosts import abi

LEFT_PX, SIZE_PX = 700, 200
COPY = 1


def on_x11():
    gtk = ctypes.CDLL("libgtk-3.so.0")
    gtk.gtk_window_new.restype = ctypes.c_void_p
    gtk.gtk_selection_data_get_uris.restype = ctypes.POINTER(ctypes.c_char_p)
    gtk.gtk_init(None, None)
    window = ctypes.c_void_p(gtk.gtk_window_new(0))

    def received(_widget, _context, _x, _y, data):
        uri = gtk.gtk_selection_data_get_uris(ctypes.c_void_p(data))[0].decode()
        print(unquote(uri.removeprefix("file://")), flush=True)

    every_default, copying = 7, 2
    gtk.gtk_drag_dest_set(window, every_default, None, 0, copying)
    gtk.gtk_drag_dest_add_uri_targets(window)
    handler = ctypes.c_void_p(abi.callback("-PPiiP", received))
    gtk.g_signal_connect_data(window, b"drag-data-received", handler, None, None, 0)
    gtk.gtk_window_move(window, LEFT_PX, 0)
    gtk.gtk_window_resize(window, SIZE_PX, SIZE_PX)
    gtk.gtk_widget_show_now(window)
    print("ready", flush=True)
    gtk.gtk_main()


def on_windows():
    user, ole, shell = ctypes.windll.user32, ctypes.windll.ole32, ctypes.windll.shell32

    def accept(*arguments):
        abi.write(arguments[-1], "I", COPY)
        return 0

    def drop(_self, data, _keys, _point, effect):
        files, content, in_memory = 15, 1, 1
        wanted, medium = abi.packed("HPIiI", files, 0, content, -1, in_memory), abi.memory(24)
        abi.call(abi.read(data, "P")[0], 3, "iPPP", data, wanted, medium)
        path = ctypes.create_unicode_buffer(1024)
        shell.DragQueryFileW(ctypes.c_void_p(abi.read(medium, "IP")[1]), 0, path, len(path))
        print(path.value, flush=True)
        return accept(effect)

    count = abi.callback("IP", lambda _: 1)
    methods = (
        *(abi.callback("iPPP", lambda *_: -2147467262), count, count),
        *(abi.callback("iPPIqP", accept), abi.callback("iPIqP", accept)),
        *(abi.callback("iP", lambda _: 0), abi.callback("iPPIqP", drop)),
    )
    target = abi.packed("P", abi.packed("7P", *methods))
    visible_popup, place = ctypes.c_uint32(0x90000000), (LEFT_PX, 0, SIZE_PX, SIZE_PX)
    window = user.CreateWindowExW(0, "BUTTON", "track", visible_popup, *place, *[None] * 4)
    ole.OleInitialize(None)
    ole.RegisterDragDrop(window, ctypes.c_void_p(target))
    print("ready", flush=True)
    message = ctypes.c_void_p(abi.memory(64))
    while user.GetMessageW(message, None, 0, 0) > 0:
        user.DispatchMessageW(message)


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    (on_windows if sys.platform == "win32" else on_x11)()
