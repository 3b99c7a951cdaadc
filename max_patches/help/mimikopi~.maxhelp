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
					"text": "mimikopi~: drum hits and notes from a signal",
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
					"text": "Arguments: MODE (drums, melody, notes or parts), then any settings as KEY VALUE. Run \"mimikopi serve\" in a terminal. The box finds it, and finds it again after a restart. Add \"port 7771\" for another port.",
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
					"text": "open melody lowest C3",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [320, 110, 144, 22]
				}
			},
			{
				"box": {
					"id": "obj-4",
					"maxclass": "comment",
					"text": "Start again in another mode.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [580, 110, 185, 20]
				}
			},
			{
				"box": {
					"id": "obj-5",
					"maxclass": "message",
					"text": "set sensitivity 0.7",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [332, 138, 131, 22]
				}
			},
			{
				"box": {
					"id": "obj-6",
					"maxclass": "comment",
					"text": "Change a setting.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [580, 138, 117, 20]
				}
			},
			{
				"box": {
					"id": "obj-7",
					"maxclass": "message",
					"text": "set level on",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [344, 166, 87, 22]
				}
			},
			{
				"box": {
					"id": "obj-8",
					"maxclass": "comment",
					"text": "Report the input's level.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [580, 166, 167, 20]
				}
			},
			{
				"box": {
					"id": "obj-9",
					"maxclass": "message",
					"text": "get lookahead",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [356, 194, 93, 22]
				}
			},
			{
				"box": {
					"id": "obj-10",
					"maxclass": "comment",
					"text": "Ask for a setting.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [580, 194, 123, 20]
				}
			},
			{
				"box": {
					"id": "obj-11",
					"maxclass": "message",
					"text": "close",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [368, 222, 43, 22]
				}
			},
			{
				"box": {
					"id": "obj-12",
					"maxclass": "comment",
					"text": "End the take.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [580, 222, 92, 20]
				}
			},
			{
				"box": {
					"id": "obj-13",
					"maxclass": "message",
					"text": "open",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [380, 250, 37, 22]
				}
			},
			{
				"box": {
					"id": "obj-14",
					"maxclass": "comment",
					"text": "Begin another.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [580, 250, 98, 20]
				}
			},
			{
				"box": {
					"id": "obj-15",
					"maxclass": "ezadc~",
					"numinlets": 1,
					"numoutlets": 2,
					"outlettype": ["signal", "signal"],
					"patching_rect": [20, 290, 45, 45]
				}
			},
			{
				"box": {
					"id": "obj-16",
					"maxclass": "comment",
					"text": "Click to switch audio on.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [72, 302, 167, 20]
				}
			},
			{
				"box": {
					"id": "obj-17",
					"maxclass": "message",
					"text": "name take.mid, bang",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [450, 285, 131, 22]
				}
			},
			{
				"box": {
					"id": "obj-18",
					"maxclass": "newobj",
					"text": "savedialog",
					"numinlets": 1,
					"numoutlets": 3,
					"outlettype": ["", "", ""],
					"patching_rect": [450, 313, 75, 22]
				}
			},
			{
				"box": {
					"id": "obj-19",
					"maxclass": "newobj",
					"text": "prepend save",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [450, 341, 87, 22]
				}
			},
			{
				"box": {
					"id": "obj-20",
					"maxclass": "comment",
					"text": "Write the take so far: .mid, .csv, .json, .png, .svg or .musicxml.",
					"numinlets": 1,
					"numoutlets": 0,
					"linecount": 2,
					"patching_rect": [600, 285, 210, 34]
				}
			},
			{
				"box": {
					"id": "obj-21",
					"maxclass": "newobj",
					"text": "mimikopi~ drums",
					"numinlets": 2,
					"numoutlets": 4,
					"outlettype": ["", "", "", ""],
					"patching_rect": [20, 375, 320, 22]
				}
			},
			{
				"box": {
					"id": "obj-22",
					"maxclass": "comment",
					"text": "The package's examples folder has six patchers to start from.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [20, 575, 390, 20]
				}
			},
			{
				"box": {
					"id": "obj-23",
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
					"id": "obj-24",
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
					"id": "obj-25",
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
					"id": "obj-26",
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
					"id": "obj-27",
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
					"id": "obj-28",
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
					"id": "obj-29",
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
					"id": "obj-30",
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
					"id": "obj-31",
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
					"id": "obj-32",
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
					"id": "obj-33",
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
					"id": "obj-34",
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
					"destination": ["obj-21", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-5", 0],
					"destination": ["obj-21", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-7", 0],
					"destination": ["obj-21", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-9", 0],
					"destination": ["obj-21", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-11", 0],
					"destination": ["obj-21", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-13", 0],
					"destination": ["obj-21", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 0],
					"destination": ["obj-21", 0]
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
					"destination": ["obj-19", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-19", 0],
					"destination": ["obj-21", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-21", 0],
					"destination": ["obj-23", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-23", 0],
					"destination": ["obj-24", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-21", 1],
					"destination": ["obj-26", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-26", 0],
					"destination": ["obj-27", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-21", 2],
					"destination": ["obj-29", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-29", 0],
					"destination": ["obj-30", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-21", 3],
					"destination": ["obj-32", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-32", 0],
					"destination": ["obj-33", 0]
				}
			}
		]
	}
}
