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
		"rect": [60, 90, 680, 540],
		"default_fontsize": 12.0,
		"default_fontname": "Arial",
		"boxes": [
			{
				"box": {
					"id": "obj-1",
					"maxclass": "comment",
					"text": "Drum replacer",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [20, 10, 640, 30],
					"fontsize": 20.0,
					"fontface": 1
				}
			},
			{
				"box": {
					"id": "obj-2",
					"maxclass": "comment",
					"text": "Run \"mimikopi serve\" in a terminal, then play drums. Each hit triggers a synthesised drum. With a microphone, wear headphones.",
					"numinlets": 1,
					"numoutlets": 0,
					"linecount": 2,
					"patching_rect": [20, 45, 640, 34]
				}
			},
			{
				"box": {
					"id": "obj-3",
					"maxclass": "button",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [20, 95, 24, 24]
				}
			},
			{
				"box": {
					"id": "obj-4",
					"maxclass": "comment",
					"text": "play a file",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [46, 97, 80, 20]
				}
			},
			{
				"box": {
					"id": "obj-5",
					"maxclass": "toggle",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [130, 95, 24, 24]
				}
			},
			{
				"box": {
					"id": "obj-6",
					"maxclass": "comment",
					"text": "microphone",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [156, 97, 74, 20]
				}
			},
			{
				"box": {
					"id": "obj-7",
					"maxclass": "newobj",
					"text": "mimikopi.input~",
					"numinlets": 2,
					"numoutlets": 1,
					"outlettype": ["signal"],
					"patching_rect": [20, 130, 129, 22]
				}
			},
			{
				"box": {
					"id": "obj-8",
					"maxclass": "newobj",
					"text": "loadmess set 0.5",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [320, 95, 112, 22]
				}
			},
			{
				"box": {
					"id": "obj-9",
					"maxclass": "flonum",
					"numinlets": 1,
					"numoutlets": 2,
					"outlettype": ["", ""],
					"patching_rect": [320, 125, 60, 22],
					"minimum": 0.0,
					"maximum": 1.0
				}
			},
			{
				"box": {
					"id": "obj-10",
					"maxclass": "comment",
					"text": "sensitivity",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [385, 125, 80, 20]
				}
			},
			{
				"box": {
					"id": "obj-11",
					"maxclass": "newobj",
					"text": "prepend set sensitivity",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [320, 155, 156, 22]
				}
			},
			{
				"box": {
					"id": "obj-12",
					"maxclass": "newobj",
					"text": "mimikopi~ drums",
					"numinlets": 2,
					"numoutlets": 4,
					"outlettype": ["", "", "", ""],
					"patching_rect": [20, 200, 320, 22]
				}
			},
			{
				"box": {
					"id": "obj-13",
					"maxclass": "newobj",
					"text": "noteout",
					"numinlets": 3,
					"numoutlets": 0,
					"patching_rect": [127, 245, 56, 22]
				}
			},
			{
				"box": {
					"id": "obj-14",
					"maxclass": "comment",
					"text": "drums on channel 10",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [185, 245, 129, 20]
				}
			},
			{
				"box": {
					"id": "obj-15",
					"maxclass": "newobj",
					"text": "route kick snare hihat_closed",
					"numinlets": 4,
					"numoutlets": 4,
					"outlettype": ["", "", "", ""],
					"patching_rect": [20, 310, 290, 22]
				}
			},
			{
				"box": {
					"id": "obj-16",
					"maxclass": "button",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [45, 350, 24, 24]
				}
			},
			{
				"box": {
					"id": "obj-17",
					"maxclass": "button",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [135, 350, 24, 24]
				}
			},
			{
				"box": {
					"id": "obj-18",
					"maxclass": "button",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [225, 350, 24, 24]
				}
			},
			{
				"box": {
					"id": "obj-19",
					"maxclass": "newobj",
					"text": "p kick",
					"numinlets": 1,
					"numoutlets": 1,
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
						"rect": [60, 90, 460, 400],
						"default_fontsize": 12.0,
						"default_fontname": "Arial",
						"boxes": [
							{
								"box": {
									"id": "obj-1",
									"maxclass": "inlet",
									"numinlets": 0,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 20, 30, 30],
									"index": 1
								}
							},
							{
								"box": {
									"id": "obj-2",
									"maxclass": "newobj",
									"text": "unpack i i",
									"numinlets": 1,
									"numoutlets": 2,
									"outlettype": ["", ""],
									"patching_rect": [20, 60, 75, 22]
								}
							},
							{
								"box": {
									"id": "obj-3",
									"maxclass": "newobj",
									"text": "expr $f1 * $f1 / 16129. * 0.6",
									"numinlets": 1,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 95, 194, 22]
								}
							},
							{
								"box": {
									"id": "obj-4",
									"maxclass": "message",
									"text": "$1 1 0. 350",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 130, 81, 22]
								}
							},
							{
								"box": {
									"id": "obj-5",
									"maxclass": "newobj",
									"text": "line~",
									"numinlets": 2,
									"numoutlets": 2,
									"outlettype": ["signal", "bang"],
									"patching_rect": [20, 165, 43, 22]
								}
							},
							{
								"box": {
									"id": "obj-6",
									"maxclass": "newobj",
									"text": "*~",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [20, 260, 32, 22]
								}
							},
							{
								"box": {
									"id": "obj-7",
									"maxclass": "newobj",
									"text": "*~",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [20, 295, 32, 22]
								}
							},
							{
								"box": {
									"id": "obj-8",
									"maxclass": "outlet",
									"numinlets": 1,
									"numoutlets": 0,
									"patching_rect": [20, 335, 30, 30],
									"index": 1
								}
							},
							{
								"box": {
									"id": "obj-9",
									"maxclass": "message",
									"text": "1., 0. 350",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [350, 200, 75, 22]
								}
							},
							{
								"box": {
									"id": "obj-10",
									"maxclass": "newobj",
									"text": "line~",
									"numinlets": 2,
									"numoutlets": 2,
									"outlettype": ["signal", "bang"],
									"patching_rect": [350, 235, 43, 22]
								}
							},
							{
								"box": {
									"id": "obj-11",
									"maxclass": "message",
									"text": "160., 48. 70",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [220, 130, 87, 22]
								}
							},
							{
								"box": {
									"id": "obj-12",
									"maxclass": "newobj",
									"text": "line~",
									"numinlets": 2,
									"numoutlets": 2,
									"outlettype": ["signal", "bang"],
									"patching_rect": [220, 165, 43, 22]
								}
							},
							{
								"box": {
									"id": "obj-13",
									"maxclass": "newobj",
									"text": "cycle~",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [220, 200, 49, 22]
								}
							}
						],
						"lines": [
							{
								"patchline": {
									"source": ["obj-2", 1],
									"destination": ["obj-11", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-11", 0],
									"destination": ["obj-12", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-12", 0],
									"destination": ["obj-13", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-1", 0],
									"destination": ["obj-2", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-2", 1],
									"destination": ["obj-3", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-3", 0],
									"destination": ["obj-4", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-4", 0],
									"destination": ["obj-5", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-5", 0],
									"destination": ["obj-6", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-6", 0],
									"destination": ["obj-7", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-7", 0],
									"destination": ["obj-8", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-13", 0],
									"destination": ["obj-6", 1]
								}
							},
							{
								"patchline": {
									"source": ["obj-2", 1],
									"destination": ["obj-9", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-9", 0],
									"destination": ["obj-10", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-10", 0],
									"destination": ["obj-7", 1]
								}
							}
						]
					},
					"outlettype": ["signal"],
					"patching_rect": [20, 395, 49, 22]
				}
			},
			{
				"box": {
					"id": "obj-20",
					"maxclass": "newobj",
					"text": "p snare",
					"numinlets": 1,
					"numoutlets": 1,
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
						"rect": [60, 90, 460, 400],
						"default_fontsize": 12.0,
						"default_fontname": "Arial",
						"boxes": [
							{
								"box": {
									"id": "obj-1",
									"maxclass": "inlet",
									"numinlets": 0,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 20, 30, 30],
									"index": 1
								}
							},
							{
								"box": {
									"id": "obj-2",
									"maxclass": "newobj",
									"text": "unpack i i",
									"numinlets": 1,
									"numoutlets": 2,
									"outlettype": ["", ""],
									"patching_rect": [20, 60, 75, 22]
								}
							},
							{
								"box": {
									"id": "obj-3",
									"maxclass": "newobj",
									"text": "expr $f1 * $f1 / 16129. * 0.4",
									"numinlets": 1,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 95, 194, 22]
								}
							},
							{
								"box": {
									"id": "obj-4",
									"maxclass": "message",
									"text": "$1 1 0. 220",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 130, 81, 22]
								}
							},
							{
								"box": {
									"id": "obj-5",
									"maxclass": "newobj",
									"text": "line~",
									"numinlets": 2,
									"numoutlets": 2,
									"outlettype": ["signal", "bang"],
									"patching_rect": [20, 165, 43, 22]
								}
							},
							{
								"box": {
									"id": "obj-6",
									"maxclass": "newobj",
									"text": "*~",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [20, 260, 32, 22]
								}
							},
							{
								"box": {
									"id": "obj-7",
									"maxclass": "newobj",
									"text": "*~",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [20, 295, 32, 22]
								}
							},
							{
								"box": {
									"id": "obj-8",
									"maxclass": "outlet",
									"numinlets": 1,
									"numoutlets": 0,
									"patching_rect": [20, 335, 30, 30],
									"index": 1
								}
							},
							{
								"box": {
									"id": "obj-9",
									"maxclass": "message",
									"text": "1., 0. 220",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [350, 200, 75, 22]
								}
							},
							{
								"box": {
									"id": "obj-10",
									"maxclass": "newobj",
									"text": "line~",
									"numinlets": 2,
									"numoutlets": 2,
									"outlettype": ["signal", "bang"],
									"patching_rect": [350, 235, 43, 22]
								}
							},
							{
								"box": {
									"id": "obj-11",
									"maxclass": "newobj",
									"text": "noise~",
									"numinlets": 1,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [200, 165, 49, 22]
								}
							},
							{
								"box": {
									"id": "obj-12",
									"maxclass": "newobj",
									"text": "reson~ 2. 1800. 0.8",
									"numinlets": 4,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [200, 200, 131, 22]
								}
							}
						],
						"lines": [
							{
								"patchline": {
									"source": ["obj-11", 0],
									"destination": ["obj-12", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-1", 0],
									"destination": ["obj-2", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-2", 1],
									"destination": ["obj-3", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-3", 0],
									"destination": ["obj-4", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-4", 0],
									"destination": ["obj-5", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-5", 0],
									"destination": ["obj-6", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-6", 0],
									"destination": ["obj-7", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-7", 0],
									"destination": ["obj-8", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-12", 0],
									"destination": ["obj-6", 1]
								}
							},
							{
								"patchline": {
									"source": ["obj-2", 1],
									"destination": ["obj-9", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-9", 0],
									"destination": ["obj-10", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-10", 0],
									"destination": ["obj-7", 1]
								}
							}
						]
					},
					"outlettype": ["signal"],
					"patching_rect": [110, 395, 56, 22]
				}
			},
			{
				"box": {
					"id": "obj-21",
					"maxclass": "newobj",
					"text": "p hat",
					"numinlets": 1,
					"numoutlets": 1,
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
						"rect": [60, 90, 460, 400],
						"default_fontsize": 12.0,
						"default_fontname": "Arial",
						"boxes": [
							{
								"box": {
									"id": "obj-1",
									"maxclass": "inlet",
									"numinlets": 0,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 20, 30, 30],
									"index": 1
								}
							},
							{
								"box": {
									"id": "obj-2",
									"maxclass": "newobj",
									"text": "unpack i i",
									"numinlets": 1,
									"numoutlets": 2,
									"outlettype": ["", ""],
									"patching_rect": [20, 60, 75, 22]
								}
							},
							{
								"box": {
									"id": "obj-3",
									"maxclass": "newobj",
									"text": "expr $f1 * $f1 / 16129. * 0.3",
									"numinlets": 1,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 95, 194, 22]
								}
							},
							{
								"box": {
									"id": "obj-4",
									"maxclass": "message",
									"text": "$1 1 0. 70",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [20, 130, 75, 22]
								}
							},
							{
								"box": {
									"id": "obj-5",
									"maxclass": "newobj",
									"text": "line~",
									"numinlets": 2,
									"numoutlets": 2,
									"outlettype": ["signal", "bang"],
									"patching_rect": [20, 165, 43, 22]
								}
							},
							{
								"box": {
									"id": "obj-6",
									"maxclass": "newobj",
									"text": "*~",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [20, 260, 32, 22]
								}
							},
							{
								"box": {
									"id": "obj-7",
									"maxclass": "newobj",
									"text": "*~",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [20, 295, 32, 22]
								}
							},
							{
								"box": {
									"id": "obj-8",
									"maxclass": "outlet",
									"numinlets": 1,
									"numoutlets": 0,
									"patching_rect": [20, 335, 30, 30],
									"index": 1
								}
							},
							{
								"box": {
									"id": "obj-9",
									"maxclass": "message",
									"text": "1., 0. 70",
									"numinlets": 2,
									"numoutlets": 1,
									"outlettype": [""],
									"patching_rect": [350, 200, 68, 22]
								}
							},
							{
								"box": {
									"id": "obj-10",
									"maxclass": "newobj",
									"text": "line~",
									"numinlets": 2,
									"numoutlets": 2,
									"outlettype": ["signal", "bang"],
									"patching_rect": [350, 235, 43, 22]
								}
							},
							{
								"box": {
									"id": "obj-11",
									"maxclass": "newobj",
									"text": "noise~",
									"numinlets": 1,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [200, 165, 49, 22]
								}
							},
							{
								"box": {
									"id": "obj-12",
									"maxclass": "newobj",
									"text": "reson~ 2. 9000. 1.5",
									"numinlets": 4,
									"numoutlets": 1,
									"outlettype": ["signal"],
									"patching_rect": [200, 200, 131, 22]
								}
							}
						],
						"lines": [
							{
								"patchline": {
									"source": ["obj-11", 0],
									"destination": ["obj-12", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-1", 0],
									"destination": ["obj-2", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-2", 1],
									"destination": ["obj-3", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-3", 0],
									"destination": ["obj-4", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-4", 0],
									"destination": ["obj-5", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-5", 0],
									"destination": ["obj-6", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-6", 0],
									"destination": ["obj-7", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-7", 0],
									"destination": ["obj-8", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-12", 0],
									"destination": ["obj-6", 1]
								}
							},
							{
								"patchline": {
									"source": ["obj-2", 1],
									"destination": ["obj-9", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-9", 0],
									"destination": ["obj-10", 0]
								}
							},
							{
								"patchline": {
									"source": ["obj-10", 0],
									"destination": ["obj-7", 1]
								}
							}
						]
					},
					"outlettype": ["signal"],
					"patching_rect": [200, 395, 43, 22]
				}
			},
			{
				"box": {
					"id": "obj-22",
					"maxclass": "newobj",
					"text": "route connected",
					"numinlets": 2,
					"numoutlets": 2,
					"outlettype": ["", ""],
					"patching_rect": [400, 245, 106, 22]
				}
			},
			{
				"box": {
					"id": "obj-23",
					"maxclass": "led",
					"numinlets": 1,
					"numoutlets": 1,
					"outlettype": [""],
					"patching_rect": [400, 277, 24, 24]
				}
			},
			{
				"box": {
					"id": "obj-24",
					"maxclass": "comment",
					"text": "lit while the daemon answers",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [428, 279, 185, 20]
				}
			},
			{
				"box": {
					"id": "obj-25",
					"maxclass": "ezdac~",
					"numinlets": 2,
					"numoutlets": 0,
					"patching_rect": [20, 460, 45, 45]
				}
			},
			{
				"box": {
					"id": "obj-26",
					"maxclass": "comment",
					"text": "Click to switch audio on.",
					"numinlets": 1,
					"numoutlets": 0,
					"patching_rect": [72, 472, 167, 20]
				}
			}
		],
		"lines": [
			{
				"patchline": {
					"source": ["obj-3", 0],
					"destination": ["obj-7", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-5", 0],
					"destination": ["obj-7", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-7", 0],
					"destination": ["obj-12", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-12", 0],
					"destination": ["obj-15", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 0],
					"destination": ["obj-19", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-19", 0],
					"destination": ["obj-25", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-8", 0],
					"destination": ["obj-9", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-9", 0],
					"destination": ["obj-11", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-11", 0],
					"destination": ["obj-12", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-12", 1],
					"destination": ["obj-13", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 1],
					"destination": ["obj-20", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-20", 0],
					"destination": ["obj-25", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 2],
					"destination": ["obj-21", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-21", 0],
					"destination": ["obj-25", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-19", 0],
					"destination": ["obj-25", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-20", 0],
					"destination": ["obj-25", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-21", 0],
					"destination": ["obj-25", 1]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 0],
					"destination": ["obj-16", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 1],
					"destination": ["obj-17", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-15", 2],
					"destination": ["obj-18", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-12", 3],
					"destination": ["obj-22", 0]
				}
			},
			{
				"patchline": {
					"source": ["obj-22", 0],
					"destination": ["obj-23", 0]
				}
			}
		]
	}
}
