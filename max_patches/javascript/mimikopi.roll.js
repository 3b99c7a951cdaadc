// Draws the piano roll example in an [lcd], one column for each salience message.

inlets = 1;
outlets = 1;

var COLUMNS = 300;
var CELL_WIDTH = 2;
var CELL_HEIGHT = 4;
var LOWEST_KEY = 21;
var FAINTEST = 0.08;
var ORANGE = [213, 94, 0];

var column = 0;
var velocities = {};

function note(key, velocity) {
  velocities[key] = velocity;
}

function salience() {
  if (column === 0) outlet(0, "clear");
  for (var i = 0; i < arguments.length; i++) {
    var isHeld = velocities[LOWEST_KEY + i] > 0;
    if (!isHeld && arguments[i] < FAINTEST) continue;
    var grey = Math.round(255 - 200 * Math.sqrt(arguments[i]));
    var left = column * CELL_WIDTH;
    var top = (arguments.length - 1 - i) * CELL_HEIGHT;
    var cell = ["paintrect", left, top, left + CELL_WIDTH, top + CELL_HEIGHT];
    outlet(0, cell.concat(isHeld ? ORANGE : [grey, grey, grey]));
  }
  column = (column + 1) % COLUMNS;
}
