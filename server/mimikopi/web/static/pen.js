// Drawing on a canvas in CSS pixels, in the theme's colours.

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS = ["#56b4e9", "#e69f00", "#00b386", "#cc79a7", "#d55e00", "#c9bd2a", "#4a8fd4"];

export const colourOf = (index) => COLOURS[Math.max(index, 0) % COLOURS.length];
export const isBlackKey = (key) => [1, 3, 6, 8, 10].includes(key % 12);

export class Pen {
  /** It clears the canvas. */
  constructor(canvas) {
    const style = getComputedStyle(canvas);
    // A canvas cannot read the variables, whose values depend on the theme.
    this.ink = style.color;
    this.paper = style.backgroundColor;
    this.text = style.caretColor;
    this.accent = style.outlineColor;
    this.card = style.borderTopColor;
    [this.width, this.height] = [canvas.clientWidth, canvas.clientHeight];
    const [width, height] = [this.width, this.height].map((px) =>
      Math.round(px * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    this.context = canvas.getContext("2d");
    this.context.reset();
    this.context.scale(devicePixelRatio, devicePixelRatio);
    this.context.textBaseline = "middle";
    this.useFont(11);
  }

  useFont(sizePx, weight = 400) {
    this.context.font = `${weight} ${sizePx}px system-ui, sans-serif`;
  }

  /** Each box is a left, a top, a width and a height. */
  fill(colour, alpha, boxes) {
    Object.assign(this.context, { fillStyle: colour, globalAlpha: alpha });
    for (const box of boxes) this.context.fillRect(...box);
  }

  outline(colour, alpha, boxes, lineWidth = 1, dashes = []) {
    Object.assign(this.context, { strokeStyle: colour, globalAlpha: alpha, lineWidth });
    this.context.setLineDash(dashes);
    for (const box of boxes) this.context.strokeRect(...box);
    this.context.setLineDash([]);
  }

  line(colour, alpha, points) {
    Object.assign(this.context, { strokeStyle: colour, globalAlpha: alpha, lineWidth: 1 });
    this.context.beginPath();
    for (const point of points) this.context.lineTo(...point);
    this.context.stroke();
  }

  label(colour, text, left, middle, mostPx) {
    Object.assign(this.context, { fillStyle: colour, globalAlpha: 1 });
    this.context.fillText(text, left, middle, mostPx);
  }

  /** Nothing that `draw` draws leaves the box. */
  within(box, draw) {
    this.context.save();
    this.context.beginPath();
    this.context.rect(...box);
    this.context.clip();
    draw();
    this.context.restore();
  }
}
