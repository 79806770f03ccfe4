
/** Lists the pairs of one chosen view, or those in whose names every searched word occurs, some at a time. */
function offerSearch(section) {
  const FIRST_ROWS = 25;
  const MORE_ROWS = 100;
  const [search, relatedOnly] = section.querySelectorAll('input');
  const choice = section.querySelector('select');
  const body = section.querySelector('tbody');
  const more = section.querySelector('button');
  const headings = [...section.querySelectorAll('th')].slice(2).map(heading => heading.textContent);
  const allNames = names.concat(data.others);
  const lowerNames = allNames.map(name => name.toLowerCase());
  const skipped = data.skipped.map(([first, second, nodes, reason]) => ({first, second, nodes, reason: data.reasons[reason]}));
  let found = [];
  let chosen = -1;

  function addRows(rows) {
    for (const pair of found.slice(body.rows.length, body.rows.length + rows)) {
      const row = body.insertRow();
      const numbers = [pair.nodes === null ? '' : count(pair.nodes),
        ...pair.reason ? [] : [...pair.figures, pValue(pair, pair.p), pValue(pair, pair.adjusted)]];
      for (const view of pair.second === chosen ? [pair.second, pair.first] : [pair.first, pair.second]) {
        row.insertCell().textContent = allNames[view];
      }
      numbers.forEach((textContent, column) =>
        Object.assign(row.insertCell(), {textContent, className: 'number'}).dataset.label = headings[column]);
      Object.assign(row.insertCell(),
        pair.reason ? {textContent: 'Skipped. ' + pair.reason, colSpan: 5, className: 'muted'} : {textContent: verdict(pair)});
    }
    more.hidden = body.rows.length === found.length;
    section.querySelector('output').textContent = found.length === 0 ? 'No pair matches.'
      : `Showing ${count(body.rows.length)} of ${count(found.length)} ${found.length === 1 ? 'pair' : 'pairs'}`;
  }

  function filter() {
    // A whole name means that view alone, and not every view whose name contains it.
    const typed = search.value.trim().toLowerCase();
    const named = choice.value === '' ? lowerNames.indexOf(typed) : -1;
    chosen = choice.value === '' ? named : Number(choice.value);
    const words = named < 0 ? typed.split(/[\s,×]+/) : [];
    const matches = words.map(word => lowerNames.map((name, view) => view !== chosen && name.includes(word)));
    found = (chosen < 0 ? pairs : pairs.concat(skipped)).filter(pair =>
      (chosen < 0 || pair.first === chosen || pair.second === chosen) && (pair.related || !relatedOnly.checked)
      && matches.every(match => match[pair.first] || match[pair.second]));
    body.replaceChildren();
    addRows(FIRST_ROWS);
  }

  choice.append(...allNames.map((name, view) => new Option(name, view)).sort((one, other) => one.text.localeCompare(other.text)));
  search.oninput = relatedOnly.onchange = choice.onchange = filter;
  more.onclick = () => addRows(MORE_ROWS);
  section.querySelector('.controls').hidden = false;
  filter();
}

offerSearch(document.getElementById('pairs'));
