import { html, svg, short, testName } from "./dom.js";

const WIDTH = 440, HEIGHT = 230, LEFT = 58, RIGHT = 20, TOP = 12, BOTTOM = 42;
// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

/** The p-value, the watched p-value and the effect size of each test, over revisions in ascending order. */
export function charts(revisions) {
  const tests = revisions.flatMap(revision => revision.tests);
  const names = [...new Set(tests.map(testName))];
  const legend = names.map((name, i) => html("span", {}, html("b", { style: `color: ${colour(i)}` }, "●\u00a0"), name, " "));
  const pAxis = logAxis(tests.map(test => test.pValue));
  return [
    html("div", { class: "split" },
      chart("p-value", revisions, names, test => test.pValue, pAxis),
      chart("Watched p-value", revisions, names, test => test.watchedPValue, pAxis),
      chart("Effect size", revisions, names, test => test.effectSize, linearAxis(tests.map(test => test.effectSize ?? 0)))),
    html("p", { class: "legend muted" }, legend),
  ];
}

function colour(index) {
  return COLOURS[index % COLOURS.length];
}

function logAxis(values) {
  const decades = Math.ceil(-Math.log10(Math.min(0.01, ...values)) - 1e-9);
  const ticks = Array.from({ length: decades + 1 }, (_, decade) => 10 ** -decade);
  return { ticks, level: 0.05, share: value => 1 + Math.log10(value) / decades };
}

function linearAxis(values) {
  const top = [0.02, 0.04, 0.1, 0.2, 0.4].find(limit => limit >= Math.max(0, ...values)) ?? 1;
  return { ticks: [0, top / 2, top], share: value => value / top };
}

function chart(title, revisions, names, valueOf, axis) {
  const first = revisions[0].revision, last = revisions.at(-1).revision;
  const x = revision => LEFT + (WIDTH - LEFT - RIGHT) * (revision - first + 0.5) / (last - first + 1);
  const y = value => TOP + (HEIGHT - TOP - BOTTOM) * (1 - axis.share(value));
  const step = Math.ceil((last - first + 1) / 7);
  const numbers = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => last - i * step);
  const running = revisions.filter(revision => revision.status === "RUNNING");
  return html("figure", { class: "chart" }, html("h3", {}, title),
    svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": `${title} by revision` },
      running.map(({ revision }) => svg("rect",
        { class: "running", x: x(revision) - 6, y: TOP, width: 12, height: HEIGHT - TOP - BOTTOM },
        svg("title", {}, `Revision ${revision} is running`))),
      axis.ticks.map(tick => [
        svg("line", { class: "grid", x1: LEFT, x2: WIDTH - RIGHT, y1: y(tick), y2: y(tick) }),
        svg("text", { x: LEFT - 6, y: y(tick) + 4, "text-anchor": "end" }, tick > 0 && tick < 1e-4 ? tick.toExponential(0) : short(tick)),
      ]),
      axis.level ? svg("line", { class: "level", x1: LEFT, x2: WIDTH - RIGHT, y1: y(axis.level), y2: y(axis.level) },
        svg("title", {}, axis.level)) : null,
      numbers.map(number => svg("text", { x: x(number), y: HEIGHT - 22, "text-anchor": "middle" }, number)),
      svg("text", { x: (LEFT + WIDTH - RIGHT) / 2, y: HEIGHT - 4, "text-anchor": "middle" }, "revision"),
      names.map((name, i) => series(pointsOf(name, revisions, valueOf), colour(i), x, y))));
}

function pointsOf(name, revisions, valueOf) {
  return revisions.flatMap(({ revision, tests }) => tests
    .filter(test => testName(test) === name && valueOf(test) != null)
    .map(test => ({ revision, value: valueOf(test) })));
}

function series(points, ink, x, y) {
  return [
    svg("polyline", { stroke: ink, points: points.map(point => `${x(point.revision)},${y(point.value)}`).join(" ") }),
    ...points.map(point => svg("circle", { cx: x(point.revision), cy: y(point.value), r: 3.5, fill: ink },
      svg("title", {}, `Revision ${point.revision}: ${short(point.value)}`))),
  ];
}
