// The page's state, and the controls that change it.

const data = JSON.parse(part("data").textContent);
const everyPlan = [...data.fronts.flatMap(front => front.values), ...(data.own ? [data.own.values] : [])];
const axes = data.axes.map(number => data.objectives[number]);
const scene = { axes, own: data.own, front: null, other: null, acceptable: [], chosen: 0 };
const distances = {};
let frame = 0;

data.objectives.forEach((one, number) => {
  const values = Float64Array.from(everyPlan, plan => plan[number]).sort();
  const low = values[0], high = values.at(-1), sign = { maximize: 1, minimize: -1, target: 0 }[one.sense];
  const [worst, best] = sign > 0 ? [low, high] : [high, low];
  Object.assign(one, {
    number, low, high, sign, worst, best,
    digits: digitsFor(data.fronts[0].discrete ? data.fronts[0].values.map(plan => plan[number]) : [low, high]),
    heading: one.unit ? `${one.label} (${one.unit})` : one.label,
    better: sign > 0 ? "more is better" : "less is better",
    share: value => (change(best, worst) ? (value - worst) / (best - worst) : 1),
  });
});

/** Return the acceptable row that is nearest by `distance`. If none is acceptable, any row will do. */
function nearest(distance) {
  const anyRow = !scene.acceptable.includes(true);
  let found = 0, least = Infinity;
  scene.front.values.forEach((values, row) => {
    const far = anyRow || scene.acceptable[row] ? distance(values) : Infinity;
    if (far < least) [found, least] = [row, far];
  });
  return found;
}

function nearestTo(aim) {
  return nearest(values => Math.hypot(...axes.map(({ share, number }) => share(values[number]) - share(aim[number]))));
}

function draw() {
  if (axes.length > 2) distances.parallel = drawParallel(part("parallel"), scene);
  distances.scatter = drawScatter(part("scatter"), scene, axes[part("across").value], axes[part("up").value]);
}

function redraw() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(draw);
}

function choose(row) {
  scene.chosen = row;
  showPoint(data, scene.front, row);
  redraw();
}

/** Move by so many acceptable points, or as far as there are any. */
function step(count) {
  const rows = scene.acceptable.flatMap((fine, row) => (fine ? [row] : []));
  if (rows.length) choose(rows[Math.max(0, Math.min(rows.indexOf(scene.chosen) + count, rows.length - 1))]);
}

/** Apply the limits. A chosen point that fails them gives way to the nearest one that does not. */
function filter(aim = null) {
  const { front } = scene, limited = axes.filter(axis => axis.isLimited);
  scene.acceptable = front.values.map(values => limited.every(axis => axis.sign * change(values[axis.number], axis.limit) >= 0));
  const count = scene.acceptable.filter((fine, row) => fine && front.points[row] >= 0).length;
  const any = scene.acceptable.includes(true);
  let words = `${written(count)} of ${written(front.count)} points ${count === 1 ? "is" : "are"} acceptable`;
  if (front.curve && any) words = count ? `${words}, and the blue lines between` : "The blue part of an edge is acceptable";
  part("count").textContent = any ? `${words}.` : "No point shown meets all of these limits.";
  part("previous").disabled = part("next").disabled = !any;
  if (aim || (any && !scene.acceptable[scene.chosen])) choose(nearestTo(aim ?? front.values[scene.chosen]));
  redraw();
}

function showFront(number, aim) {
  [scene.front, scene.other] = [data.fronts[number], data.fronts[1 - number]];
  document.querySelector("#front .other").textContent = number ? "fully stretched" : "at the plan's degrees";
  filter(aim);
}

function addLimit(axis) {
  const box = part("limit").content.firstElementChild.cloneNode(true), side = axis.sign > 0 ? "at least" : "at most";
  const [typed, slider] = box.querySelectorAll("input");
  box.querySelector(".name").textContent = axis.heading;
  box.querySelector(".side").textContent = side;
  const limit = value => {
    Object.assign(axis, { limit: value, isLimited: axis.sign * (value - axis.worst) > 0 });
    slider.setAttribute("aria-valuetext", `${written(value, axis.digits)} ${axis.unit}`.trim());
  };
  axis.slideTo = share => {
    // A round number reads better, but the ends must stay where the worst and the best points are.
    const value = axis.worst + share * (axis.best - axis.worst);
    const unit = 10 ** Math.floor(Math.log10((axis.high - axis.low) / slider.max || 1));
    limit(share % 1 ? Number((Math.round(value / unit) * unit).toPrecision(13)) : value);
    typed.value = written(axis.limit, share % 1 ? 13 : axis.digits).replaceAll(",", "");
    slider.value = share * slider.max;
  };
  slider.setAttribute("aria-label", `${axis.label} ${side}`);
  slider.disabled = !change(axis.best, axis.worst);
  slider.addEventListener("input", () => {
    axis.slideTo(slider.value / slider.max);
    filter();
  });
  typed.addEventListener("input", () => {
    limit(Number.isNaN(typed.valueAsNumber) ? axis.worst : typed.valueAsNumber);
    slider.value = axis.share(axis.limit) * slider.max;
    filter();
  });
  axis.slideTo(0);
  part("limits").append(box);
}

const STEPS = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1, PageDown: -10, PageUp: 10, Home: -Infinity, End: Infinity };
for (const chart of ["parallel", "scatter"]) {
  part(chart).addEventListener("click", ({ offsetX, offsetY }) => choose(nearest(values => distances[chart](values, offsetX, offsetY))));
  part(chart).addEventListener("keydown", event => {
    if (!(event.key in STEPS)) return;
    event.preventDefault();
    step(STEPS[event.key]);
  });
}
["across", "up"].forEach((name, at) => {
  part(name).append(...axes.map((axis, place) => new Option(axis.label, place, false, place === at)));
  part(name).addEventListener("change", redraw);
});
part("previous").addEventListener("click", () => step(-1));
part("next").addEventListener("click", () => step(1));
part("which").addEventListener("change", event => showFront(Number(event.target.value), scene.front.values[scene.chosen]));
part("reset").addEventListener("click", () => {
  for (const axis of axes) axis.slideTo(0);
  filter();
});
part("copy").addEventListener("click", async () => {
  getSelection().selectAllChildren(part("command"));
  const copied = await navigator.clipboard?.writeText(part("command").textContent).then(() => true, () => false);
  part("copy").textContent = copied ? "Copied" : "Selected: copy it now";
});
addEventListener("resize", redraw);

part("parallel-box").hidden = part("axes").hidden = axes.length === 2;
part("which").hidden = document.querySelector("#front .other").hidden = data.fronts.length === 1;
document.querySelector("#front .own").hidden = !data.own;
axes.forEach(addLimit);
showFront(0, data.own?.values ?? data.objectives.map(one => one.best));
draw();
