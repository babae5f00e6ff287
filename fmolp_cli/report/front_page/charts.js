// The two charts. They are canvases, since thousands of SVG elements would make a slider lag.
// Each takes a scene: {axes, front, other, own, acceptable, chosen}. It returns a function that gives
// a point's distance from a place in the chart.

const INK = "#1c2430", QUIET = "#5b6470", GRID = "#e3e7ec";
const BLUE = "#0072b2", GREY = "#c9ced6", ORANGE = "#e69f00", RED = "#d55e00";
const MOST_LINES = 450; // More are drawn as an even selection, which keeps a slider smooth.

function blank(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas, pen = canvas.getContext("2d");
  Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "13px system-ui, sans-serif";
  pen.lineJoin = "round";
  return { pen, width, height };
}

function stroke(pen, places, colour, width = 1) {
  pen.beginPath();
  for (const place of places) pen.lineTo(...place);
  Object.assign(pen, { strokeStyle: colour, lineWidth: width }).stroke();
}

function dot(pen, place, colour, radius) {
  pen.fillStyle = colour;
  if (radius < 2) return pen.fillRect(Math.round(place[0]) - 1, Math.round(place[1]) - 1, 3, 3); // It is far faster.
  pen.beginPath();
  pen.arc(...place, radius, 0, 2 * Math.PI);
  pen.fill();
}

function diamond(pen, [x, y], size) {
  pen.beginPath();
  for (const [right, down] of [[1, 0], [0, 1], [-1, 0], [0, -1]]) pen.lineTo(x + right * size, y + down * size);
  Object.assign(pen, { fillStyle: RED }).fill();
}

/** Write text on a white halo, cut to the room that it has. */
function label(pen, text, x, y, align, colour = QUIET, room = Infinity) {
  while (text.length > 2 && pen.measureText(text).width > room) text = text.slice(0, -2) + "…";
  Object.assign(pen, { textAlign: align, fillStyle: colour, strokeStyle: "#fff", lineWidth: 4 });
  pen.strokeText(text, x, y);
  pen.fillText(text, x, y);
}

function padded({ low, high }) {
  const margin = 0.05 * (change(high, low) || Math.abs(low) || 1);
  return [low - margin, high + margin];
}

function drawScatter(canvas, { front, other, own, acceptable, chosen }, across, up) {
  const { pen, width, height } = blank(canvas);
  const [left, right] = padded(across), [bottom, top] = padded(up);
  const widest = values => Math.max(...values.map(value => pen.measureText(written(value, 12)).width));
  const rows = ticks(bottom, top, 7), margin = widest(rows) + 10, floor = height - 42, ceiling = 24;
  const x = value => margin + (width - margin - 12) * (value - left) / (right - left);
  const y = value => floor - (floor - ceiling) * (value - bottom) / (top - bottom);
  const place = values => [x(values[across.number]), y(values[up.number])];

  for (const value of rows) {
    stroke(pen, [[margin, y(value)], [width - 12, y(value)]], GRID);
    label(pen, written(value, 12), margin - 6, y(value) + 4, "right");
  }
  const room = widest(ticks(left, right, 8)) + 24;
  for (const value of ticks(left, right, Math.min(9, Math.max(2, (width - margin) / room)))) {
    stroke(pen, [[x(value), ceiling], [x(value), floor]], GRID);
    if (x(value) + room / 2 - 12 <= width) label(pen, written(value, 12), x(value), floor + 17, "center");
  }
  label(pen, `${up.heading}, ${up.better}`, 0, 14, "left", INK, width);
  label(pen, `${across.heading}, ${across.better}`, width - 12, height - 5, "right", INK, width - 12);

  const radius = Math.min(4.5, 55 / Math.sqrt(front.count));
  const draw = (one, colourOf) => {
    const places = one.values.map(place);
    for (let row = 1; one.curve && row < places.length; row++) {
      stroke(pen, places.slice(row - 1, row + 1), colourOf(row) === colourOf(row - 1) ? colourOf(row) : GREY, 2.5);
    }
    for (const colour of [ORANGE, GREY, BLUE]) {
      places.forEach((at, row) => one.points[row] >= 0 && colourOf(row) === colour && dot(pen, at, colour, radius));
    }
  };
  if (other) draw(other, () => ORANGE);
  draw(front, row => (acceptable[row] ? BLUE : GREY));
  pen.setLineDash([4, 4]);
  if (across.isLimited) stroke(pen, [[x(across.limit), ceiling], [x(across.limit), floor]], QUIET);
  if (up.isLimited) stroke(pen, [[margin, y(up.limit)], [width - 12, y(up.limit)]], QUIET);
  pen.setLineDash([]);
  if (own) diamond(pen, place(own.values), 8);
  pen.beginPath();
  pen.arc(...place(front.values[chosen]), 9, 0, 2 * Math.PI);
  Object.assign(pen, { strokeStyle: INK, lineWidth: 2.5 }).stroke();

  return (values, atX, atY) => Math.hypot(place(values)[0] - atX, place(values)[1] - atY);
}

/** Draw a row for each objective, from its worst value on the left to its best on the right. */
function drawParallel(canvas, { axes, front, own, acceptable, chosen }) {
  canvas.style.height = `${64 * axes.length + 30}px`;
  const { pen, width, height } = blank(canvas);
  const spacing = (height - 50) / (axes.length - 1);
  const x = (axis, value) => 8 + (width - 16) * axis.share(value), y = at => 26 + spacing * at;
  const places = values => axes.map((axis, at) => [x(axis, values[axis.number]), y(at)]);

  for (const [kind, colour] of [[false, GREY], [true, BLUE]]) {
    const all = front.values.filter((_, row) => acceptable[row] === kind);
    const lines = all.filter((_, at) => at % Math.ceil(all.length / (kind ? MOST_LINES : MOST_LINES / 3)) === 0);
    pen.globalAlpha = Math.min(0.7, (kind ? 4 : 6) / Math.sqrt(lines.length));
    // Lines no wider than a pixel are drawn many times faster.
    for (const values of lines) stroke(pen, places(values), colour, all.length > 100 ? 1 / devicePixelRatio : 1);
  }
  pen.globalAlpha = 1;
  axes.forEach((axis, at) => {
    stroke(pen, [[8, y(at)], [width - 8, y(at)]], QUIET);
    if (axis.isLimited) stroke(pen, [-7, 7].map(down => [x(axis, axis.limit), y(at) + down]), QUIET, 3);
  });
  if (own) stroke(pen, places(own.values), RED, 2);
  stroke(pen, places(front.values[chosen]), INK, 2.5);
  for (const place of own ? places(own.values) : []) diamond(pen, place, 7);
  for (const place of places(front.values[chosen])) dot(pen, place, INK, 4);
  axes.forEach((axis, at) => {
    label(pen, axis.heading, 6, y(at) - 10, "left", INK, width - 12);
    label(pen, `worst ${written(axis.worst, axis.digits)}`, 6, y(at) + 18, "left");
    label(pen, `best ${written(axis.best, axis.digits)}`, width - 6, y(at) + 18, "right");
  });

  return (values, atX, atY) => {
    const depth = Math.max(0, Math.min((atY - y(0)) / spacing, axes.length - 1.001)), at = Math.floor(depth);
    const [[above], [below]] = places(values).slice(at, at + 2);
    return Math.abs(above + (below - above) * (depth - at) - atX);
  };
}
