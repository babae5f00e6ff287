// The chosen point beside the file's own plan: its goals, its plan, and the ways to take it away.

const MOST_ROWS = 300;
const part = name => document.getElementById(`front-${name}`);

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** Build a table of the columns that are not empty. A cell is a text, or a text and its class. */
function table(headings, rows) {
  const made = element("table"), body = made.createTBody();
  const kept = headings.map((_, at) => at).filter(at => rows.some(row => row[at]));
  made.createTHead().insertRow().append(...kept.map(at => element("th", headings[at], at ? "n" : "")));
  for (const row of rows) {
    body.insertRow().append(...kept.map(at => {
      const [text, className = ""] = [row[at] ?? ""].flat();
      return element("td", text, at ? `n ${className}` : "");
    }));
  }
  return made;
}

function showGoals({ objectives, constraints, otherConstraints, own }, values, degrees) {
  const degreesOf = at => [degrees[at]?.toFixed(3), own?.degrees[at]?.toFixed(3)];
  const gains = [], losses = [];
  const rows = objectives.map((one, at) => {
    const row = [one.heading, written(values[at], one.digits), "", "", ...degreesOf(at)];
    if (!own) return row;
    const difference = change(values[at], own.values[at]), gain = one.sign * difference;
    const words = `${written(Math.abs(difference))} ${one.unit}`.trim() + ` ${difference > 0 ? "more" : "less"} ${one.label}`;
    if (gain) (gain > 0 ? gains : losses).push(words);
    row[2] = written(own.values[at], one.digits);
    row[3] = [signed(difference), ["worse", "", "better"][Math.sign(gain) + 1]];
    return row;
  });
  rows.push(...constraints.map((one, at) => [one.label, "", "", "", ...degreesOf(objectives.length + at)]));
  part("goals").replaceChildren(table(["goal", "this point", "file's plan", "change", "degree here", "file's degree"], rows));
  if (otherConstraints) part("goals").append(element("p", `Not shown: ${otherConstraints} flexible constraints that vary less.`, "quiet"));
  const list = words => new Intl.ListFormat("en-GB").format(words);
  const trade = [gains, losses].filter(words => words.length).map(list).join(", for ");
  part("summary").textContent = own ? `Against the file's plan (${own.method}): ${trade || "the same values"}.` : "";
}

/** Return each variable's value: a number, or the four points of a fuzzy one. */
function valuesOf({ names, fuzzy, width }, [cells, values]) {
  const flat = new Float64Array(names.length * width);
  cells.forEach((cell, at) => (flat[cell] = values[at]));
  const plan = names.map((_, at) => flat[at * width]);
  for (const at of fuzzy) plan[at] = [...flat.subarray(at * width, (at + 1) * width)];
  return plan;
}

function showPlan({ variables, own }, stored) {
  part("download").hidden = !variables;
  if (!variables) return part("plan").replaceChildren(element("p", "The plans are too large for this page.", "quiet"));
  const ours = valuesOf(variables, stored), theirs = own && valuesOf(variables, own.plan);
  const text = value => (Array.isArray(value) ? `(${value.map(text).join("; ")})` : written(change(value, 0)));
  const differs = at => theirs && [ours[at]].flat().some((point, corner) => change(point, [theirs[at]].flat()[corner]));
  const changed = [], unchanged = [];
  ours.forEach((value, at) => {
    if (ours[at] !== theirs?.[at] && differs(at)) changed.push(at);
    else if (value) unchanged.push(at);
  });
  const rows = [...changed, ...unchanged].slice(0, MOST_ROWS).map(at => [
    (variables.headings ?? variables.names)[at],
    text(ours[at]),
    theirs && text(theirs[at]),
    differs(at) && (Array.isArray(ours[at]) ? "differs" : signed(ours[at] - theirs[at])),
  ].map(cell => cell || ""));
  const notes = [
    theirs && `${written(changed.length)} of ${written(ours.length)} variables differ from the file's plan.`,
    changed.length + unchanged.length > MOST_ROWS && `The first ${MOST_ROWS} are shown, and the saved plan has all.`,
    changed.length + unchanged.length < ours.length && "Those that stay at 0 are left out.",
  ];
  const scroll = Object.assign(element("div", "", "scroll"), { tabIndex: 0 });
  scroll.append(table(["variable", "this point", "file's plan", "change"], rows));
  part("plan").replaceChildren(scroll, element("p", notes.filter(Boolean).join(" "), "quiet"));

  // A file that looks like a saved result holds points, even where the problem writes spreads.
  const saved = { format: 1, status: "optimal", variables: Object.fromEntries(variables.names.map((name, at) => [name, ours[at]])) };
  URL.revokeObjectURL(part("download").href);
  part("download").href = URL.createObjectURL(new Blob([JSON.stringify(saved, null, 1)], { type: "application/json" }));
}

function showCommand({ objectives }, command, values) {
  const bounds = objectives.flatMap(({ name, sign }, at) =>
    sign ? ["--set", `${name}.${sign > 0 ? "min" : "max"}=${loosened(values[at], sign)}`] : []);
  part("solve").hidden = part("copy").hidden = !command.length;
  part("command").textContent = [...command, ...bounds].map(quoted).join(" ");
  part("copy").textContent = "Copy the command";
}

function showPoint(data, front, row) {
  const number = front.points[row], before = front.points.slice(0, row).findLast(point => point >= 0);
  part("title").textContent = number >= 0
    ? `Point ${written(number + 1)} of ${written(front.count)}`
    : `Between points ${written(before + 1)} and ${written(before + 2)}`;
  showGoals(data, front.values[row], front.degrees[row]);
  showPlan(data, front.plans?.[row]);
  showCommand(data, front.command, front.values[row]);
}
