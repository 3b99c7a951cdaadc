{
	"patcher": {
		"fileversion": 1,
		"appversion": {
			"major": 8,
			"minor": 6,
			"revision": 0,
			"architecture": "x64",
			"modernui": 1
		},
		"classnamespace": "box",
		"rect": [60, 90, 840, 620],
		"default_fontsize": 12.0,
		"default_fontname": "Arial",
		"boxes": [
			{
				"box": {
					"id": "obj-1",
					"maxclass": "comment",
					"text": "mimikopi: control the daemon from Max",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [20, 10, 800, 30],
					"fontsize": 20.0,
					"fontface": 1
				}
			},
			{
				"box": {
					"id": "obj-2",
					"maxclass": "comment",
					"text": "For audio that the daemon gets by itself, and for files. Arguments: MODE SOURCE, then any settings as KEY VALUE, or none at all. Give such a stream a name, so that the patcher replaces it if it was left running.",
					"numinlets": 1,
					"numoutlets": 0,
					"linecount": 2,
					"patching_rect": [20, 45, 800, 34]
				}
			},
			{
				"box": {
					"id": "obj-3",
					"maxclass": "message",
					"text": "open drums device name room",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [20, 110, 182, 22]
				}
			},
			{
				"box": {
					"id": "obj-4",
					"maxclass": "comment",
					"text": "Listen to the default sound input.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [280, 110, 222, 20]
				}
			},
			{
				"box": {
					"id": "obj-5",
					"maxclass": "message",
					"text": "open melody device:BlackHole",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [32, 138, 188, 22]
				}
			},
			{
				"box": {
					"id": "obj-6",
					"maxclass": "comment",
					"text": "Listen to a DAW, through a loopback device.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [280, 138, 278, 20]
				}
			},
			{
				"box": {
					"id": "obj-7",
					"maxclass": "message",
					"text": "set sensitivity 0.7",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [44, 166, 131, 22]
				}
			},
			{
				"box": {
					"id": "obj-8",
					"maxclass": "comment",
					"text": "Change a setting.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [280, 166, 117, 20]
				}
			},
			{
				"box": {
					"id": "obj-9",
					"maxclass": "message",
					"text": "close",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [56, 194, 43, 22]
				}
			},
			{
				"box": {
					"id": "obj-10",
					"maxclass": "comment",
					"text": "End the take.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [280, 194, 92, 20]
				}
			},
			{
				"box": {
					"id": "obj-11",
					"maxclass": "message",
					"text": "devices",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [68, 222, 56, 22]
				}
			},
			{
				"box": {
					"id": "obj-12",
					"maxclass": "comment",
					"text": "List the inputs.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [280, 222, 111, 20]
				}
			},
			{
				"box": {
					"id": "obj-13",
					"maxclass": "message",
					"text": "panic",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [80, 250, 43, 22]
				}
			},
			{
				"box": {
					"id": "obj-14",
					"maxclass": "comment",
					"text": "End every note.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [280, 250, 105, 20]
				}
			},
			{
				"box": {
					"id": "obj-15",
					"maxclass": "button",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [600, 210, 24, 24]
				}
			},
			{
				"box": {
					"id": "obj-16",
					"maxclass": "comment",
					"text": "transcribe a file",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [628, 212, 117, 20]
				}
			},
			{
				"box": {
					"id": "obj-17",
					"maxclass": "newobj",
					"text": "opendialog",
					"numinlets": 1,
					"numoutlets": 2,
					"outlettype": ["", ""],
					"patching_rect": [600, 245, 75, 22]
				}
			},
			{
				"box": {
					"id": "obj-18",
					"maxclass": "newobj",
					"text": "prepend transcribe notes",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [600, 280, 163, 22]
				}
			},
			{
				"box": {
					"id": "obj-19",
					"maxclass": "message",
					"text": "cancel",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [600, 320, 49, 22]
				}
			},
			{
				"box": {
					"id": "obj-20",
					"maxclass": "newobj",
					"text": "mimikopi",
					"numinlets": 1,
					"numoutlets": 4,
					"outlettype": ["", "", "", ""],
					"patching_rect": [20, 375, 320, 22]
				}
			},
			{
				"box": {
					"id": "obj-21",
					"maxclass": "comment",
					"text": "For a signal in this patcher, use [mimikopi~].",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [20, 575, 297, 20]
				}
			},
			{
				"box": {
					"id": "obj-22",
					"maxclass": "newobj",
					"text": "prepend set",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [20, 430, 81, 22]
				}
			},
			{
				"box": {
					"id": "obj-23",
					"maxclass": "message",
					"text": "",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [20, 462, 180, 22]
				}
			},
			{
				"box": {
					"id": "obj-24",
					"maxclass": "comment",
					"text": "Hits: PIECE KEY VELOCITY TIME. Use [route snare].",
					"numinlets": 1,
					"numoutlets": 0,
					"linecount": 2,
					"patching_rect": [20, 492, 180, 34]
				}
			},
			{
				"box": {
					"id": "obj-25",
					"maxclass": "newobj",
					"text": "prepend set",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [220, 430, 81, 22]
				}
			},
			{
				"box": {
					"id": "obj-26",
					"maxclass": "message",
					"text": "",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [220, 462, 130, 22]
				}
			},
			{
				"box": {
					"id": "obj-27",
					"maxclass": "comment",
					"text": "Notes and hits for [noteout]: KEY VELOCITY CHANNEL.",
					"numinlets": 1,
					"numoutlets": 0,
					"linecount": 3,
					"patching_rect": [220, 492, 130, 48]
				}
			},
			{
				"box": {
					"id": "obj-28",
					"maxclass": "newobj",
					"text": "prepend set",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [370, 430, 81, 22]
				}
			},
			{
				"box": {
					"id": "obj-29",
					"maxclass": "message",
					"text": "",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [370, 462, 200, 22]
				}
			},
			{
				"box": {
					"id": "obj-30",
					"maxclass": "comment",
					"text": "note, bend, loudness and expression, each with PART KEY ... TIME, and mute.",
					"numinlets": 1,
					"numoutlets": 0,
					"linecount": 3,
					"patching_rect": [370, 492, 200, 48]
				}
			},
			{
				"box": {
					"id": "obj-31",
					"maxclass": "newobj",
					"text": "prepend set",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [590, 430, 81, 22]
				}
			},
			{
				"box": {
					"id": "obj-32",
					"maxclass": "message",
					"text": "",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [590, 462, 210, 22]
				}
			},
			{
				"box": {
					"id": "obj-33",
					"maxclass": "comment",
					"text": "Status: connected, open, error, warning, done, value, level, learned, progress, smf and more.",
					"numinlets": 1,
					"numoutlets": 0,
					"linecount": 3,
					"patching_rect": [590, 492, 210, 48]
				}
			}
		],
		"lines": [
			{
				"patchline": {
					"source": ["obj-3", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-5", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-7", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-9", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-11", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-13", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 0],
					"destination": ["obj-17", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-17", 0],
					"destination": ["obj-18", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-18", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-19", 0],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-20", 0],
					"destination": ["obj-22", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-22", 0],
					"destination": ["obj-23", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-20", 1],
					"destination": ["obj-25", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-25", 0],
					"destination": ["obj-26", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-20", 2],
					"destination": ["obj-28", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-28", 0],
					"destination": ["obj-29", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-20", 3],
					"destination": ["obj-31", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-31", 0],
					"destination": ["obj-32", 0]
				}
			}
		]
	}
}
