import { html, short, testName } from "./dom.js";
import { charts } from "./chart.js";

const REFRESH_MILLISECONDS = 1000;
const dataset = location.pathname.match(/^\/datasets\/([^/]+)/)?.[1];
let shown;

async function refresh() {
  const trouble = document.getElementById("trouble");
  try {
    // A relative address would inherit any password in this page's own, which fetch refuses.
    const response = await fetch(`${location.origin}/v1/datasets${dataset ? `/${dataset}/revisions` : ""}`);
    const text = await response.text();
    if (!response.ok) throw new Error(JSON.parse(text).detail);
    if (text !== shown) {
      const body = JSON.parse(text);
      document.getElementById("content").replaceWith(html("div", { id: "content" }, dataset ? history(body) : overview(body)));
      shown = text;
    }
    trouble.hidden = true;
  } catch (failure) {
    trouble.firstChild.textContent = failure instanceof TypeError ? "The gateway does not answer. Trying again…" : failure.message;
    trouble.hidden = false;
  }
  setTimeout(refresh, REFRESH_MILLISECONDS);
}

function overview({ datasets }) {
  const rows = datasets.map(({ dataset, views, latest }) => [
    html("a", { href: `/datasets/${dataset}` }, dataset),
    views.length > 8 ? `${views.length} views` : views.map(view => view.name).join(", "),
    latest.revision,
    status(latest),
    column(latest, test => short(test.pValue)),
    column(latest, test => short(test.watchedPValue)),
  ]);
  return [
    html("h1", {}, "Datasets"),
    rows.length
      ? table(["Dataset", "Views", "Revision", "Status", "p-value", "Watched"], rows)
      : html("p", {}, "There are none yet. Send one with ", html("code", {}, "crossview publish"), " or through the API."),
  ];
}

function history({ dataset, revisions }) {
  document.title = `${dataset} · Crossview`;
  const report = ({ revision }) => `/v1/datasets/${dataset}/revisions/${revision}/report`;
  const newest = revisions.findLast(revision => revision.status === "COMPLETED");
  const several = revisions.some(revision => revision.tests.length > 1);
  const rows = revisions.toReversed().map(revision => [
    revision.revision,
    status(revision),
    ...(several ? [column(revision, testName)] : []),
    column(revision, test => short(test.pValue)),
    column(revision, test => short(test.watchedPValue)),
    column(revision, test => short(test.effectSize)),
    revision.status === "COMPLETED" ? html("a", { href: report(revision) }, "Report") : "",
  ]);
  return [
    html("h1", {}, dataset),
    newest ? html("a", { href: report(newest) }, `Read the report of revision ${newest.revision}`) : null,
    charts(revisions),
    html("p", { class: "muted" }, "Among many revisions some p-value will be small by chance. Act on the watched p-value, which allows for that."),
    html("h2", {}, "Revisions"),
    table(["Revision", "Status", ...(several ? ["Test"] : []), "p-value", "Watched", "Effect size", ""], rows),
  ];
}

function status({ status, progress, error, screen }) {
  if (progress) {
    const { stage, done, total } = progress;
    return [`${sentence(stage)} ${done.toLocaleString("en")} of ${total.toLocaleString("en")}`,
      html("progress", { value: done, max: total })];
  }
  return html("span", { class: status }, sentence(status), error ? `: ${error.message}` : "",
    screen ? `: ${screen.related.toLocaleString("en")} of ${screen.tested.toLocaleString("en")} pairs related` : "");
}

function sentence(symbol) {
  return symbol[0] + symbol.slice(1).toLowerCase();
}

function column(revision, textOf) {
  return revision.tests.map(test => html("div", {}, textOf(test) || "–"));
}

function table(headings, rows) {
  return html("div", { class: "scroll" }, html("table", {},
    html("thead", {}, html("tr", {}, headings.map(heading => html("th", {}, heading)))),
    html("tbody", {}, rows.map(row => html("tr", {}, row.map(cell => html("td", {}, cell)))))));
}

refresh();
